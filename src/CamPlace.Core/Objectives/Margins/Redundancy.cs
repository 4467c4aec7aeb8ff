using System.Numerics;
using System.Runtime.Intrinsics;
using CamPlace.Core.Geometry;

namespace CamPlace.Core.Objectives.Margins;

/// <summary>
/// How many good views a point has, from how many directions. A view's quality q falls to 0 at the image's edge and rises
/// with the pixel density. The point is seen from D = (Σ q)² / ΣΣ qᵢ qⱼ F(φᵢ − φⱼ) different bearings φ, where Fejér's kernel F
/// falls from 1 for the same bearing to 0 at 45°. With n = √(D · Σ q²), the measure is n / (n + k) for a point that needs k.
/// </summary>
/// <remarks>The double sum is a weighted sum of |Σ q exp(i m φ)|² over the harmonics m, so each camera only adds terms.</remarks>
internal sealed class Redundancy : IPointMeasure
{
    /// <summary>From this share of the image's shorter side inward, a mounting error will not lose the point.</summary>
    public const double SafeEdgeDistance = 0.1;

    /// <summary>The density at which a view has half its quality, unless the point needs more: "detect", in px/m.</summary>
    private const double ReferenceDensity = 25;

    private const int Harmonics = 7;

    public int Terms => 2 + 2 * Harmonics;

    public void Write(in Sighting sighting, MarginPoint point, Span<float> terms)
    {
        double sharpness = sighting.Density / (sighting.Density + Math.Max(point.MinDensity, ReferenceDensity));
        double quality = sharpness * Math.Min(1, sighting.EdgeDistance / SafeEdgeDistance);
        terms[0] = (float)quality;
        terms[1] = (float)(quality * quality);

        Vec3 level = sighting.Direction with { Z = 0 };
        Complex bearing = level.Length > 0 ? new Complex(level.X, level.Y) / level.Length : Complex.One;
        Complex harmonic = quality;
        for (int m = 1; m <= Harmonics; m++)
        {
            harmonic *= bearing;
            terms[2 * m] = (float)harmonic.Real;
            terms[2 * m + 1] = (float)harmonic.Imaginary;
        }
    }

    public Vector128<float> Of(ReadOnlySpan<Vector128<float>> sums, Vector128<float> cameras)
    {
        const float Period = Harmonics + 1;
        Vector128<float> squaredSum = sums[0] * sums[0];
        Vector128<float> overlap = squaredSum;
        for (int m = 1; m <= Harmonics; m++)
            overlap += 2 * (1 - m / Period) * (sums[2 * m] * sums[2 * m] + sums[2 * m + 1] * sums[2 * m + 1]);

        Vector128<float> bearings = Period * squaredSum / Vector128.Max(overlap, Vector128.Create(1e-30f));
        Vector128<float> views = Vector128.Sqrt(bearings * sums[1]);
        return views / (views + cameras);
    }
}
