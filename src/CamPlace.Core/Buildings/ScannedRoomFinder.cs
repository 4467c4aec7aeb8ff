using CamPlace.Core.Geometry;

namespace CamPlace.Core.Buildings;

/// <summary>
/// Finds a room that is too low or too full of holes for the other rules, as a scan may be. A scan's faces look toward the
/// scanner, so the room is where the fronts of faces surround a point. The inside of a solid shows their backs.
/// </summary>
internal static class ScannedRoomFinder
{
    private const double LeastHeightM = 1.5;
    private const double LeastAreaM2 = 1.5;
    private const double LevelCosine = 0.9;

    /// <summary>The room is most of the model: under a ceiling on at least this share of its plan.</summary>
    private const double LeastShare = 0.3;

    /// <summary>How many of the level rays must meet a wall. A scan often misses whole walls.</summary>
    private const int LeastWalls = 3;

    /// <returns>The room's spans, and the layer of its ceiling. Null if the model is no such room.</returns>
    public static (List<int> Members, int Ceiling)? Find(OccupancyGrid occupancy, SpanGraph spans, Surfaces surfaces)
    {
        int leastLayers = occupancy.LayersIn(LeastHeightM);
        List<int> tall = [.. Enumerable.Range(0, spans.Count).Where(index => spans[index].Height >= leastLayers)];
        double leastArea = Math.Max(LeastAreaM2, LeastShare * spans.Area(spans.SeenFromAbove().Count));
        List<int> covered = tall.FindAll(index => !spans.IsSky(index));
        if (spans.Area(covered.Count) < leastArea)
            return null;

        covered = covered.FindAll(index => (IsLevel(index, Vec3.UnitZ) || IsLevel(index, -Vec3.UnitZ)) && IsSurrounded(index));
        if (spans.Area(covered.Count) < leastArea)
            return null;

        int ceiling = covered.Select(index => spans[index].Top).Order().ElementAt(covered.Count / 2);
        IEnumerable<int> underHoles = tall.Where(index =>
            spans.IsSky(index) && spans[index].Bottom + leastLayers <= ceiling && IsSurrounded(index)
        );
        return ([.. covered, .. underHoles], ceiling);

        // The hollow of a tank has neither a level floor nor a level ceiling.
        bool IsLevel(int index, Vec3 direction) =>
            surfaces.Tree.Cast(spans.PointIn(index), direction) is { } hit
            && Math.Abs(surfaces.Tree[hit].AreaVector.Normalized().Z) > LevelCosine;

        bool IsSurrounded(int index)
        {
            Vec3 point = spans.PointIn(index, leastLayers - 1);
            return Compass.Directions.Count(direction => surfaces.FrontAlong(point, direction) is not null) >= LeastWalls;
        }
    }
}
