namespace CamPlace.Formats.Scenes.Plans.Images;

/// <summary>What a sheet shows of a building.</summary>
/// <param name="FromSingleLines">No wall is drawn with a thickness, so every long line was taken for one.</param>
internal sealed record TracedMasks(Mask Walls, Mask Windows, bool FromSingleLines);

/// <summary>Combines the ways in which walls are drawn.</summary>
internal static class WallTracer
{
    private const double ShortestLineM = 1.5;
    private const double WidestCavityM = 0.45;
    private const double LeastShareOfLines = 0.25;

    public static TracedMasks Trace(Sheet sheet, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        DoorSwings swings = new(sheet);
        Mask solid = swings.WithoutLeaves(SolidWalls.Find(sheet));
        cancellation.ThrowIfCancellationRequested();
        (Mask walls, Mask panes) = new OutlinedWalls(sheet, swings, solid).Find();
        cancellation.ThrowIfCancellationRequested();
        Mask windows = Windows.Find(sheet, swings, walls, panes);
        cancellation.ThrowIfCancellationRequested();
        Mask building = Building.Of(sheet, Symbols.Without(sheet, walls | windows));
        Mask lines = sheet.Ink.Where(line => line.LengthM > ShortestLineM);
        bool hasCorners = Blob.AllOf(building).Any(wall => wall.BreadthM > ShortestLineM);
        if (hasCorners || sheet.IsPatterned || building.AreaM2 >= LeastShareOfLines * lines.AreaM2)
            return new((walls & building) | Cavities(building), windows & building, false);
        return new(Building.Of(sheet, lines.Dilated(sheet.ThinnestWallM / 2)), walls.Blank(), true);
    }

    /// <summary>Ducts and the slits between the layers of a wall, which would count as rooms that no camera can see.</summary>
    private static Mask Cavities(Mask building)
    {
        Mask holes = (~building).Where(hole => hole.AreaM2 < WidestCavityM * hole.Box.Diagonal);
        WidthMap widths = new(holes);
        return holes.Where(hole => widths.Widest(hole) < WidestCavityM && !hole.TouchesBorderOf(holes));
    }
}
