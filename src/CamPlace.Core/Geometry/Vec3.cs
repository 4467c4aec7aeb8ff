using System.Numerics;
using System.Runtime.CompilerServices;

namespace CamPlace.Core.Geometry;

/// <summary>A point or direction in double precision, which georeferenced coordinates need.</summary>
/// <remarks>The operations of the ray and distance kernels are marked, as the compiler stops inlining in those.</remarks>
public readonly record struct Vec3(double X, double Y, double Z)
{
    public static Vec3 UnitZ => new(0, 0, 1);

    public double this[int axis] =>
        axis == 0 ? X
        : axis == 1 ? Y
        : Z;

    public double Length => Math.Sqrt(Dot(this));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Vec3(Vector3 v) => new(v.X, v.Y, v.Z);

    public static explicit operator Vector3(Vec3 v) => new((float)v.X, (float)v.Y, (float)v.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator +(Vec3 a, Vec3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator -(Vec3 a, Vec3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Vec3 operator -(Vec3 v) => new(-v.X, -v.Y, -v.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator *(Vec3 v, double s) => new(v.X * s, v.Y * s, v.Z * s);

    public static Vec3 operator *(double s, Vec3 v) => v * s;

    /// <summary>The product axis by axis.</summary>
    public static Vec3 operator *(Vec3 a, Vec3 b) => new(a.X * b.X, a.Y * b.Y, a.Z * b.Z);

    public static Vec3 operator /(Vec3 v, double s) => new(v.X / s, v.Y / s, v.Z / s);

    public static Vec3 Min(Vec3 a, Vec3 b) => new(Math.Min(a.X, b.X), Math.Min(a.Y, b.Y), Math.Min(a.Z, b.Z));

    public static Vec3 Max(Vec3 a, Vec3 b) => new(Math.Max(a.X, b.X), Math.Max(a.Y, b.Y), Math.Max(a.Z, b.Z));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(Vec3 other) => X * other.X + Y * other.Y + Z * other.Z;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 Cross(Vec3 other) => new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    public double DistanceTo(Vec3 other) => (other - this).Length;

    public Vec3 Normalized() => this / Length;

    public Vec3 With(int axis, double value) => new(axis == 0 ? value : X, axis == 1 ? value : Y, axis == 2 ? value : Z);

    /// <summary>Rounds each coordinate, and turns a negative zero into zero.</summary>
    public Vec3 Round(int digits) => new(Math.Round(X, digits) + 0.0, Math.Round(Y, digits) + 0.0, Math.Round(Z, digits) + 0.0);

    public override string ToString() => FormattableString.Invariant($"[{X:0.###}, {Y:0.###}, {Z:0.###}]");
}
