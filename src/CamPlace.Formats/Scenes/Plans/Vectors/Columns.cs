using Clipper2Lib;

namespace CamPlace.Formats.Scenes.Plans.Vectors;

/// <summary>Tells columns from other small figures. A bare outline is not enough: a stool has the same.</summary>
internal static class Columns
{
    private const double NarrowestM = 0.18;
    private const double WidestM = 1.3;

    /// <summary>Area over squared perimeter: 1/16 for a square, and this for a rectangle of 5 to 2.</summary>
    private const double Compactness = 0.051;

    private const int FewestSpecks = 6;
    private const int FewestLines = 3;
    private const double StippleM = 0.08;

    /// <summary>The pieces of solid or heavily drawn areas that are shaped like a column.</summary>
    public static PathsD Among(PathsD areas) => areas.Pieces().Where(piece => piece.Count == 1 && HasShape(piece)).Joined();

    /// <summary>Outlines of that shape with stipple or slanted hatching inside.</summary>
    public static PathsD Hatched(PathsD inked, Segment[] segments)
    {
        Segment[] byX = [.. segments.Where(segment => segment.Length < 2 * WidestM).OrderBy(segment => segment.Middle.X)];
        double[] xs = [.. byX.Select(segment => segment.Middle.X)];
        int FirstFrom(double x) => Array.BinarySearch(xs, x) is var found && found < 0 ? ~found : found;

        IEnumerable<Segment> Inside(PathsD outline)
        {
            RectD bounds = Polygons.Bounds(outline);
            PathsD inside = outline.Grown(-4 * Ink.MarginM);
            return byX[FirstFrom(bounds.left)..FirstFrom(bounds.right)]
                .Where(mark => mark.Middle.Y > bounds.top && mark.Middle.Y < bounds.bottom)
                .Where(mark => inside.Any(part => part.Encloses(mark.Middle)));
        }

        return inked
            .Where(Clipper.IsPositive)
            .Select(outline => new PathsD { outline })
            .Where(outline => HasShape(outline) && IsHatching([.. Inside(outline)]))
            .Joined();
    }

    private static bool IsHatching(Segment[] marks)
    {
        const double SlantDegrees = 15;
        const double SlantedShare = 0.8;
        static bool IsSlanted(Segment mark) =>
            mark.Length > StippleM
            && Math.Min(Math.Abs(mark.Direction.X), Math.Abs(mark.Direction.Y)) > double.SinPi(SlantDegrees / 180);

        PathsD specks = Polygons.Union(marks.Select(mark => mark.Rectangle(Ink.MarginM)));
        return specks.Count(speck => Clipper.IsPositive(speck) && Polygons.Extent([speck]) < StippleM) >= FewestSpecks
            || marks.Count(IsSlanted) >= Math.Max(FewestLines, SlantedShare * marks.Length);
    }

    private static bool HasShape(PathsD piece) =>
        Polygons.Extent(piece) is > NarrowestM and < 1.5 * WidestM
        && piece.Area() > Compactness * Math.Pow(piece.Perimeter(), 2)
        && !piece.IsNarrowerThan(NarrowestM);
}
