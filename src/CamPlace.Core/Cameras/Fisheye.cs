using CamPlace.Core.Geometry;

namespace CamPlace.Core.Cameras;

/// <summary>
/// OpenCV's fisheye model (Kannala and Brandt, 2006): a ray at an angle θ from the axis falls at a radius of
/// θ (1 + k₁θ² + k₂θ⁴ + k₃θ⁶ + k₄θ⁸). With no coefficients it is the ideal, equidistant fisheye.
/// </summary>
public sealed record Fisheye : LensModel
{
    /// <summary>Half of the widest field of view, 220°.</summary>
    public const double WidestAngle = 110 * Math.PI / 180;

    private readonly double leastCosine;
    private readonly double rimRadius;

    /// <param name="limit">The angle from the axis at which the image circle ends.</param>
    /// <param name="measuresAlongRay">False for an ordinary lens that the model stands for, whose limit is under 90°.</param>
    public Fisheye(double k1, double k2, double k3, double k4, double limit = WidestAngle, bool measuresAlongRay = true)
    {
        K1 = k1;
        K2 = k2;
        K3 = k3;
        K4 = k4;
        Limit = limit;
        MeasuresAlongRay = measuresAlongRay;
        MaxAngle = RadialCurve.EndOfRise(RadiusAt, limit);
        leastCosine = Math.Cos(MaxAngle);
        rimRadius = RadiusAt(MaxAngle);
    }

    public double K1 { get; }

    public double K2 { get; }

    public double K3 { get; }

    public double K4 { get; }

    /// <summary>OpenCV's four.</summary>
    public IReadOnlyList<double> Coefficients => [K1, K2, K3, K4];

    /// <summary>The angle from the axis at which the image circle ends, unless the polynomial turns back before.</summary>
    public double Limit { get; }

    public override double MaxAngle { get; }

    public override bool TurnsBack => MaxAngle < Limit;

    public override bool MeasuresAlongRay { get; }

    /// <summary>
    /// The lens between a pinhole and an ideal fisheye, or a little beyond either, with the radius tan(θ√s) / √s as a series.
    /// </summary>
    /// <param name="straightness">The s: 1 for a pinhole and 0 for an ideal fisheye.</param>
    internal static Fisheye OfStraightness(double straightness, double limit, bool measuresAlongRay)
    {
        double s = straightness;
        return new(s / 3, 2 * s * s / 15, 17 * Math.Pow(s, 3) / 315, 62 * Math.Pow(s, 4) / 2835, limit, measuresAlongRay);
    }

    internal double RadiusAt(double angle)
    {
        double a2 = angle * angle;
        return angle * (1 + a2 * (K1 + a2 * (K2 + a2 * (K3 + a2 * K4))));
    }

    internal override bool Holds(Vec3 point) => point.Length is > 0 and var distance && point.Z >= leastCosine * distance;

    internal override (double X, double Y) Project(Vec3 point)
    {
        double offAxis = Math.Sqrt(point.X * point.X + point.Y * point.Y);
        double scale = offAxis > 0 ? RadiusAt(Math.Atan2(offAxis, point.Z)) / offAxis : 0;
        return (point.X * scale, point.Y * scale);
    }

    internal override (Vec3 OfX, Vec3 OfY) Gradients(Vec3 point)
    {
        double offAxis = Math.Sqrt(point.X * point.X + point.Y * point.Y);
        if (offAxis < 1e-9 * point.Z)
            return (new(1 / point.Z, 0, 0), new(0, 1 / point.Z, 0));

        double angle = Math.Atan2(offAxis, point.Z);
        double a2 = angle * angle;
        double slope = 1 + a2 * (3 * K1 + a2 * (5 * K2 + a2 * (7 * K3 + a2 * 9 * K4)));
        double cos = point.X / offAxis;
        double sin = point.Y / offAxis;
        Vec3 outward = new Vec3(point.Z * cos, point.Z * sin, -offAxis) * (slope / point.Dot(point));
        Vec3 around = new Vec3(-sin, cos, 0) * (RadiusAt(angle) / offAxis);
        return (cos * outward - sin * around, sin * outward + cos * around);
    }

    internal override Vec3 Unproject(double x, double y)
    {
        double radius = double.Hypot(x, y);
        if (radius == 0)
            return Vec3.UnitZ;
        (double sin, double cos) = Math.SinCos(RadialCurve.Solve(RadiusAt, radius, 0, MaxAngle));
        return new(sin * x / radius, sin * y / radius, cos);
    }

    internal override double DistanceToRim(double x, double y) => rimRadius - double.Hypot(x, y);
}
