using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;
using Clipper2Lib;

namespace CamPlace.Formats.Scenes.Solids;

/// <summary>Integer coordinates in a plane, for Clipper2. They start at a point nearby, so far-off models lose nothing.</summary>
internal sealed class PlaneGrid
{
    // Well within Clipper's range, and exact as a double.
    private const double MaxSteps = 1e15;

    // Rounding leaves slivers about one step wide where edges coincide.
    private const double SliverSteps = 20;

    private readonly Affine axes;
    private readonly double step;

    public PlaneGrid(Vec3 origin, Vec3 normal, double step)
    {
        axes = Axes.Around(normal.Normalized()) with { Offset = origin };
        this.step = step;
    }

    public Vec3 Normal => axes.Z;

    public static Paths64 Intersect(Paths64 a, Paths64 b) =>
        a.Count == 0 || b.Count == 0 ? [] : Clipper.Intersect(a, b, FillRule.EvenOdd);

    public static Paths64 Subtract(Paths64 a, Paths64 b) =>
        a.Count == 0 || b.Count == 0 ? a : Clipper.Difference(a, b, FillRule.EvenOdd);

    public static Paths64 Unite(Paths64 a, Paths64 b) =>
        a.Count == 0 ? b
        : b.Count == 0 ? a
        : Clipper.Union(a, b, FillRule.EvenOdd);

    public static Paths64 Rectangle(long left, long bottom, long right, long top) =>
        [
            [new Point64(left, bottom), new Point64(right, bottom), new Point64(right, top), new Point64(left, top)],
        ];

    public double Height(Vec3 point) => (point - axes.Offset).Dot(axes.Z);

    public Point64 Project(Vec3 point) => new(Steps((point - axes.Offset).Dot(axes.X)), Steps((point - axes.Offset).Dot(axes.Y)));

    public Path64 Project(IEnumerable<Vec3> loop) => [.. loop.Select(Project)];

    public Paths64 Project(Face face) => [.. face.Loops.Select(Project)];

    /// <summary>The region within an outline and within none of the holes, which are all wound one way.</summary>
    public Paths64 Without(Vec3[] outline, Vec3[][] holes) =>
        Clipper.Difference([Project(outline)], [.. holes.Select(Project)], FillRule.NonZero);

    /// <summary>The faces that fill a region by the even-odd rule. They face along the normal.</summary>
    public List<Face> Faces(Paths64 region)
    {
        var faces = new List<Face>();
        if (region.Count == 0)
            return faces;

        var tree = new PolyTree64();
        var clipper = new Clipper64 { PreserveCollinear = false };
        clipper.AddSubject(region);
        clipper.Execute(ClipType.Union, FillRule.EvenOdd, tree);
        var outlines = new Queue<PolyPath64>(Children(tree));
        while (outlines.TryDequeue(out PolyPath64? outline))
        {
            PolyPath64[] holes = [.. Children(outline)];
            faces.Add(new(Lift(outline), Array.ConvertAll(holes, Lift)));
            foreach (PolyPath64 island in holes.SelectMany(Children))
                outlines.Enqueue(island);
        }
        return faces;
    }

    private static IEnumerable<PolyPath64> Children(PolyPath64 parent) =>
        Enumerable.Range(0, parent.Count).Select(i => parent[i]).Where(child => !IsSliver(child.Polygon!));

    private static bool IsSliver(Path64 loop)
    {
        Rect64 bounds = Clipper.GetBounds(loop);
        return Math.Abs(Clipper.Area(loop)) <= SliverSteps * Math.Max(bounds.Width, bounds.Height);
    }

    private Vec3[] Lift(PolyPath64 loop) =>
        [.. loop.Polygon!.Select(point => axes * new Vec3(point.X * step, point.Y * step, 0))];

    private long Steps(double length) => (long)Math.Round(Math.Clamp(length / step, -MaxSteps, MaxSteps));
}
