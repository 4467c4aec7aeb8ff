namespace CamPlace.Formats.Scenes.Plans.Images;

/// <summary>Finds the walls and columns that are drawn as outlines, empty or hatched, and the windows in any wall.</summary>
internal sealed class OutlinedWalls
{
    // Longer than a bed, a bath or the back of a sofa.
    private const double LongM = 2.6;
    private const double ShortestM = 0.25;
    private const double NarrowestWindowM = 0.35;
    private const double WidestBandM = 0.35;
    private const double LongestPierM = 1;
    private const double ThickestDoorLeafM = 0.05;
    private const double MostlyAlong = 0.3;
    private const double ColumnSpacingM = 2;

    private readonly Sheet sheet;
    private readonly Mask solid;
    private readonly Cells cells;
    private readonly Mask edges;

    public OutlinedWalls(Sheet sheet, Mask solid)
    {
        this.sheet = sheet;
        this.solid = solid;
        cells = new(sheet, solid);
        edges = solid.Only(cells.Strips).Edge();
    }

    /// <returns>The walls include the solid ones.</returns>
    public (Mask Walls, Mask Windows) Find()
    {
        // A strip that runs along a solid wall is a shelf, or the gap behind furniture.
        Mask besideSolid = EdgesNear(solid);
        List<Blob> strips = [.. cells.Strips.Where(strip => Contact(strip, besideSolid) < MostlyAlong)];
        List<Blob> longStrips = [.. strips.Where(strip => strip.LengthM >= LongM)];
        Mask outlined = WithOutlines(longStrips);
        Mask walls;
        if (outlined.AreaM2 > solid.AreaM2)
        {
            walls = solid | WithOutlines([.. longStrips, .. ShortWalls(strips, longStrips), .. Columns()]);
            walls |= Bridges(cells.All.Where(IsPier), walls).Where(pier => pier.LengthM < LongestPierM);
        }
        else
        {
            // Where most walls are solid, an outline that stands free is furniture.
            Mask nearSolid = solid.Dilated(sheet.LineM);
            walls = solid | (outlined - Bridges(longStrips, solid)).Where(wall => wall.Touches(nearSolid) && IsSlim(wall));
        }

        // Outlines that are heavy enough to pass for solid walls leave a slit between them.
        walls |= solid.Only(
            cells.Strips.Where(strip => Contact(strip, besideSolid) > 0.95 && cells.Widths.Widest(strip) < WidestBandM)
        );
        Mask besideWalls = EdgesNear(walls);
        Mask windows = Bridges(strips.Where(strip => IsPane(strip) && Contact(strip, besideWalls) < MostlyAlong), walls);
        return (walls, windows.Where(window => window.IsPlain && IsSlim(window)));

        bool IsSlim(Blob band) => band.AreaM2 < WidestBandM * band.LengthM;
    }

    private static bool IsPier(Blob cell) =>
        cell.IsPlain && cell.BreadthM > ShortestM && cell.LengthM < Math.Min(LongestPierM, 2 * cell.BreadthM);

    private bool IsPane(Blob strip) => strip.LengthM > Math.Max(NarrowestWindowM, 2 * cells.Widths.Widest(strip));

    /// <summary>The short strips that are as thick as some long wall, and are not the back or the arm of a seat.</summary>
    private IEnumerable<Blob> ShortWalls(List<Blob> strips, List<Blob> longStrips)
    {
        KeyValuePair<double, int>[] known = [.. cells.Widths.AlongCentre(longStrips.SelectMany(strip => strip.Runs)).CountBy(width => width)];
        Mask besideSeats = EdgesNear(cells.Seats);
        return strips.Where(strip =>
            strip.LengthM is >= ShortestM and < LongM
            && IsKnown(cells.Widths.Widest(strip))
            && (strip.IsPlain || strip.LengthM > 0.8)
            && Contact(strip, besideSeats) < MostlyAlong / 2
        );

        bool IsKnown(double width) =>
            width > ThickestDoorLeafM
            && known.Sum(pair => Math.Abs(pair.Key - width) <= 0.15 * width + solid.PixelM ? pair.Value : 0) * solid.PixelM
                > LongM / 2;
    }

    /// <summary>Circles and squares of one size that stand far apart, as chairs do not.</summary>
    private IEnumerable<Blob> Columns()
    {
        List<Blob> shapes =
        [
            .. cells
                .All.Union(cells.Strips)
                .Where(cell => cell.IsPlain && cell.BreadthM is > 0.22 and < 0.8 && cell.LengthM < 1.15 * cell.BreadthM)
                .DistinctBy(cell => cell.Runs[0]),
        ];
        return shapes.Where(shape =>
        {
            List<Blob> alike = [.. shapes.Where(other => Math.Abs(other.LengthM / shape.LengthM - 1) < 0.1)];
            bool repeats = alike.Count >= 3 || shape.ShareIn(cells.Hatching) > 0.1;
            return repeats && alike.All(other => other == shape || other.DistanceTo(shape) > ColumnSpacingM);
        });
    }

    /// <summary>The bands of strips that span a gap from one wall to another.</summary>
    private Mask Bridges(IEnumerable<Blob> strips, Mask walls)
    {
        Mask bands = WithOutlines(strips) - walls;
        return bands.Only(
            Blob.Group(Blob.AllOf(bands & walls.Dilated(sheet.LineM)), Blob.AllOf(bands))
                .Where(ends => ends.Max(a => ends.Max(a.DistanceTo)) > Math.Max(NarrowestWindowM, 0.6 * ends.Key.LengthM))
                .Select(ends => ends.Key)
        );
    }

    private Mask WithOutlines(IEnumerable<Blob> strips)
    {
        Mask insides = solid.Only(strips);
        return (insides | (insides.Dilated(sheet.LineM) & sheet.Ink)).WiderThan(sheet.ThinnestWallM);
    }

    private Mask EdgesNear(Mask mask) => edges & mask.Dilated(sheet.LineM);

    /// <summary>The share of a strip's edge that is among the given edges.</summary>
    private double Contact(Blob strip, Mask someEdges) => (double)strip.Count(someEdges) / Math.Max(1, strip.Count(edges));
}
