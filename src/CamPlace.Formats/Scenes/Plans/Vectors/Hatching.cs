using Clipper2Lib;

namespace CamPlace.Formats.Scenes.Plans.Vectors;

/// <summary>Tells whether an area is stippled or hatched, as masonry and concrete are where the plan cuts them.</summary>
internal sealed class Hatching
{
    private const double LongestMarkM = 2.5;
    private const double StippleM = 0.08;
    private const int FewestSpecks = 6;
    private const int FewestLines = 3;
    private const double SlantDegrees = 15;
    private const double SlantedShare = 0.7;

    private readonly Segment[] marks;
    private readonly double[] xs;

    public Hatching(IEnumerable<Segment> segments)
    {
        marks = [.. segments.Where(segment => segment.Length < LongestMarkM).OrderBy(segment => segment.Middle.X)];
        xs = [.. marks.Select(mark => mark.Middle.X)];
    }

    public bool IsStippled(PathD outline)
    {
        PathsD specks = Polygons.Union(Inside(outline).Select(mark => mark.Rectangle(Ink.MarginM)));
        return specks.Count(speck => Clipper.IsPositive(speck) && Polygons.Extent([speck]) < StippleM) >= FewestSpecks;
    }

    /// <summary>Whether most lines in it are parallel or square to each other, and slant against its longest side.</summary>
    public bool IsHatched(PathD outline)
    {
        const double ParallelDegrees = 2;
        static double OffSquare(Segment a, Segment b) =>
            Math.Min(Math.Abs(a.Direction.Dot(b.Direction)), Math.Abs(a.Direction.Dot(b.Normal)));

        Segment[] lines = [.. Inside(outline).Where(mark => mark.Length > StippleM)];
        Segment side = Segment.Along(Polygons.Closed(outline)).MaxBy(edge => edge.Length);
        Segment[] slanted = [.. lines.Where(line => OffSquare(line, side) > double.SinPi(SlantDegrees / 180))];
        if (slanted.Length < FewestLines)
            return false;
        Segment longest = slanted.MaxBy(line => line.Length);
        int regular = slanted.Count(line => OffSquare(line, longest) < double.SinPi(ParallelDegrees / 180));
        return regular >= Math.Max(FewestLines, SlantedShare * lines.Length);
    }

    private IEnumerable<Segment> Inside(PathD outline)
    {
        int FirstFrom(double x) => Array.BinarySearch(xs, x) is var found && found < 0 ? ~found : found;

        RectD bounds = Polygons.Bounds([outline]);
        PathsD inside = Polygons.Grown([outline], -4 * Ink.MarginM);
        return marks[FirstFrom(bounds.left)..FirstFrom(bounds.right)]
            .Where(mark => mark.Middle.Y > bounds.top && mark.Middle.Y < bounds.bottom)
            .Where(mark => inside.Any(part => part.Encloses(mark.Middle)));
    }
}
