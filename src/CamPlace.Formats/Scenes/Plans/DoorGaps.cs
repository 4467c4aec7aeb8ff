using CamPlace.Core.Geometry;
using Clipper2Lib;

namespace CamPlace.Formats.Scenes.Plans;

/// <summary>
/// Finds the gaps between the end of a wall and the next wall. A plan is cut below their lintels, and without those a camera
/// on the ceiling would see into the next room.
/// </summary>
internal static class DoorGaps
{
    private const double ThinnestWallM = 0.04;
    private const double ThickestWallM = 0.6;
    private const double NarrowestGapM = 0.5;
    private const double WidestGapM = 2;

    /// <summary>The sine of the least turn at either corner of a wall's end.</summary>
    private const double LeastTurn = 0.8;

    /// <summary>A wall is this many times as long as it is thick, unlike a column.</summary>
    private const double LeastSlenderness = 1.5;

    public static PathsD Find(PathsD walls)
    {
        PathsD simple = Clipper.SimplifyPaths(walls, ThinnestWallM / 2);
        IEnumerable<Vec3[]> loops = simple.Select(loop => loop.Select(Polygons.Lifted).ToArray());
        Segment[] edges = [.. simple.Select(Polygons.Closed).SelectMany(Segment.Along)];
        PathsD gaps = [];
        foreach ((Vec3 from, Vec3 to, Vec3 onward) in loops.SelectMany(WallEnds))
        {
            double width = edges.Min(edge => Distance((from + to) / 2, onward, edge));
            if (width is < NarrowestGapM or > WidestGapM)
                continue;
            Vec3[] corners = [from, from + onward * width, to + onward * width, to];
            gaps.Add(Polygons.Flat(corners));
        }
        return gaps.Minus(walls);
    }

    /// <summary>The short edges between two corners that turn left, each with the direction in which its wall runs.</summary>
    private static IEnumerable<(Vec3 From, Vec3 To, Vec3 Onward)> WallEnds(Vec3[] loop)
    {
        for (int i = 0; i < loop.Length; i++)
        {
            Vec3 from = loop[(i + 1) % loop.Length];
            Vec3 to = loop[(i + 2) % loop.Length];
            Vec3 before = from - loop[i];
            Vec3 end = to - from;
            Vec3 after = loop[(i + 3) % loop.Length] - to;
            Vec3 longer = before.Length > after.Length ? before : -after;
            bool isEnd = end.Length is >= ThinnestWallM and <= ThickestWallM && TurnsLeft(before, end) && TurnsLeft(end, after);
            if (isEnd && longer.Length >= LeastSlenderness * end.Length)
                yield return (from, to, longer.Normalized());
        }
    }

    private static bool TurnsLeft(Vec3 first, Vec3 second) => first.Cross(second).Z > LeastTurn * first.Length * second.Length;

    /// <summary>How far a ray runs to an edge that faces it. Infinity if it misses.</summary>
    private static double Distance(Vec3 origin, Vec3 direction, Segment edge)
    {
        Vec3 along = edge.To - edge.From;
        double facing = direction.Cross(along).Z;
        double distance = (edge.From - origin).Cross(along).Z / facing;
        double share = (edge.From - origin).Cross(direction).Z / facing;
        return facing < 0 && distance >= 0 && share is >= 0 and <= 1 ? distance : double.PositiveInfinity;
    }
}
