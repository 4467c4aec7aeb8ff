using CamPlace.Core.Geometry;

namespace CamPlace.Core.Buildings;

/// <summary>Classifies a scene as a building, an open floor or a lone object, from what is visible from above.</summary>
internal sealed class LayoutClassifier(OccupancyGrid occupancy, SpanGraph spans, SceneHints hints)
{
    private const double BuildingAreaM2 = 50;
    private const double OpenFloorAreaM2 = 6;
    private const double TerrainM = 10;

    private readonly List<int> skySpans = spans.SeenFromAbove();

    /// <param name="enclosed">The spans of all rooms, with or without a ceiling.</param>
    /// <param name="roofed">How many of those spans have a ceiling.</param>
    public Layout Classify(List<int> enclosed, int roofed)
    {
        bool hasGround = HasGround();
        bool hasDynamicOutside = hasGround && hints.DynamicBounds.Any(IsInTheOpen);
        bool isBuilding = RoomsDominate(enclosed, hasGround)
            ? roofed > 0 || !hasDynamicOutside
            : spans.Area(roofed) >= BuildingAreaM2 && !hasDynamicOutside;
        return isBuilding ? Layout.Building
            : hasGround ? Layout.OpenFloor
            : Layout.LoneObject;

        bool IsInTheOpen(Box box) => spans.At(box.Centre) is { } index && spans.IsSky(index) && !enclosed.Contains(index);
    }

    /// <summary>
    /// Whether rooms take up much of the area that rises above their floor, or above the ground if they start in a basement.
    /// One booth on a site full of machines does not.
    /// </summary>
    private bool RoomsDominate(List<int> enclosed, bool hasGround)
    {
        if (enclosed.Count == 0)
            return false;
        int ground = hasGround ? skySpans.Select(index => spans[index].Bottom).Order().ElementAt(skySpans.Count / 10) : 0;
        int level = Math.Max(ground, enclosed.Min(index => spans[index].Bottom)) + occupancy.LayersIn(0.5);
        return enclosed.Count > 0.3 * skySpans.Count(index => spans[index].Bottom > level);
    }

    /// <summary>Whether much of the scene is one level that people could walk on, or wide terrain.</summary>
    private bool HasGround()
    {
        Vec3 size = hints.Bounds.Size;
        bool isTerrain = Math.Min(size.X, size.Y) >= TerrainM && spans.Area(skySpans.Count) > 0.8 * size.X * size.Y;
        if (isTerrain || skySpans.Count == 0)
            return isTerrain;

        // The ground is at the bottom of the scene, unless it is the top of a thick block. A block has more area than a
        // table.
        double[] heights = [.. skySpans.Select(index => spans.PointIn(index).Z - occupancy.LayerHeight).Order()];
        double level = heights[heights.Length / 10];
        double tolerance = Math.Max(0.3, (hints.Bounds.Max.Z - level) / 8);
        double area = spans.Area(heights.Count(height => height <= level + tolerance));
        bool isLow = hints.BuiltUp.IsEmpty || level <= hints.BuiltUp.Min.Z + 0.5;
        bool isBlock = area >= BuildingAreaM2 && hints.Bounds.Max.Z > level + 1;
        return (isLow || isBlock) && area >= Math.Max(OpenFloorAreaM2, 0.3 * size.X * size.Y);
    }
}
