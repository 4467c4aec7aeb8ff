using CamPlace.Core;
using CamPlace.Core.Geometry;

namespace CamPlace.Formats.Rigs;

/// <summary>A unit quaternion in Hamilton's convention, in double precision, which poses far from the origin need.</summary>
internal readonly record struct Rotation(double W, Vec3 Axis)
{
    /// <summary>Room for a rotation that was typed with two decimals.</summary>
    private const double Tolerance = 0.02;

    public Rotation Inverse => new(W, -Axis);

    public double Length => Math.Sqrt(W * W + Axis.Dot(Axis));

    /// <summary>The rotation that takes the X, Y and Z axes to the given ones.</summary>
    public static Rotation FromAxes(Vec3 x, Vec3 y, Vec3 z)
    {
        // Each is the quaternion times one of its own components. The longest has lost the fewest digits (Shepperd, 1978).
        Rotation[] multiples =
        [
            new(1 + x.X + y.Y + z.Z, new(y.Z - z.Y, z.X - x.Z, x.Y - y.X)),
            new(y.Z - z.Y, new(1 + x.X - y.Y - z.Z, x.Y + y.X, z.X + x.Z)),
            new(z.X - x.Z, new(x.Y + y.X, 1 - x.X + y.Y - z.Z, y.Z + z.Y)),
            new(x.Y - y.X, new(z.X + x.Z, y.Z + z.Y, 1 - x.X - y.Y + z.Z)),
        ];
        return multiples.MaxBy(multiple => multiple.Length).Normalized();
    }

    /// <summary>The rotation about a vector, by its length in radians.</summary>
    public static Rotation FromRodrigues(Vec3 vector) =>
        vector.Length is > 0 and var angle ? new(Math.Cos(angle / 2), vector * (Math.Sin(angle / 2) / angle)) : new(1, default);

    /// <summary>The rotation of a matrix that a file gives row by row.</summary>
    public static Rotation FromRows(string location, double[] matrix)
    {
        Vec3[] columns = [.. Enumerable.Range(0, 3).Select(i => new Vec3(matrix[i], matrix[3 + i], matrix[6 + i]))];
        Rotation rotation = FromAxes(columns[0], columns[1], columns[2]);
        return Enumerable.Range(0, 3).All(i => rotation.Apply(default(Vec3).With(i, 1)).DistanceTo(columns[i]) < Tolerance)
            ? rotation
            : throw new InputException($"{location}: this matrix is no rotation: it stretches or mirrors. Check its numbers.");
    }

    /// <summary>A file's quaternion, which must be about 1 long.</summary>
    public static Rotation Checked(string location, Rotation written) =>
        Math.Abs(written.Length - 1) < Tolerance
            ? written.Normalized()
            : throw new InputException($"{location}: the quaternion has length {written.Length:0.###}, not 1. Check its parts.");

    public Vec3 ToRodrigues() => Axis.Length is > 0 and var sine ? Axis * (2 * Math.Atan2(sine, W) / sine) : default;

    /// <summary>The same rotation with length one and no negative <see cref="W"/>.</summary>
    public Rotation Normalized()
    {
        double length = W < 0 ? -Length : Length;
        return new(W / length, Axis / length);
    }

    public Vec3 Apply(Vec3 v) => v + 2 * Axis.Cross(Axis.Cross(v) + W * v);
}
