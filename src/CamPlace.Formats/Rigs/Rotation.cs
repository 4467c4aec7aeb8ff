using CamPlace.Core.Geometry;

namespace CamPlace.Formats.Rigs;

/// <summary>A unit quaternion in Hamilton's convention, in double precision, which poses far from the origin need.</summary>
internal readonly record struct Rotation(double W, Vec3 Axis)
{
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

    /// <summary>The same rotation with length one and no negative <see cref="W"/>.</summary>
    public Rotation Normalized()
    {
        double length = W < 0 ? -Length : Length;
        return new(W / length, Axis / length);
    }

    public Vec3 Apply(Vec3 v) => v + 2 * Axis.Cross(Axis.Cross(v) + W * v);
}
