using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using CamPlace.Core.Cameras;
using CamPlace.Core.Imaging;
using CamPlace.Rendering.Cpu;

namespace CamPlace.Rendering.Gl;

/// <summary>Footage from the images of a <see cref="NearnessPass"/>, which lie in a mapped pixel buffer.</summary>
internal sealed unsafe class ReadBackFootage(Camera first, MovingObjects moving) : LayeredFootage(first)
{
    private float* planes;

    protected override MovingObjects Moving => moving;

    protected override bool HasResting => true;

    public void Load(Camera camera, float* mapped)
    {
        planes = mapped;
        Reset(camera);
        Copy(0, Background);
    }

    [MethodImpl(Lanes.Kernel)]
    protected override void DrawResting<TBlend>(DepthImage image)
    {
        Copy(1, image);
        Span<float> background = Background.Nearness;
        Span<float> resting = image.Nearness;
        Debug.Assert(background.Length == resting.Length && resting.Length % Lanes.Count == 0, "Both are read in whole vectors.");
        for (int i = 0; i < resting.Length; i += Lanes.Count)
            TBlend.Over(Vector.LoadUnsafe(ref background[i]), Vector.LoadUnsafe(ref resting[i])).StoreUnsafe(ref resting[i]);
    }

    private void Copy(int plane, DepthImage image)
    {
        Debug.Assert(plane is >= 0 and < NearnessPass.Planes, "The buffer holds the background and the resting objects.");
        float* row = planes + (long)plane * image.Width * image.Height;
        for (int y = 0; y < image.Height; y++, row += image.Width)
            new Span<float>(row, image.Width).CopyTo(image.Nearness[(y * image.Stride)..]);
    }
}
