using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;

namespace CamPlace.Core.Objectives.Margins;

/// <summary>
/// How well a point is located in 3D. With J the derivative of its pixel by its position, noise of one pixel gives an error
/// of √trace((Σ JᵀJ)⁻¹). The measure is 1 / (1 + (error / 5 mm)²).
/// </summary>
internal sealed class Accuracy : IPointMeasure
{
    public const double TargetM = 0.005;
    public const int TermCount = 6;

    public int Terms => TermCount;

    /// <summary>Less information than this, an error of 50 m, counts as none.</summary>
    private static Vector128<float> Least => Vector128.Create(1e-8f);

    /// <summary>The error in metres that gives a measure; infinite for zero.</summary>
    public static double ErrorOf(double measure) => TargetM * Math.Sqrt(1 / measure - 1);

    /// <summary>The upper triangle of JᵀJ, with lengths in units of the target.</summary>
    /// <param name="local">The point in the camera's frame.</param>
    /// <param name="stride">The distance from one term to the next.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void WriteInformation(in Lens lens, CameraFrame frame, Vec3 local, Span<float> terms, int stride)
    {
        (Vec3 ofU, Vec3 ofV) = lens.PixelGradients(local);
        Vec3 a = frame.DirectionToWorld(ofU) * TargetM;
        Vec3 b = frame.DirectionToWorld(ofV) * TargetM;
        terms[0] = (float)(a.X * a.X + b.X * b.X);
        terms[stride] = (float)(a.Y * a.Y + b.Y * b.Y);
        terms[2 * stride] = (float)(a.Z * a.Z + b.Z * b.Z);
        terms[3 * stride] = (float)(a.X * a.Y + b.X * b.Y);
        terms[4 * stride] = (float)(a.X * a.Z + b.X * b.Z);
        terms[5 * stride] = (float)(a.Y * a.Z + b.Y * b.Z);
    }

    /// <summary>The trace of the inverse is the sum of the principal minors over the determinant.</summary>
    /// <param name="strictness">What the squared error is multiplied by, for other noise or another target.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<float> Measure(
        Vector128<float> xx,
        Vector128<float> yy,
        Vector128<float> zz,
        Vector128<float> xy,
        Vector128<float> xz,
        Vector128<float> yz,
        float strictness
    )
    {
        Vector128<float> minorX = yy * zz - yz * yz;
        Vector128<float> minors = minorX + (xx * zz - xz * xz) + (xx * yy - xy * xy);
        Vector128<float> determinant = xx * minorX - xy * (xy * zz - yz * xz) + xz * (xy * yz - yy * xz);

        // One camera leaves the matrix singular, but for rounding.
        Vector128<float> isRegular = Vector128.GreaterThan(determinant, Vector128.Abs(minors) * (1e-5f * (xx + yy + zz) + Least));
        return isRegular & (determinant / (determinant + strictness * Vector128.Abs(minors)));
    }

    public void Write(in Sighting sighting, MarginPoint point, Span<float> terms) =>
        WriteInformation(sighting.Lens, sighting.Frame, sighting.Local, terms, stride: 1);

    public Vector128<float> Of(ReadOnlySpan<Vector128<float>> sums, Vector128<float> cameras) =>
        Measure(sums[0], sums[1], sums[2], sums[3], sums[4], sums[5], strictness: 1);
}
