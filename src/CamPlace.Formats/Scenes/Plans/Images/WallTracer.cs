namespace CamPlace.Formats.Scenes.Plans.Images;

/// <summary>What a sheet shows of a building.</summary>
/// <param name="FromSingleLines">No wall is drawn with a thickness, so every long line was taken for one.</param>
internal sealed record TracedMasks(Mask Walls, Mask Windows, bool FromSingleLines);

/// <summary>Combines the ways in which walls are drawn.</summary>
internal static class WallTracer
{
    private const double ShortestLineM = 1.5;
    private const double LeastShareOfLines = 0.25;

    public static TracedMasks Trace(Sheet sheet, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        Mask solid = SolidWalls.Find(sheet);
        cancellation.ThrowIfCancellationRequested();
        (Mask walls, Mask panes) = new OutlinedWalls(sheet, solid).Find();
        cancellation.ThrowIfCancellationRequested();
        Mask windows = Windows.Find(sheet, walls, panes);
        cancellation.ThrowIfCancellationRequested();
        Mask building = Building.Of(sheet, Symbols.Without(walls | windows));
        Mask lines = sheet.Ink.Where(line => line.LengthM > ShortestLineM);
        if (building.AreaM2 >= LeastShareOfLines * lines.AreaM2)
            return new(walls & building, windows & building, false);
        return new(Building.Of(sheet, lines.Dilated(sheet.ThinnestWallM / 2)), walls.Blank(), true);
    }
}
