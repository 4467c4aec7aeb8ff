using System.Numerics;
using CamPlace.Core.Cameras;

namespace CamPlace.Core.Imaging;

/// <summary>
/// How far a camera knows space to be free through each pixel's centre, stored as <i>nearness</i>, one over depth:
/// zero where nothing blocks, and infinity under a silhouette.
/// </summary>
public sealed class DepthImage
{
    /// <summary>Rows are padded to a multiple of this, with as much again, so that any vector load stays in its row.</summary>
    private const int Padding = 16;

    private float[] pixels = [];

    public DepthImage(Camera camera)
    {
        Camera = camera;
        Reset(camera);
    }

    public Camera Camera { get; private set; }

    public Projection Projection { get; private set; }

    public int Width { get; private set; }

    public int Height { get; private set; }

    /// <summary>The distance between the starts of two rows of <see cref="Nearness"/>.</summary>
    public int Stride { get; private set; }

    /// <summary>The pixels, row by row from the top. What lies past the width of a row means nothing.</summary>
    public Span<float> Nearness => pixels.AsSpan(0, Stride * Height);

    public float this[int x, int y] => pixels[y * Stride + x];

    /// <summary>Takes the size of another camera's image, reusing the memory. The caller then fills every pixel.</summary>
    public void Reset(Camera camera)
    {
        Lens lens = camera.Model.SimulatedLens;
        (Camera, Projection, Width, Height) = (camera, Projection.Of(camera), lens.Width, lens.Height);
        Stride = (Width + 2 * Padding - 1) / Padding * Padding;
        if (pixels.Length < Stride * Height)
            pixels = new float[Stride * Height];
    }

    /// <summary>Whether a point falls in the image, within range, and in front of what its pixel shows.</summary>
    public bool Sees(Vector3 point)
    {
        (float u, float v, float depth) = Projection.Apply(point);
        return depth > 0 && Camera.Model.Range.Contains(depth)
            && u >= 0 && u < Width && v >= 0 && v < Height
            && 1 / depth > this[(int)u, (int)v];
    }
}
