using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Solids;

/// <summary>Right-handed frames of unit axes.</summary>
internal static class Axes
{
    private const double ParallelSine = 1e-9;

    public static Vec3 UnitX => new(1, 0, 0);

    public static Vec3 UnitY => new(0, 1, 0);

    /// <summary>The frame with the given Z whose X is nearest to the reference, or to the world's X if that is no help.</summary>
    public static Affine Around(Vec3 z, Vec3 reference = default)
    {
        Vec3 y = z.Cross(reference);
        if (y.Length <= ParallelSine * reference.Length)
            y = z.Cross(UnitX).Length > ParallelSine ? z.Cross(UnitX) : z.Cross(UnitY);
        y = y.Normalized();
        return new(y.Cross(z), y, z);
    }

    /// <summary>The inverse of a map that only turns and shifts.</summary>
    public static Affine Inverse(Affine frame) =>
        new Affine(
            new(frame.X.X, frame.Y.X, frame.Z.X),
            new(frame.X.Y, frame.Y.Y, frame.Z.Y),
            new(frame.X.Z, frame.Y.Z, frame.Z.Z)
        ) * Affine.Translation(-frame.Offset);

    /// <summary>A turn about a line.</summary>
    public static Affine Rotation(Vec3 point, Vec3 direction, double radians) =>
        Affine.Translation(point) * Affine.Rotation(direction, radians) * Affine.Translation(-point);
}
