using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;
using CamPlace.Formats.Scenes.Solids;

namespace CamPlace.Formats.Scenes.Described;

/// <summary>A gap in whatever wall runs along a line, in metres with Z up. The wall need not be watertight.</summary>
/// <param name="from">One side of the gap, at its bottom.</param>
internal sealed class DoorGap(Vec3 from, Vec3 to, double height)
{
    /// <summary>How far a wall's faces may lie from the line.</summary>
    public const double ReachM = 0.45;

    /// <summary>Whatever ends further below the top of the gap is furniture, and stays.</summary>
    private const double LeafShortfallM = 0.2;

    private const double ParallelCosine = 0.9;
    private const double ToleranceM = 1e-4;

    private readonly Vec3 along = (to - from).Normalized();
    private readonly Vec3 across = Vec3.UnitZ.Cross(to - from).Normalized();
    private readonly Box gap = new(new(0, -ReachM, 0), new(from.DistanceTo(to), ReachM, height));

    /// <returns>The surface without the gap, and with jambs where it has a thickness. Null if it has no wall there.</returns>
    public Surface? Cut(Surface surface)
    {
        if (!(gap.Size.X > ToleranceM))
            return null;

        var frame = new Affine(along, across, Vec3.UnitZ, from);
        Surface local = surface.Transformed(Axes.Inverse(frame));
        if (local.Bounds.Intersect(gap).IsEmpty || local.Bounds.Max.Z < height - LeafShortfallM)
            return null;

        List<Vec3> kept = [];
        Box wall = Box.Empty;
        for (int i = 0; i < local.TriangleCount; i++)
        {
            (Vec3 a, Vec3 b, Vec3 c) = local.Triangle(i);
            List<Vec3[]> outside = [];
            Vec3[] inside = Math.Abs((b - a).Cross(c - a).Normalized().Y) > ParallelCosine ? Clip([a, b, c], outside) : [];
            if (inside.Length < 3 || Box.Around(inside).Size is { X: < ToleranceM } or { Z: < ToleranceM })
            {
                kept.AddRange(a, b, c);
                continue;
            }
            wall = wall.Union(Box.Around(inside));
            outside.ForEach(polygon => AddFan(kept, polygon));
        }
        if (wall.IsEmpty)
            return null;

        if (wall.Size.Y > ToleranceM)
            AddReveals(kept, wall, hasLintel: local.Bounds.Max.Z > height + ToleranceM);
        return Surface.Unindexed([.. kept]).Transformed(frame);
    }

    private static void AddFan(List<Vec3> corners, Vec3[] polygon)
    {
        for (int i = 2; i < polygon.Length; i++)
            corners.AddRange(polygon[0], polygon[i - 1], polygon[i]);
    }

    /// <summary>The two jambs and the underside of the lintel, looking into the gap.</summary>
    private static void AddReveals(List<Vec3> corners, Box gap, bool hasLintel)
    {
        Vec3[] Face(params Vec3[] shares) => Array.ConvertAll(shares, gap.At);

        AddFan(corners, Face(new(0, 0, 0), new(0, 1, 0), new(0, 1, 1), new(0, 0, 1)));
        AddFan(corners, Face(new(1, 0, 0), new(1, 0, 1), new(1, 1, 1), new(1, 1, 0)));
        if (hasLintel)
            AddFan(corners, Face(new(0, 0, 1), new(0, 1, 1), new(1, 1, 1), new(1, 0, 1)));
    }

    /// <summary>The part of a convex polygon on which a linear function is positive (Sutherland and Hodgman).</summary>
    private static Vec3[] Keep(Vec3[] polygon, Func<Vec3, double> side)
    {
        List<Vec3> part = [];
        for (int i = 0; i < polygon.Length; i++)
        {
            Vec3 point = polygon[i];
            Vec3 next = polygon[(i + 1) % polygon.Length];
            if (side(point) > 0)
                part.Add(point);
            if (side(point) > 0 != side(next) > 0)
                part.Add(point + (next - point) * (side(point) / (side(point) - side(next))));
        }
        return [.. part];
    }

    /// <summary>Returns the part of a convex polygon within the gap, and lists the parts outside it.</summary>
    private Vec3[] Clip(Vec3[] polygon, List<Vec3[]> outside)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            outside.Add(Keep(polygon, point => gap.Min[axis] - point[axis]));
            polygon = Keep(polygon, point => point[axis] - gap.Min[axis]);
            outside.Add(Keep(polygon, point => point[axis] - gap.Max[axis]));
            polygon = Keep(polygon, point => gap.Max[axis] - point[axis]);
        }
        return polygon;
    }
}
