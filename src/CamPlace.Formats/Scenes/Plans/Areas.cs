using Clipper2Lib;

namespace CamPlace.Formats.Scenes.Plans;

/// <summary>Operations on areas of a plan, in metres. Outlines run counter-clockwise, and holes clockwise.</summary>
internal static class Areas
{
    private const int Decimals = PlanPoints.Decimals;
    private const double MitreLimit = 3;

    public static PathsD Unite(params IEnumerable<PathsD> areas) =>
        Clipper.Union([.. areas.SelectMany(area => area)], [], FillRule.NonZero, Decimals);

    public static PathsD Subtract(PathsD area, PathsD other) => Clipper.Difference(area, other, FillRule.NonZero, Decimals);

    public static PathsD Intersect(PathsD area, PathsD other) => Clipper.Intersect(area, other, FillRule.NonZero, Decimals);

    /// <summary>Moves the boundary outward, or inward for a negative distance. Corners stay sharp.</summary>
    public static PathsD Grow(PathsD area, double distance) =>
        Clipper.InflatePaths(area, distance, JoinType.Miter, EndType.Polygon, MitreLimit, Decimals);

    /// <summary>The area without its parts that are narrower than a width.</summary>
    public static PathsD WiderThan(PathsD area, double width) => Intersect(area, Grow(Grow(area, -width / 2), width / 2));

    public static PathsD WithoutHoles(PathsD area) => Unite(new PathsD(area.Where(Clipper.IsPositive)));

    /// <summary>A wall along a centre line. A line that ends where it starts makes a ring.</summary>
    public static PathsD Along(PathD line, double thickness)
    {
        bool isRing = line.Count > 3 && Distance(line[0], line[^1]) < thickness / 10;
        EndType ends = isRing ? EndType.Joined : EndType.Butt;
        return Clipper.InflatePaths([line], thickness / 2, JoinType.Miter, ends, MitreLimit, Decimals);
    }

    /// <summary>The stretches of an area's boundary that lie outside another area, as polylines.</summary>
    public static PathsD BoundaryOutside(PathsD area, PathsD other)
    {
        var clipper = new ClipperD(Decimals);
        clipper.AddOpenSubject(new PathsD(area.Select(loop => new PathD(loop.Append(loop[0])))));
        clipper.AddClip(other);
        PathsD stretches = [];
        clipper.Execute(ClipType.Difference, FillRule.NonZero, new PathsD(), stretches);
        return stretches;
    }

    /// <summary>Each connected piece, as its outline and then its holes.</summary>
    public static List<PathsD> Pieces(PathsD area)
    {
        var tree = new PolyTreeD();
        Clipper.BooleanOp(ClipType.Union, area, [], tree, FillRule.NonZero, Decimals);
        List<PathsD> pieces = [];
        var outlines = new Queue<PolyPathD>(Children(tree));
        while (outlines.TryDequeue(out PolyPathD? outline))
        {
            pieces.Add([outline.Polygon!, .. Children(outline).Select(hole => hole.Polygon!)]);
            foreach (PolyPathD island in Children(outline).SelectMany(Children))
                outlines.Enqueue(island);
        }
        return pieces;
    }

    /// <summary>By Andrew's monotone chain.</summary>
    public static PathD ConvexHull(PathsD area)
    {
        PointD[] points = [.. area.SelectMany(loop => loop).OrderBy(point => point.x).ThenBy(point => point.y)];
        return [.. Chain(points), .. Chain(Enumerable.Reverse(points))];

        static IEnumerable<PointD> Chain(IEnumerable<PointD> sorted)
        {
            List<PointD> chain = [];
            foreach (PointD point in sorted)
            {
                while (chain.Count >= 2 && !Clipper.IsPositive(new PathD([chain[^2], chain[^1], point])))
                    chain.RemoveAt(chain.Count - 1);
                chain.Add(point);
            }
            return chain.SkipLast(1);
        }
    }

    public static double Length(PathD line) => line.Zip(line.Skip(1), Distance).Sum();

    public static double Distance(PointD from, PointD to) => double.Hypot(to.x - from.x, to.y - from.y);

    private static IEnumerable<PolyPathD> Children(PolyPathD parent) => Enumerable.Range(0, parent.Count).Select(i => parent[i]);
}
