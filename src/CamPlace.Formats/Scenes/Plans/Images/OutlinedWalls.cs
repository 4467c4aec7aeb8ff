namespace CamPlace.Formats.Scenes.Plans.Images;

/// <summary>Finds the walls and columns that are drawn as outlines, empty or hatched, and the windows in any wall.</summary>
internal sealed class OutlinedWalls
{
    // Longer than a bed, a bath or the back of a sofa.
    private const double LongM = 2.6;
    private const double LargestFurnitureM = 4;
    private const double ShortestM = 0.25;
    private const double NarrowestWindowM = 0.35;
    private const double WidestBandM = 0.35;
    private const double LongestPierM = 1;
    private const double ThickestDoorLeafM = 0.05;
    private const double HeaviestOutlineM = 0.085;
    private const double MostlyAlong = 0.3;
    private const double ColumnSpacingM = 2;

    private readonly Sheet sheet;
    private readonly DoorSwings swings;
    private readonly Mask solid;
    private readonly Cells cells;
    private readonly Mask edges;

    public OutlinedWalls(Sheet sheet, DoorSwings swings, Mask solid)
    {
        this.swings = swings;
        this.sheet = sheet;
        this.solid = solid;
        cells = new(sheet, solid);
        edges = solid.Only(cells.Strips).Edge();
    }

    /// <returns>The walls include the solid ones.</returns>
    public (Mask Walls, Mask Windows) Find()
    {
        // A strip that runs along a solid wall is a shelf, or the gap behind furniture.
        Mask besideSolid = EdgesNear(solid.WiderThan(HeaviestOutlineM));
        List<Blob> strips = [.. cells.Strips.Where(strip => Contact(strip, besideSolid) < MostlyAlong)];
        List<Blob> longStrips = [.. strips.Where(strip => strip.LengthM >= LongM)];
        Mask outlined = WithOutlines(longStrips);
        Mask walls;
        if (outlined.AreaM2 > (solid - outlined).AreaM2)
        {
            walls = solid | WithOutlines([.. longStrips, .. ShortWalls(strips, longStrips), .. Columns()]);
            walls |= Bridges(cells.All.Where(IsPier), walls).Where(pier => pier.LengthM < LongestPierM);
        }
        else
        {
            // Where most walls are solid, an outline that stands free is furniture, unless it is as large as a room.
            Mask nearSolid = solid.Dilated(sheet.LineM);
            Mask others = outlined - Bridges(longStrips, solid);
            walls = solid | others.Where(wall => wall.Touches(nearSolid) ? IsSlim(wall) : wall.BreadthM > LargestFurnitureM);
        }

        // A grey wall is whole, even where a tint beside it makes it too pale to be solid.
        walls |= WithOutlines(cells.Strips.Where(strip => strip.ShareIn(solid) > 0.5));
        Mask besideWalls = EdgesNear(walls);
        Mask windows = Bridges(strips.Where(strip => IsPane(strip) && Contact(strip, besideWalls) < MostlyAlong), walls);
        return (walls, windows.Where(window => window.IsPlain && IsSlim(window)));

        bool IsSlim(Blob band) => band.AreaM2 < WidestBandM * band.LengthM;
    }

    private static bool IsPier(Blob cell) =>
        cell.Fullness > 0.985 && cell.BreadthM > ShortestM && cell.LengthM < Math.Min(LongestPierM, 2 * cell.BreadthM);

    private bool IsPane(Blob strip) => strip.LengthM > Math.Max(NarrowestWindowM, 2 * cells.Widths.Widest(strip));

    /// <summary>The short strips that are as thick as some long wall, and are not the back or the arm of a seat.</summary>
    private IEnumerable<Blob> ShortWalls(List<Blob> strips, List<Blob> longStrips)
    {
        IEnumerable<Run> runs = longStrips.SelectMany(strip => strip.Runs);
        KeyValuePair<double, int>[] known = [.. cells.Widths.AlongCentre(runs).CountBy(width => width)];
        Mask longWalls = solid.Only(longStrips);
        Mask joined = (sheet.Ink | longWalls).Where(ink => ink.Touches(longWalls)).Dilated(solid.PixelM);
        Mask besideSeats = EdgesNear(cells.Seats);
        IEnumerable<Blob> found = strips.Where(strip =>
            strip.LengthM is >= ShortestM and < LongM
            && IsKnown(cells.Widths.Widest(strip))
            && (strip.LengthM > Symbols.ShortestFreeWallM || (strip.IsPlain && strip.Touches(joined)))
            && Contact(strip, besideSeats) < MostlyAlong / 2
            && !swings.Sweep(strip)
        );

        // A wall of several layers is whole, even if only one of them has a known thickness.
        Mask besideFound = EdgesNear(solid.Only(found));
        return strips.Where(strip => Contact(strip, besideFound) > (IsPane(strip) ? MostlyAlong : 0.99));

        bool IsKnown(double width) =>
            width > ThickestDoorLeafM
            && known.Sum(pair => Math.Abs(pair.Key - width) <= 0.15 * width + solid.PixelM ? pair.Value : 0) * solid.PixelM
                > LongM / 2;
    }

    /// <summary>Circles and squares that stand far apart, as chairs do not: hatched ones, or three of a size.</summary>
    private IEnumerable<Blob> Columns()
    {
        List<Blob> shapes =
        [
            .. cells
                .All.Union(cells.Strips)
                .Where(cell => cell.IsPlain && cell.BreadthM is > 0.22 and < 0.8 && cell.LengthM < 1.15 * cell.BreadthM)
                .DistinctBy(cell => cell.Runs[0]),
        ];
        ILookup<(int, int), Blob> grid = shapes.ToLookup(shape => Square(shape, 0, 0));
        return shapes.Where(shape =>
            !Around(shape).Any(other => other != shape && AreAlike(shape, other) && other.DistanceTo(shape) < ColumnSpacingM)
            && (shape.ShareIn(cells.Hatching) > 0.08 || shapes.Where(other => AreAlike(shape, other)).Skip(2).Any())
        );

        IEnumerable<Blob> Around(Blob shape) => Enumerable.Range(0, 9).SelectMany(i => grid[Square(shape, i % 3 - 1, i / 3 - 1)]);

        static (int, int) Square(Blob shape, int right, int down) =>
            ((int)(shape.X / ColumnSpacingM) + right, (int)(shape.Y / ColumnSpacingM) + down);

        static bool AreAlike(Blob a, Blob b) =>
            Math.Abs(a.LengthM / b.LengthM - 1) < 0.1 && Math.Abs(a.Fullness - b.Fullness) < 0.025;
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
