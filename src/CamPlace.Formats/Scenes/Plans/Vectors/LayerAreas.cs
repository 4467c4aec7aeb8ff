using Clipper2Lib;

namespace CamPlace.Formats.Scenes.Plans.Vectors;

/// <summary>The areas that a drawing's lines stand for, when it is known what all of them are.</summary>
internal static class LayerAreas
{
    public const double SingleLineM = 0.1;

    /// <summary>Lines that are closer are faces of one wall. A door is wider.</summary>
    private const double OpenWallM = 0.55;

    /// <summary>A closed outline that is narrower is a thick wall or a column, and no room.</summary>
    private const double ClosedWallM = 0.85;

    private const double PaneM = 0.04;
    private const double ThinnestM = 0.03;
    private const double ShortestLineM = 0.3;

    /// <returns>The walls, and the share of their length that was drawn as single lines.</returns>
    public static (PathsD Area, double SingleShare) Walls(Drawing drawing, Ink ink, double singleLineM = SingleLineM)
    {
        Stroke[] lines = [.. drawing.Strokes.Where(stroke => stroke.Width == 0 && !stroke.IsDashed)];
        PathsD solids = ink.Solids(drawing).Grown(Ink.MarginM);
        PathsD inked = Polygons.Union([.. ink.Of(lines.SelectMany(line => line.Segments)), .. solids]);
        PathsD insides = inked.Cells().Where(cell => cell.IsNarrowerThan(ClosedWallM)).Joined();
        PathsD filled = Polygons.Union([.. inked, .. insides]).Closing(OpenWallM);
        PathsD walls = filled.Opening(ThinnestM + 2 * Ink.MarginM);

        PathsD rest = Polygons.ClipLines([.. lines.Select(line => line.Points)], walls.Grown(Ink.MarginM), ClipType.Difference);
        PathsD single = ink.Of(rest.SelectMany(Segment.Along))
            .Pieces()
            .Where(piece => Polygons.Extent(piece) >= ShortestLineM)
            .Joined()
            .Grown(singleLineM / 2 - Ink.MarginM);
        double singleLength = single.Perimeter();
        PathsD area = Polygons.Union([.. walls.Grown(-Ink.MarginM), .. single]).Simplified();
        return (area, singleLength == 0 ? 0 : singleLength / (singleLength + walls.Perimeter()));
    }

    /// <summary>Panes, and the space between the two lines of a window in a thick wall, which is no room.</summary>
    public static PathsD Glazing(Drawing drawing, PathsD walls, Ink ink)
    {
        PathsD panes = Walls(DoorSwings.Remove(drawing), ink, PaneM).Area;
        if (panes.Count == 0)
            return [];
        PathsD near = panes.Grown(Ink.MarginM);
        IEnumerable<PathsD> reveals = Polygons.Union([.. near, .. walls])
            .Cells()
            .Where(cell => cell.IsNarrowerThan(ClosedWallM))
            .Select(cell => cell.Grown(2 * Ink.MarginM))
            .Where(cell => cell.Overlap(near).Count > 1);

        // The opening removes the slivers that are left where a pane runs along a wall.
        return Polygons.Union([.. panes, .. reveals.Joined()]).Minus(walls).Opening(PaneM / 4);
    }

    /// <summary>Furniture: whatever the lines enclose. A line that encloses nothing, such as a screen, is kept thin.</summary>
    public static PathsD Filled(Drawing drawing, Ink ink)
    {
        IEnumerable<Segment> lines = drawing.Strokes.Where(stroke => !stroke.IsDashed).SelectMany(stroke => stroke.Segments);
        PathsD inked = Polygons.Union([.. ink.Of(lines), .. ink.Solids(drawing)]);
        return Polygons.Union(inked.Where(Clipper.IsPositive)).Simplified();
    }
}
