using Clipper2Lib;

namespace CamPlace.Formats.Scenes.Plans.Vectors;

/// <summary>Unbroken lines along all four sides of a drawing in metres. They are a frame, or the outer walls.</summary>
/// <param name="Contents">The drawing without them.</param>
internal sealed record SheetFrame(RectD Bounds, Drawing Contents)
{
    private const double SideShare = 0.85;
    private const double BorderShare = 0.1;
    private const double MarginM = 0.3;

    /// <summary>A plan fills more of its sheet than a core or an office does of a hall.</summary>
    private const double FilledShare = 0.1;

    public static SheetFrame? Of(Drawing drawing)
    {
        const int Sides = 4;
        RectD drawn = Polygons.Bounds(drawing.Lines);
        int? SideOf(Segment segment)
        {
            double x = (segment.Middle.X - drawn.left) / drawn.Width;
            double y = (segment.Middle.Y - drawn.top) / drawn.Height;
            double width = Math.Abs(segment.To.X - segment.From.X) / drawn.Width;
            double height = Math.Abs(segment.To.Y - segment.From.Y) / drawn.Height;
            if (width > SideShare && Math.Min(y, 1 - y) < BorderShare)
                return y < BorderShare ? 0 : 1;
            if (height > SideShare && Math.Min(x, 1 - x) < BorderShare)
                return x < BorderShare ? 2 : 3;
            return null;
        }
        bool IsInner(PathD line) => Segment.Along(line).All(segment => SideOf(segment) is null);

        if (drawing.Lines.SelectMany(Segment.Along).Select(SideOf).OfType<int>().Distinct().Count() < Sides)
            return null;
        Stroke[] strokes = [.. drawing.Strokes.Where(stroke => IsInner(stroke.Points))];
        Fill[] fills = [.. drawing.Fills.Where(fill => fill.Outlines.Select(Polygons.Closed).All(IsInner))];
        return new(Polygons.Bounds(drawing.Lines.Where(line => !IsInner(line))), new(strokes, fills));
    }

    /// <summary>Whether the largest figure of the walls stands clear of it. Partitions would reach an outer wall.</summary>
    public bool Surrounds(PathsD walls)
    {
        const double ClearShare = 0.03;
        PathsD building = Sheet.Figures(walls)[0];
        RectD bounds = Polygons.Bounds(building);
        double margin = MarginM + ClearShare * Math.Min(Bounds.Width, Bounds.Height);
        return Bounds.Contains(Polygons.Bounds(building.Grown(margin)))
            && bounds.Width * bounds.Height > FilledShare * Bounds.Width * Bounds.Height;
    }
}
