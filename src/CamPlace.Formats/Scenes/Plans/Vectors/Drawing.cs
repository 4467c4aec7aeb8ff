using CamPlace.Core;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using Clipper2Lib;

namespace CamPlace.Formats.Scenes.Plans.Vectors;

/// <summary>A polyline. A closed one repeats its first point.</summary>
internal sealed record Stroke(PathD Points, string Layer = "")
{
    /// <summary>Its width, if it stands for a band of that width. Zero for a line.</summary>
    public double Width { get; init; }

    /// <summary>The weight of its pen, in any unit: it only ranks the lines of one drawing.</summary>
    public double Weight { get; init; }

    /// <summary>From 0 for black to 1 for white.</summary>
    public double Tone { get; init; }

    /// <summary>Whether a band reaches half its width past each end.</summary>
    public bool HasCaps { get; init; }

    public bool IsDashed { get; init; }

    public IEnumerable<Segment> Segments => Segment.Along(Points);

    public Stroke Scaled(double factor) => this with { Points = Clipper.ScalePath(Points, factor), Width = Width * factor };
}

/// <summary>A filled or hatched area.</summary>
internal sealed record Fill(PathsD Outlines, FillRule Rule, string Layer = "")
{
    /// <summary>From 0 for black to 1 for white.</summary>
    public double Tone { get; init; }
}

/// <summary>The lines and filled areas of a vector drawing.</summary>
internal sealed record Drawing(IReadOnlyList<Stroke> Strokes, IReadOnlyList<Fill> Fills)
{
    /// <summary>docs/scenes.md states the same figure.</summary>
    public const int MaxPoints = 5_000_000;

    private const int MaxUnderlayPoints = 200_000;

    public bool IsEmpty => Strokes.Count == 0 && Fills.Count == 0;

    /// <summary>The strokes, and the outlines of the fills.</summary>
    public IEnumerable<PathD> Lines =>
        Strokes.Select(stroke => stroke.Points).Concat(Fills.SelectMany(fill => fill.Outlines).Select(Polygons.Closed));

    public static void CheckPoints(string path, double count)
    {
        if (count > MaxPoints)
        {
            throw new InputException(
                FormattableString.Invariant($"{path}: the drawing has more than the limit of {MaxPoints:N0} points. ")
                    + "Export the plan again with fewer layers, or without its hatching."
            );
        }
    }

    public Drawing OnLayers(IReadOnlySet<string> layers) =>
        new([.. Strokes.Where(stroke => layers.Contains(stroke.Layer))], [.. Fills.Where(fill => layers.Contains(fill.Layer))]);

    public Drawing Scaled(double factor) =>
        new(
            [.. Strokes.Select(line => line.Scaled(factor))],
            [.. Fills.Select(fill => fill with { Outlines = Clipper.ScalePaths(fill.Outlines, factor) })]
        );

    /// <summary>What lies within an outline, or everything if there is none.</summary>
    public Drawing Within(PathD? outline)
    {
        if (outline is null)
            return this;
        IEnumerable<Stroke> strokes = Strokes.SelectMany(stroke =>
            Polygons.ClipLines([stroke.Points], [outline], ClipType.Intersection).Select(part => stroke with { Points = part })
        );
        IEnumerable<Fill> fills = Fills.Select(fill =>
            fill with { Outlines = Clipper.Intersect(fill.Outlines, [outline], fill.Rule, PlanPoints.Decimals) }
        );
        return new([.. strokes], [.. fills.Where(fill => fill.Outlines.Count > 0)]);
    }

    /// <summary>The drawing as a background. If it has too many points, the smallest figures are left out.</summary>
    public Underlay ToUnderlay(RectD sheet)
    {
        List<Vec3[]> lines = [];
        int points = 0;
        foreach (PathD line in Lines.OrderByDescending(line => Polygons.Extent([line])))
        {
            if (points + line.Count > MaxUnderlayPoints)
                continue;
            points += line.Count;
            lines.Add([.. line.Select(Polygons.Lifted)]);
        }

        // Clipper2 calls the highest Y the bottom.
        return new(new(sheet.left, sheet.bottom, 0), new(sheet.Width, 0, 0), new(0, -sheet.Height, 0)) { Lines = lines };
    }
}
