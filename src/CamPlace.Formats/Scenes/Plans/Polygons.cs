using CamPlace.Core.Geometry;
using Clipper2Lib;

namespace CamPlace.Formats.Scenes.Plans;

/// <summary>Set operations and morphology on areas in metres. Offsets are mitred, so square corners stay square.</summary>
internal static class Polygons
{
    private const int Decimals = PlanPoints.Decimals;
    private const double MitreLimit = 3;
    private const double ToleranceM = 0.002;

    public static PathD Flat(IEnumerable<Vec3> points) => [.. points.Select(point => new PointD(point.X, point.Y))];

    public static Vec3 Lifted(PointD point) => new(point.x, point.y, 0);

    public static PathD Closed(PathD outline) => [.. outline, .. outline.Take(1)];

    public static PathsD Union(IEnumerable<PathD> areas, FillRule rule = FillRule.NonZero) =>
        Clipper.Union([.. areas], [], rule, Decimals);

    public static PathsD Minus(this PathsD area, PathsD other) => Clipper.Difference(area, other, FillRule.NonZero, Decimals);

    public static PathsD Overlap(this PathsD area, PathsD other)
    {
        if (area.Count == 0)
            return [];
        RectD bounds = Bounds(area);
        PathsD near = [.. other.Where(outline => bounds.Intersects(Bounds([outline])))];
        return Clipper.Intersect(area, near, FillRule.NonZero, Decimals);
    }

    public static PathsD Simplified(this PathsD area) =>
        [.. Clipper.SimplifyPaths(area, ToleranceM).Where(path => path.Count > 2)];

    public static PathsD Grown(this PathsD area, double distance) =>
        Clipper.InflatePaths(area.Simplified(), distance, JoinType.Miter, EndType.Polygon, MitreLimit, Decimals);

    /// <summary>Morphological closing: fills gaps narrower than a width.</summary>
    public static PathsD Closing(this PathsD area, double width) => Union([.. area, .. area.Grown(width / 2).Grown(-width / 2)]);

    /// <summary>Morphological opening: removes parts narrower than a width.</summary>
    public static PathsD Opening(this PathsD area, double width) => area.Grown(-width / 2).Grown(width / 2).Overlap(area);

    public static bool IsNarrowerThan(this PathsD area, double width) =>
        Math.Min(Bounds(area).Width, Bounds(area).Height) < width || area.Grown(-width / 2).Count == 0;

    public static PathsD Band(PathD line, double width, bool hasCaps)
    {
        bool isClosed = line.Count > 3 && Segment.Along([line[0], line[^1]]).All(gap => gap.Length < ToleranceM);
        EndType ends = isClosed ? EndType.Joined : hasCaps ? EndType.Square : EndType.Butt;
        return Clipper.InflatePaths([line], width / 2, JoinType.Miter, ends, MitreLimit, Decimals);
    }

    public static PathsD ClipLines(PathsD lines, PathsD area, ClipType operation)
    {
        var clipper = new ClipperD(Decimals);
        clipper.AddOpenSubject(lines);
        clipper.AddClip(area);
        PathsD clipped = [];
        clipper.Execute(operation, FillRule.NonZero, new PathsD(), clipped);
        return clipped;
    }

    /// <summary>The connected pieces of an area, each as its outline and then its holes.</summary>
    public static List<PathsD> Pieces(this PathsD area)
    {
        var tree = new PolyTreeD();
        Clipper.BooleanOp(ClipType.Union, area, null, tree, FillRule.NonZero, Decimals);
        List<PathsD> pieces = [];
        Queue<PolyPathD> outlines = new(tree.Cast<PolyPathD>());
        while (outlines.TryDequeue(out PolyPathD? outline))
        {
            PolyPathD[] holes = [.. outline.Cast<PolyPathD>()];
            pieces.Add([.. holes.Prepend(outline).Select(node => node.Polygon).OfType<PathD>()]);
            foreach (PolyPathD island in holes.SelectMany(hole => hole.Cast<PolyPathD>()))
                outlines.Enqueue(island);
        }
        return pieces;
    }

    public static PathsD WithoutHoles(this PathsD area) => Union(area.Where(Clipper.IsPositive));

    /// <summary>The stretches of an area's boundary that lie outside another area, as polylines.</summary>
    public static PathsD BoundaryOutside(this PathsD area, PathsD other) =>
        ClipLines([.. area.Select(Closed)], other, ClipType.Difference);

    /// <summary>The connected pieces of what an area encloses.</summary>
    public static List<PathsD> Cells(this PathsD area) => area.WithoutHoles().Minus(area).Pieces();

    public static PathsD Joined(this IEnumerable<PathsD> pieces) => [.. pieces.SelectMany(piece => piece)];

    /// <summary>The areas that an area encloses, each counter-clockwise and with whatever lies in it.</summary>
    public static IEnumerable<PathD> Holes(this PathsD area) =>
        area.Where(path => !Clipper.IsPositive(path)).Select(Clipper.ReversePath);

    public static bool Encloses(this PathD outline, Vec3 point) =>
        Clipper.PointInPolygon(new(point.X, point.Y), outline, Decimals) != PointInPolygonResult.IsOutside;

    public static double Area(this PathsD area) => Clipper.Area(area);

    public static double Length(IEnumerable<PathD> lines) => lines.SelectMany(Segment.Along).Sum(segment => segment.Length);

    public static double Perimeter(this PathsD area) => Length(area.Select(Closed));

    public static RectD Bounds(IEnumerable<PathD> paths)
    {
        var bounds = new RectD(double.MaxValue, double.MaxValue, double.MinValue, double.MinValue);
        foreach (PathD path in paths)
        {
            foreach (PointD point in path)
            {
                bounds.left = Math.Min(bounds.left, point.x);
                bounds.top = Math.Min(bounds.top, point.y);
                bounds.right = Math.Max(bounds.right, point.x);
                bounds.bottom = Math.Max(bounds.bottom, point.y);
            }
        }
        return bounds.left <= bounds.right ? bounds : default;
    }

    /// <summary>The diagonal of the bounds.</summary>
    public static double Extent(IEnumerable<PathD> paths)
    {
        RectD bounds = Bounds(paths);
        return double.Hypot(bounds.Width, bounds.Height);
    }
}
