using Clipper2Lib;

namespace CamPlace.Formats.Scenes.Plans.Vectors;

/// <summary>
/// Collects what a page paints, in order and within the clipping path. Paler paint erases darker: many programs fill the
/// whole building with black, and then paint its rooms and doorways over it.
/// </summary>
internal sealed class Canvas
{
    private const double WhiteTone = 0.97;

    private const double PalerBy = 0.2;

    /// <summary>Bounds the time: after this many comparisons of figures, paint no longer erases.</summary>
    private const long MaxComparisons = 200_000_000;
    private const int ComparisonsPerClippedPoint = 100;

    private readonly List<(RectD Bounds, Stroke? Stroke, Fill? Fill)> figures = [];
    private long comparisons;

    public Drawing Drawing =>
        new(
            [.. figures.Select(figure => figure.Stroke).OfType<Stroke>()],
            [.. figures.Select(figure => figure.Fill).OfType<Fill>()]
        );

    public void Add(Fill fill, PathsD clip, bool isOpaque)
    {
        if (!Holds(clip, fill.Outlines))
            fill = fill with { Outlines = Polygons.Union(fill.Outlines, fill.Rule).Overlap(clip) };
        if (fill.Outlines.Count == 0)
            return;
        if (isOpaque && fill.Tone > PalerBy)
            Erase(Polygons.Union(fill.Outlines, fill.Rule), fill.Tone);
        if (fill.Tone < WhiteTone)
            figures.Add((Polygons.Bounds(fill.Outlines), null, fill));
    }

    public void Add(Stroke stroke, PathsD clip, bool isOpaque)
    {
        PathsD lines = [stroke.Points];
        foreach (PathD line in Holds(clip, lines) ? lines : Polygons.ClipLines(lines, clip, ClipType.Intersection))
        {
            if (stroke.Tone < WhiteTone)
                figures.Add((Polygons.Bounds([line]), stroke with { Points = line }, null));
            else if (isOpaque && !stroke.IsDashed)
                Erase(Polygons.Band(line, stroke.Weight, stroke.HasCaps), stroke.Tone);
        }
    }

    /// <summary>The quick case: the clipping path is a rectangle round the figure.</summary>
    private static bool Holds(PathsD clip, PathsD figure)
    {
        const double Rounding = 1e-6;
        RectD bounds = Polygons.Bounds(clip);
        return clip is [{ Count: 4 }]
            && clip.Area() >= (1 - Rounding) * bounds.Width * bounds.Height
            && bounds.Contains(Polygons.Bounds(figure));
    }

    private void Erase(PathsD area, double tone)
    {
        // A line along the edge of the area is still half seen.
        const double EdgePoints = 0.05;
        if (area.Count == 0 || comparisons > MaxComparisons)
            return;
        RectD bounds = Polygons.Bounds(area);
        PathsD inside = area.Grown(-EdgePoints);
        int corners = area.Sum(outline => outline.Count);
        int count = figures.Count;
        comparisons += count;
        for (int i = 0; i < count; i++)
        {
            (RectD other, Stroke? stroke, Fill? fill) = figures[i];
            if (comparisons > MaxComparisons)
                return;
            if (other.right < bounds.left || other.left > bounds.right || other.bottom < bounds.top || other.top > bounds.bottom)
                continue;
            if (fill?.Tone < tone - PalerBy)
            {
                comparisons += ComparisonsPerClippedPoint * (corners + fill.Outlines.Sum(outline => (long)outline.Count));
                PathsD rest = Polygons.Union(fill.Outlines, fill.Rule).Minus(area);
                figures[i] = (other, null, rest.Count > 0 ? fill with { Outlines = rest } : null);
            }
            else if (stroke?.Tone < tone - PalerBy)
            {
                comparisons += ComparisonsPerClippedPoint * (corners + (long)stroke.Points.Count);
                figures[i] = default;
                foreach (PathD part in Polygons.ClipLines([stroke.Points], inside, ClipType.Difference))
                    figures.Add((Polygons.Bounds([part]), stroke with { Points = part }, null));
            }
        }
    }
}
