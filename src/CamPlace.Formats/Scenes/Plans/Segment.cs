using CamPlace.Core.Geometry;
using Clipper2Lib;

namespace CamPlace.Formats.Scenes.Plans;

/// <summary>A straight piece of a line on a plan, at a height of zero.</summary>
internal readonly record struct Segment(Vec3 From, Vec3 To)
{
    public double Length => From.DistanceTo(To);

    public Vec3 Direction => (To - From).Normalized();

    public Vec3 Normal => Vec3.UnitZ.Cross(Direction);

    public Vec3 Middle => (From + To) / 2;

    /// <summary>The segments of a polyline, without those of no length.</summary>
    public static IEnumerable<Segment> Along(PathD line) =>
        line.Zip(line.Skip(1), (a, b) => new Segment(new(a.x, a.y, 0), new(b.x, b.y, 0))).Where(segment => segment.Length > 0);

    /// <summary>The rectangle that reaches a margin beyond it on every side, counter-clockwise.</summary>
    public PathD Rectangle(double margin)
    {
        Vec3 along = Direction * margin;
        Vec3 across = Normal * margin;
        return Polygons.Flat([From - along - across, To + along - across, To + along + across, From - along + across]);
    }
}
