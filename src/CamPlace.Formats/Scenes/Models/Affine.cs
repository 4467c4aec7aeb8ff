using System.Numerics;
using CamPlace.Core.Geometry;

namespace CamPlace.Formats.Scenes.Models;

/// <summary>An affine map in double precision: the images of the three axes, and that of the origin.</summary>
internal readonly record struct Affine(Vec3 X, Vec3 Y, Vec3 Z, Vec3 Offset = default)
{
    public static Affine Identity => Scaling(1);

    /// <summary>Turns a Y-up model upright: (x, y, z) to (x, -z, y).</summary>
    public static Affine YUpToZUp => new(new(1, 0, 0), new(0, 0, 1), new(0, -1, 0));

    public static Affine ZUpToYUp => new(new(1, 0, 0), new(0, 0, -1), new(0, 1, 0));

    /// <summary>Whether it mirrors, and so turns triangles inside out.</summary>
    public bool Mirrors => X.Cross(Y).Dot(Z) < 0;

    public static Vec3 operator *(in Affine map, Vec3 point) => map.Direction(point) + map.Offset;

    /// <summary>The map that applies <paramref name="inner"/> first.</summary>
    public static Affine operator *(in Affine outer, in Affine inner) =>
        new(outer.Direction(inner.X), outer.Direction(inner.Y), outer.Direction(inner.Z), outer * inner.Offset);

    public static Affine From(Matrix4x4 m) =>
        new(new(m.M11, m.M12, m.M13), new(m.M21, m.M22, m.M23), new(m.M31, m.M32, m.M33), new(m.M41, m.M42, m.M43));

    public static Affine Translation(Vec3 offset) => Identity with { Offset = offset };

    public static Affine Scaling(double factor) => Scaling(new Vec3(factor, factor, factor));

    public static Affine Scaling(Vec3 factors) => new(new(factors.X, 0, 0), new(0, factors.Y, 0), new(0, 0, factors.Z));

    /// <summary>A right-handed turn about a unit axis, by Rodrigues' formula.</summary>
    public static Affine Rotation(Vec3 axis, double radians)
    {
        (double sin, double cos) = double.SinCosPi(radians / Math.PI);
        Vec3 Turn(Vec3 v) => v * cos + axis.Cross(v) * sin + axis * (axis.Dot(v) * (1 - cos));
        return new(Turn(new(1, 0, 0)), Turn(new(0, 1, 0)), Turn(Vec3.UnitZ));
    }

    /// <summary>Turns about the fixed X, Y and Z axes, in that order: roll, pitch and yaw.</summary>
    public static Affine Rotation(Vec3 radians) =>
        Rotation(Vec3.UnitZ, radians.Z) * Rotation(new(0, 1, 0), radians.Y) * Rotation(new(1, 0, 0), radians.X);

    public Vec3 Direction(Vec3 v) => X * v.X + Y * v.Y + Z * v.Z;
}
