using System.Numerics;
using System.Runtime.InteropServices;
using CamPlace.Core.Cameras;

namespace CamPlace.Core.Imaging;

/// <summary>
/// How far a camera knows space to be free through each pixel's centre, stored as <i>nearness</i>, one over depth:
/// zero where nothing blocks, and infinity under a silhouette.
/// </summary>
/// <remarks>
/// A lens that is no pinhole is rendered as pinhole faces. Its image holds those, and makes its own pixels only when they are
/// read. Its depth is that of <see cref="Lens.DepthOf"/>, and it has no <see cref="Projection"/>.
/// </remarks>
public sealed class DepthImage
{
    /// <summary>Each row starts on a multiple of this many pixels in memory: a cache line, and the widest vector.</summary>
    private const int Alignment = 16;

    private float[] pixels = [];
    private int start;
    private bool hasPixels;

    public DepthImage(Camera camera)
    {
        Camera = camera;
        Reset(camera);
    }

    internal DepthImage(FaceImages faces)
    {
        Camera = faces.Camera;
        Faces = faces;
        TakeSizeOf(Camera.Model.SimulatedLens);
    }

    /// <summary>Null for the image of a pinhole.</summary>
    internal FaceImages? Faces { get; private set; }

    public Camera Camera { get; private set; }

    public Projection Projection { get; private set; }

    /// <summary>The pinhole that the image is rendered with, for the kernels that read its pixels.</summary>
    internal Lens Pinhole => Camera.Model.SimulatedLens;

    public int Width { get; private set; }

    public int Height { get; private set; }

    /// <summary>The distance between the starts of two rows of <see cref="Nearness"/>.</summary>
    public int Stride { get; private set; }

    /// <summary>
    /// Whether nothing blocks any pixel and no pixel is stored yet. Kernels that can do without pixels ask this first,
    /// because <see cref="Nearness"/> writes them all.
    /// </summary>
    internal bool IsBlank { get; private set; }

    /// <summary>The pixels, row by row from the top. What lies past the width of a row means nothing.</summary>
    public Span<float> Nearness => Pixels.AsSpan(start, Stride * Height);

    private float[] Pixels => hasPixels ? pixels : StorePixels();

    public float this[int x, int y] => IsBlank ? 0 : Pixels[start + y * Stride + x];

    /// <summary>Takes the size of another camera's image, reusing the memory. The caller then fills every pixel.</summary>
    public void Reset(Camera camera)
    {
        Camera = camera;
        Faces = null;
        Projection = Projection.Of(camera);
        TakeSizeOf(camera.Model.SimulatedLens);
        IsBlank = false;
        hasPixels = false;
    }

    /// <summary>Starts another camera's image, in which nothing blocks.</summary>
    internal void ResetBlank(Camera camera)
    {
        Reset(camera);
        IsBlank = true;
    }

    /// <summary>Becomes a copy of a pinhole's image.</summary>
    internal void CopyFrom(DepthImage source)
    {
        Camera = source.Camera;
        Faces = null;
        Projection = source.Projection;
        Width = source.Width;
        Height = source.Height;
        Stride = source.Stride;
        IsBlank = source.IsBlank;
        hasPixels = false;
        if (!IsBlank)
            source.Nearness.CopyTo(Nearness);
    }

    internal static int StrideOf(int width) => (width + Alignment - 1) / Alignment * Alignment;

    /// <summary>The greatest depth in a pinhole's image at which the real lens has a density; infinite for zero px/m.</summary>
    internal double DepthOfDensity(double density) => Camera.Model.Lens.DepthOfDensity(density);

    /// <summary>The real lens's density at a point that the image sees, as a share of a wanted density, up to 1.</summary>
    internal float ShareOfDensity(Vector3 point, double density) =>
        Faces is null
            ? Math.Min(1, (float)DepthOfDensity(density) / Projection.Apply(point).Depth)
            : (float)Math.Min(1, Faces.DensityAt(point) / density);

    /// <summary>Whether a point falls in the image, within range, and in front of what its pixel shows.</summary>
    public bool Sees(Vector3 point)
    {
        if (Faces is not null)
            return Faces.Sees(point);
        (float u, float v, float depth) = Projection.Apply(point);
        return depth > 0
            && Camera.Model.Range.Contains(depth)
            && u >= 0
            && u < Width
            && v >= 0
            && v < Height
            && 1 / depth > this[(int)u, (int)v];
    }

    private void TakeSizeOf(Lens lens)
    {
        Width = lens.Width;
        Height = lens.Height;
        Stride = StrideOf(Width);
    }

    private float[] StorePixels()
    {
        if (pixels.Length < Stride * Height + Alignment)
        {
            pixels = GC.AllocateArray<float>(Stride * Height + Alignment, pinned: true);
            start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(pixels, 0) / sizeof(float) & (Alignment - 1));
        }
        Span<float> stored = pixels.AsSpan(start, Stride * Height);
        if (IsBlank)
            stored.Clear();
        Faces?.Resample(stored, Stride);
        IsBlank = false;
        hasPixels = true;
        return pixels;
    }
}
