using System.Runtime.Intrinsics;
using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;

namespace CamPlace.Core.Objectives.Margins;

/// <summary>A camera's sight of one point.</summary>
/// <param name="Local">The point in the camera's frame.</param>
internal readonly record struct Sighting(Lens Lens, CameraFrame Frame, Vec3 Local)
{
    /// <summary>The unit direction from the camera to the point, in the world.</summary>
    public Vec3 Direction => Frame.DirectionToWorld(Local.Normalized());

    public double Density => Lens.DensityAt(Local);

    /// <summary>How far the point is from the nearest edge of the image, as a share of the image's shorter side.</summary>
    public double EdgeDistance =>
        Lens.PixelOf(Local) is var (u, v) ? Lens.DistanceToEdge(u, v) / Math.Min(Lens.Width, Lens.Height) : 0;
}

/// <summary>How well a point is seen, from 0 to 1, as a function of a few sums over the cameras that see it.</summary>
internal interface IPointMeasure
{
    /// <summary>The number of sums.</summary>
    int Terms { get; }

    /// <summary>What one camera adds to each sum.</summary>
    void Write(in Sighting sighting, MarginPoint point, Span<float> terms);

    /// <summary>The measure of four points at once. The width is fixed, as no result may depend on the processor's.</summary>
    /// <param name="cameras">How many each of the points needs.</param>
    Vector128<float> Of(ReadOnlySpan<Vector128<float>> sums, Vector128<float> cameras);
}
