using System.Runtime.Intrinsics;
using CamPlace.Core.Geometry;

namespace CamPlace.Core.Objectives.Margins;

/// <summary>
/// How many good views a point has, from how many directions. A view's quality q falls to 0 at the image's edge and rises
/// with the pixel density. With d its direction, the point has n = 2 Σq − |Σ q d| views: cameras on one side count once,
/// and cameras that surround it twice. The measure is n / (n + k), for a point that needs k.
/// </summary>
internal sealed class Redundancy : IPointMeasure
{
    /// <summary>From this share of the image's shorter side inward, a mounting error will not lose the point.</summary>
    public const double SafeEdgeDistance = 0.1;

    /// <summary>The density at which a view has half its quality, unless the point needs more: "detect", in px/m.</summary>
    private const double ReferenceDensity = 25;

    public int Terms => 4;

    public void Write(in Sighting sighting, MarginPoint point, Span<float> terms)
    {
        double sharpness = sighting.Density / (sighting.Density + Math.Max(point.MinDensity, ReferenceDensity));
        double quality = sharpness * Math.Min(1, sighting.EdgeDistance / SafeEdgeDistance);
        Vec3 weighted = quality * sighting.Direction;
        terms[0] = (float)quality;
        terms[1] = (float)weighted.X;
        terms[2] = (float)weighted.Y;
        terms[3] = (float)weighted.Z;
    }

    public Vector128<float> Of(ReadOnlySpan<Vector128<float>> sums, Vector128<float> cameras)
    {
        Vector128<float> resultant = Vector128.Sqrt(sums[1] * sums[1] + sums[2] * sums[2] + sums[3] * sums[3]);
        Vector128<float> views = 2 * sums[0] - resultant;
        return views / (views + cameras);
    }
}
