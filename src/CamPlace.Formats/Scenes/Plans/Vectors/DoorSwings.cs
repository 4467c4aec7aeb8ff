using CamPlace.Core.Geometry;
using Clipper2Lib;

namespace CamPlace.Formats.Scenes.Plans.Vectors;

/// <summary>Finds the arcs that doors sweep, in a drawing in metres.</summary>
internal static class DoorSwings
{
    private const double NarrowestM = 0.5;
    private const double WidestM = 1.4;
    private const double ToleranceM = 0.07;
    private const int FewestPoints = 5;

    /// <summary>Drops each swing that has a leaf, and the leaf. A rounded corner of a wall has no line to its centre.</summary>
    public static Drawing Remove(Drawing drawing) => Find(drawing).Others;

    /// <returns>The drawing without them, and the radii that bound each swing, of which one crosses the doorway.</returns>
    public static (Drawing Others, List<Segment> Radii) Find(Drawing drawing)
    {
        static (long, long) Square(Vec3 point) => ((long)Math.Floor(point.X / WidestM), (long)Math.Floor(point.Y / WidestM));

        ILookup<(long, long), Stroke> small = drawing
            .Strokes.Where(stroke => Polygons.Extent([stroke.Points]) is > NarrowestM and < 2 * WidestM)
            .ToLookup(stroke => Square(Polygons.Lifted(stroke.Points[0])));
        HashSet<Stroke> doors = new(ReferenceEqualityComparer.Instance);
        List<Segment> doorways = [];
        foreach (Stroke stroke in small.SelectMany(square => square))
        {
            if (ArcOf(stroke.Points) is not (Vec3 hinge, PathD arc))
                continue;
            (long x, long y) = Square(hinge);
            Segment[] radii = [new(hinge, Polygons.Lifted(arc[0])), new(hinge, Polygons.Lifted(arc[^1]))];
            IEnumerable<Stroke> near = from i in Enumerable.Range(-1, 3)
                                       from j in Enumerable.Range(-1, 3)
                                       from other in small[(x + i, y + j)]
                                       select other;
            Stroke[] leaves = [.. near.Where(other => radii.Any(radius => IsLeaf(other, radius)))];
            if (leaves.Length == 0 && arc.Count == stroke.Points.Count)
                continue;
            doors.UnionWith([stroke, .. leaves]);
            doorways.AddRange(radii);
        }
        return (drawing with { Strokes = [.. drawing.Strokes.Where(stroke => !doors.Contains(stroke))] }, doorways);
    }

    /// <summary>The arc of a swing and its centre. The polyline may also start or end at that centre, to draw the leaf.</summary>
    private static (Vec3 Hinge, PathD Arc)? ArcOf(PathD line)
    {
        const int MaxLeafPoints = 2;
        for (int before = 0; before <= MaxLeafPoints; before++)
        {
            for (int after = 0; after <= MaxLeafPoints; after++)
            {
                PathD arc = [.. line.Skip(before).SkipLast(after)];
                IEnumerable<Vec3> others = line.Take(before).Concat(line.TakeLast(after)).Select(Polygons.Lifted);
                if (Hinge(arc) is { } hinge && others.All(point => point.DistanceTo(hinge) < ToleranceM))
                    return (hinge, arc);
            }
        }
        return null;
    }

    private static bool IsLeaf(Stroke stroke, Segment radius) =>
        stroke.Points.Select(Polygons.Lifted)
            .All(point => Math.Min(point.DistanceTo(radius.From), point.DistanceTo(radius.To)) < ToleranceM);

    /// <summary>The centre of a polyline that is an arc of a door's radius and at most a third of a turn.</summary>
    private static Vec3? Hinge(PathD line)
    {
        if (line.Count < FewestPoints)
            return null;
        Vec3[] points = [.. line.Select(Polygons.Lifted)];
        Vec3 a = points[points.Length / 2] - points[0];
        Vec3 b = points[^1] - points[0];
        Vec3 centre = points[0] + Vec3.UnitZ.Cross(b * a.Dot(a) - a * b.Dot(b)) / (-2 * a.Cross(b).Z);
        double radius = centre.DistanceTo(points[0]);
        bool isArc = radius is > NarrowestM and < WidestM
            && Polygons.Length([line]) < radius * Math.Tau / 3
            && points.All(point => Math.Abs(point.DistanceTo(centre) - radius) < ToleranceM / 2);
        return isArc ? centre : null;
    }
}
