namespace CamPlace.Formats.Scenes.Plans.Images;

/// <summary>The areas of paper that lines enclose, sorted by what they could be.</summary>
internal sealed class Cells
{
    private const double WidestWallM = 0.55;
    private const double WidestOpenWallM = 0.33;
    private const double WidestHatchM = 0.2;
    private const double LongestHatchM = 0.8;
    private const int FewestHatchCells = 30;
    private const double NarrowestStairM = 0.75;
    private const double LongestTreadM = 2.6;
    private const double WidestSeatM = 0.7;

    public Cells(Sheet sheet, Mask solid)
    {
        Mask paper = ~sheet.Lines();
        WidthMap paperWidths = new(paper);
        All = Blob.AllOf(paper);
        var widths = All.ToDictionary(cell => cell, paperWidths.Widest);
        Mask narrow = paper.Only(All.Where(cell => widths[cell] <= WidestWallM));
        Mask small = paper.Only(HatchCells([.. All.Where(cell => widths[cell] <= WidestHatchM)]));
        Seats = paper.Only(All.Where(cell => widths[cell] is > 0.35 and <= WidestSeatM && cell.IsPlain));

        // The cells of a hatch join into the wall that they fill. A wider field of them is a tiled floor.
        Mask joined = small.Closed(sheet.LineM + paper.PixelM) - solid;
        Mask strips = (narrow - small) | (joined - joined.WiderThan(NarrowestStairM)) | OpenStrips(paper - narrow, sheet.Strokes);
        Hatching = joined - small;

        // The treads of a stair are strips too, but side by side they are wider than any wall.
        Mask fields = strips.Closed(sheet.LineM + paper.PixelM).WiderThan(NarrowestStairM);
        Widths = new(strips);
        Strips = [.. Blob.AllOf(strips).Where(strip => !IsTread(strip))];

        bool IsTread(Blob strip) =>
            strip.LengthM < LongestTreadM
                ? strip.ShareIn(fields) > 0.6
                : strip.ShareIn(fields) > 0.9 && Widths.Widest(strip) > WidestHatchM;
    }

    public List<Blob> All { get; }

    /// <summary>Those that are narrow enough to be the inside of a wall or a window.</summary>
    public List<Blob> Strips { get; }

    /// <summary>Of the strips.</summary>
    public WidthMap Widths { get; }

    /// <summary>The lines that cross hatched strips.</summary>
    public Mask Hatching { get; }

    /// <summary>Those that are too wide for a wall and too narrow for a room.</summary>
    public Mask Seats { get; }

    /// <summary>The short cells, and the longer ones where the same hatch crosses a corner or a thick wall.</summary>
    private static IEnumerable<Blob> HatchCells(List<Blob> thin)
    {
        ILookup<int, Blob> slanted = thin.Where(cell => cell.LengthM <= LongestHatchM && cell.LengthM > 2 * cell.BreadthM)
            .ToLookup(Direction);
        return thin.Where(cell =>
            cell.LengthM <= LongestHatchM
            || (cell.LengthM <= 2 * LongestHatchM && slanted[Direction(cell)].Count() >= FewestHatchCells)
        );

        static int Direction(Blob cell) => (int)Math.Round((cell.AngleDeg + 180) / 15) % 12;
    }

    /// <summary>The insides of long walls whose ends are not closed, or whose lines a scan has broken.</summary>
    private static Mask OpenStrips(Mask paper, Mask strokes)
    {
        Mask rooms = paper.Opened(WidestOpenWallM);
        Mask notLines = (rooms | strokes).Dilated(paper.PixelM);
        return (paper - rooms).Where(strip =>
            strip.LengthM > LongestTreadM && strip.Count(notLines) * paper.PixelM < 0.2 * strip.LengthM
        );
    }
}
