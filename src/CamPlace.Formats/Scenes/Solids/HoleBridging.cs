using CamPlace.Core.Geometry;

namespace CamPlace.Formats.Scenes.Solids;

/// <summary>Joins a face and its holes into one outline, by a bridge of zero width to each hole.</summary>
internal static class HoleBridging
{
    public static Vec3[] Join(Face face)
    {
        // Renaming the axes shows the face from above, and changes no coordinate.
        Vec3 normal = face.Area;
        int up = Enumerable.Range(0, 3).MaxBy(axis => Math.Abs(normal[axis]));
        static Vec3 Renamed(Vec3 point, int first) => new(point[first % 3], point[(first + 1) % 3], point[(first + 2) % 3]);
        Face above = face.Select(corner => Renamed(corner, up + 1));
        Vec3[] outline = [.. Join(above.Outline, above.Holes).Select(corner => Renamed(corner, 2 - up))];
        return normal[up] > 0 ? outline : Face.Reversed(outline);
    }

    private static List<Vec3> Join(Vec3[] outer, IEnumerable<Vec3[]> holes)
    {
        List<Vec3> outline = WithWinding(outer, 1);
        IEnumerable<List<Vec3>> loops = holes.Select(hole => WithWinding(hole, -1)).Where(loop => loop.Count > 2);

        // From right to left, so that no remaining hole lies to the right of the bridge's start.
        foreach (List<Vec3> hole in loops.OrderByDescending(loop => loop.Max(point => point.X)))
        {
            int start = hole.IndexOf(hole.MaxBy(point => point.X));
            int end = Enumerable
                .Range(0, outline.Count)
                .Where(i => outline[i].X >= hole[start].X)
                .OrderBy(i => outline[i].DistanceTo(hole[start]))
                .FirstOrDefault(i => IsVisibleFrom(outline, i, hole[start]), -1);
            if (end >= 0)
                outline.InsertRange(end, [outline[end], .. hole[start..], .. hole[..start], hole[start]]);
        }
        return outline;
    }

    /// <summary>The loop without a repeated end, anticlockwise for a <paramref name="sign"/> of 1.</summary>
    private static List<Vec3> WithWinding(Vec3[] loop, int sign)
    {
        List<Vec3> points = [.. loop.Where((point, i) => point != loop[(i + 1) % loop.Length])];
        if (sign * points.Select((point, i) => Turn(points[0], point, points[(i + 1) % points.Count])).Sum() < 0)
            points.Reverse();
        return points;
    }

    /// <summary>Whether the line from a corner to a point leaves toward the inside, and crosses no edge.</summary>
    private static bool IsVisibleFrom(List<Vec3> outline, int corner, Vec3 point)
    {
        Vec3 At(int index) => outline[(index + outline.Count) % outline.Count];
        bool Separates(Vec3 a, Vec3 b, Vec3 one, Vec3 other) => Turn(a, b, one) * Turn(a, b, other) < 0;

        Vec3 before = At(corner - 1);
        Vec3 here = At(corner);
        Vec3 after = At(corner + 1);
        bool Crosses(int i) => Separates(here, point, At(i), At(i + 1)) && Separates(At(i), At(i + 1), here, point);

        bool leftOfFirst = Turn(before, here, point) >= 0;
        bool leftOfSecond = Turn(here, after, point) >= 0;
        return (Turn(before, here, after) > 0 ? leftOfFirst && leftOfSecond : leftOfFirst || leftOfSecond)
            && !Enumerable.Range(0, outline.Count).Any(Crosses);
    }

    private static double Turn(Vec3 a, Vec3 b, Vec3 c) => (b - a).Cross(c - a).Z;
}
