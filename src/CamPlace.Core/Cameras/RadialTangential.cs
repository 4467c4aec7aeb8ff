using CamPlace.Core.Geometry;

namespace CamPlace.Core.Cameras;

/// <summary>
/// OpenCV's usual model. With r² = x² + y² of the pinhole, coordinates are scaled by
/// (1 + k₁r² + k₂r⁴ + k₃r⁶) / (1 + k₄r² + k₅r⁴ + k₆r⁶), and then shifted by the tangential terms p₁ and p₂.
/// </summary>
public sealed record RadialTangential : LensModel
{
    /// <summary>The model is one of a pinhole's coordinates, which grow without bound toward 90°.</summary>
    private const double WidestAngle = 85 * Math.PI / 180;

    private readonly double maxSquaredTangent;
    private readonly double rimRadius;

    /// <summary>The coefficients are in OpenCV's order.</summary>
    public RadialTangential(
        double k1,
        double k2,
        double p1,
        double p2,
        double k3 = 0,
        double k4 = 0,
        double k5 = 0,
        double k6 = 0
    )
    {
        K1 = k1;
        K2 = k2;
        P1 = p1;
        P2 = p2;
        K3 = k3;
        K4 = k4;
        K5 = k5;
        K6 = k6;
        MaxAngle = RadialCurve.EndOfRise(RadiusAt, WidestAngle);
        maxSquaredTangent = Math.Pow(Math.Tan(MaxAngle), 2);
        rimRadius = RadiusAt(MaxAngle);
    }

    public double K1 { get; }

    public double K2 { get; }

    public double P1 { get; }

    public double P2 { get; }

    public double K3 { get; }

    public double K4 { get; }

    public double K5 { get; }

    public double K6 { get; }

    /// <summary>OpenCV's five coefficients, or its eight if any of the last three is used.</summary>
    public IReadOnlyList<double> Coefficients =>
        K4 == 0 && K5 == 0 && K6 == 0 ? [K1, K2, P1, P2, K3] : [K1, K2, P1, P2, K3, K4, K5, K6];

    public override double MaxAngle { get; }

    public override bool TurnsBack => MaxAngle < WidestAngle;

    public override bool MeasuresAlongRay => false;

    internal override bool Holds(Vec3 point) =>
        point.Z > 0 && point.X * point.X + point.Y * point.Y <= maxSquaredTangent * point.Z * point.Z;

    internal override (double X, double Y) Project(Vec3 point)
    {
        double x = point.X / point.Z;
        double y = point.Y / point.Z;
        double scale = Scale(x * x + y * y);
        (double shiftX, double shiftY) = Shift(x, y);
        return (x * scale + shiftX, y * scale + shiftY);
    }

    internal override (Vec3 OfX, Vec3 OfY) Gradients(Vec3 point)
    {
        double x = point.X / point.Z;
        double y = point.Y / point.Z;
        double r2 = x * x + y * y;
        double scale = Scale(r2);
        double slope = (K1 + r2 * (2 * K2 + 3 * r2 * K3) - scale * (K4 + r2 * (2 * K5 + 3 * r2 * K6))) / Denominator(r2);
        double xByX = scale + 2 * x * x * slope + 2 * P1 * y + 6 * P2 * x;
        double yByY = scale + 2 * y * y * slope + 6 * P1 * y + 2 * P2 * x;
        double mixed = 2 * (x * y * slope + P1 * x + P2 * y);
        Vec3 ofPinholeX = new Vec3(1, 0, -x) / point.Z;
        Vec3 ofPinholeY = new Vec3(0, 1, -y) / point.Z;
        return (xByX * ofPinholeX + mixed * ofPinholeY, mixed * ofPinholeX + yByY * ofPinholeY);
    }

    /// <summary>The tangential shift is small, so it is taken off by iteration around the exact radial inverse.</summary>
    internal override Vec3 Unproject(double x, double y)
    {
        const int MostIterations = 12;
        var ray = Vec3.UnitZ;
        for (int i = 0; i < MostIterations; i++)
        {
            (double shiftX, double shiftY) = Shift(ray.X, ray.Y);
            var radial = new Vec3(x - shiftX, y - shiftY, 0);
            double tangent = RadialCurve.Solve(r => r * Scale(r * r), radial.Length, 0, Math.Sqrt(maxSquaredTangent));
            Vec3 next = Vec3.UnitZ + (radial.Length > 0 ? radial.Normalized() * tangent : default);
            bool hasSettled = next.DistanceTo(ray) < 1e-10 || (P1 == 0 && P2 == 0);
            ray = next;
            if (hasSettled)
                break;
        }
        return ray.Normalized();
    }

    internal override double DistanceToRim(double x, double y) => rimRadius - double.Hypot(x, y);

    private double RadiusAt(double angle) => Math.Tan(angle) * Scale(Math.Pow(Math.Tan(angle), 2));

    private double Scale(double r2) => (1 + r2 * (K1 + r2 * (K2 + r2 * K3))) / Denominator(r2);

    private double Denominator(double r2) => 1 + r2 * (K4 + r2 * (K5 + r2 * K6));

    private (double X, double Y) Shift(double x, double y) =>
        (2 * P1 * x * y + P2 * (3 * x * x + y * y), P1 * (x * x + 3 * y * y) + 2 * P2 * x * y);
}
