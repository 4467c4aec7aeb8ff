using Clipper2Lib;

namespace CamPlace.Formats.Scenes.Plans;

/// <summary>Andrew's monotone chain.</summary>
internal static class ConvexHull
{
    /// <returns>The hull's corners, counter-clockwise.</returns>
    public static PathD Of(IEnumerable<PathD> paths)
    {
        PointD[] points = [.. paths.SelectMany(path => path).OrderBy(point => point.x).ThenBy(point => point.y)];
        return [.. Chain(points), .. Chain(Enumerable.Reverse(points))];
    }

    private static IEnumerable<PointD> Chain(IEnumerable<PointD> sorted)
    {
        List<PointD> chain = [];
        foreach (PointD c in sorted)
        {
            while (chain is [.., var a, var b] && (b.x - a.x) * (c.y - b.y) <= (b.y - a.y) * (c.x - b.x))
                chain.RemoveAt(chain.Count - 1);
            chain.Add(c);
        }
        return chain.SkipLast(1);
    }
}
