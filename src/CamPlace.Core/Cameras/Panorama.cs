using CamPlace.Core.Geometry;

namespace CamPlace.Core.Cameras;

/// <summary>An equirectangular image: x is the longitude about the camera's vertical, and y the latitude, downward.</summary>
public sealed record Panorama : LensModel
{
    public override double MaxAngle => Math.PI;

    public override bool MeasuresAlongRay => true;

    internal override bool Holds(Vec3 point) => point != default;

    /// <summary>The longitude stays under π, so that straight behind falls in an image of 360°.</summary>
    internal override (double X, double Y) Project(Vec3 point) =>
        (
            Math.Clamp(Math.Atan2(point.X, point.Z), -Math.PI + 1e-9, Math.PI - 1e-9),
            Math.Clamp(Math.Atan2(point.Y, double.Hypot(point.X, point.Z)), -Math.PI / 2 + 1e-9, Math.PI / 2 - 1e-9)
        );

    /// <summary>
    /// Toward the poles the image stretches one point over a whole row, which shows no more detail. So the derivative across
    /// is taken as at the equator.
    /// </summary>
    internal override (Vec3 OfX, Vec3 OfY) Gradients(Vec3 point)
    {
        double distance = point.Length;
        double level = double.Hypot(point.X, point.Z);
        Vec3 east = level > 0 ? new(point.Z / level, 0, -point.X / level) : new(1, 0, 0);
        return (east / distance, (point / distance).Cross(east) / distance);
    }

    internal override Vec3 Unproject(double x, double y)
    {
        (double sin, double cos) = Math.SinCos(Math.Clamp(y, -Math.PI / 2, Math.PI / 2));
        return new(cos * Math.Sin(x), sin, cos * Math.Cos(x));
    }

    /// <summary>Rows beyond the poles hold nothing, but a pole is no edge of the view.</summary>
    internal override double DistanceToRim(double x, double y) => Math.Abs(y) > Math.PI / 2 ? -1 : double.PositiveInfinity;
}
