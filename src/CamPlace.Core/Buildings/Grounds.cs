using CamPlace.Core.Geometry;

namespace CamPlace.Core.Buildings;

/// <summary>
/// Decides, from what is seen of a scene from above, whether it is about its rooms, its floor or a lone object.
/// </summary>
internal sealed class Grounds(Lattice lattice, Shafts shafts, Clues clues)
{
    private const double BuildingAreaM2 = 50;
    private const double OpenFloorAreaM2 = 6;
    private const double TerrainM = 10;

    private readonly List<int> tops = shafts.SeenFromAbove();

    /// <param name="enclosed">The shafts of all rooms, with or without a ceiling.</param>
    /// <param name="roofed">How many of them have one.</param>
    public Layout LayoutWith(List<int> enclosed, int roofed)
    {
        bool hasGround = HasGround();
        bool isBusyOutside = hasGround && clues.Movers.Any(IsInTheOpen);
        bool isBuilding = Dominates(enclosed)
            ? roofed > 0 || !isBusyOutside
            : shafts.Area(roofed) >= BuildingAreaM2 && !isBusyOutside;
        return isBuilding ? Layout.Building
            : hasGround ? Layout.OpenFloor
            : Layout.LoneObject;

        bool IsInTheOpen(Box mover) => shafts.At(mover.Centre) is { } index && shafts.IsSky(index) && !enclosed.Contains(index);
    }

    /// <summary>Whether rooms cover much of what rises above their floor, unlike a booth in a yard full of machines.</summary>
    private bool Dominates(List<int> enclosed)
    {
        if (enclosed.Count == 0)
            return false;
        int level = enclosed.Min(index => shafts[index].Bottom) + lattice.LayersIn(0.5);
        return enclosed.Count > 0.3 * tops.Count(index => shafts[index].Bottom > level);
    }

    /// <summary>Whether much of the scene is one level that people could walk on, or wide terrain.</summary>
    private bool HasGround()
    {
        Vec3 size = clues.Bounds.Size;
        bool isTerrain = Math.Min(size.X, size.Y) >= TerrainM && shafts.Area(tops.Count) > 0.8 * size.X * size.Y;
        if (isTerrain || tops.Count == 0)
            return isTerrain;

        // Ground is at the bottom of the scene, unless it is a thick block. That is told from a table by its size.
        double[] heights = [.. tops.Select(index => shafts.PointIn(index).Z - lattice.LayerHeight).Order()];
        double level = heights[heights.Length / 10];
        double slack = Math.Max(0.3, (clues.Bounds.Max.Z - level) / 8);
        double area = shafts.Area(heights.Count(height => height <= level + slack));
        bool isLow = clues.BuiltUp.IsEmpty || level <= clues.BuiltUp.Min.Z + 0.5;
        bool isBlock = area >= BuildingAreaM2 && clues.Bounds.Max.Z > level + 1;
        return (isLow || isBlock) && area >= Math.Max(OpenFloorAreaM2, 0.3 * size.X * size.Y);
    }
}
