using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using CamPlace.Core.Cameras;
using CamPlace.Core.Imaging;
using CamPlace.Rendering.Layers;

namespace CamPlace.Rendering.Gl;

/// <summary>Footage from the images of a <see cref="NearnessPass"/>, which lie in a mapped pixel buffer.</summary>
internal sealed unsafe class ReadBackFootage(Camera first, int frameCount) : IFootage
{
    private readonly DepthImage frame = new(first);
    private float* planes;

    public Camera Camera => Background.Camera;

    public int FrameCount => frameCount;

    public DepthImage Background { get; } = new(first);

    public void Load(Camera camera, float* mapped)
    {
        planes = mapped;
        Copy(camera, 0, Background);
    }

    public DepthImage Frame(int index, Sensor sensor)
    {
        Copy(Camera, 1 + index, frame);
        if (sensor == Sensor.Silhouette)
            LayOverBackground<SilhouetteBlend>();
        else
            LayOverBackground<DepthBlend>();
        return frame;
    }

    private void Copy(Camera camera, int plane, DepthImage image)
    {
        Debug.Assert(plane >= 0 && plane <= frameCount, "The buffer holds the background and one image for each frame.");
        image.Reset(camera);
        float* row = planes + (long)plane * image.Width * image.Height;
        for (int y = 0; y < image.Height; y++, row += image.Width)
            new Span<float>(row, image.Width).CopyTo(image.Nearness[(y * image.Stride)..]);
    }

    [MethodImpl(Lanes.Kernel)]
    private void LayOverBackground<TBlend>()
        where TBlend : struct, IBlend
    {
        Span<float> background = Background.Nearness;
        Span<float> moving = frame.Nearness;
        Debug.Assert(background.Length == moving.Length && moving.Length % Lanes.Count == 0, "Both are read in whole vectors.");
        for (int i = 0; i < moving.Length; i += Lanes.Count)
            TBlend.Over(Vector.LoadUnsafe(ref background[i]), Vector.LoadUnsafe(ref moving[i])).StoreUnsafe(ref moving[i]);
    }
}
