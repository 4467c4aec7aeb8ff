using CamPlace.Core.Geometry;

namespace CamPlace.Core.Buildings;

/// <summary>
/// Tells a sealed room from the hollow inside of a room-sized solid, such as a machine, a container or a block of ground. A
/// solid has a single surface with a larger room right behind it. Where that test finds nothing, the winding of the faces
/// decides, but only if the model is wound consistently.
/// </summary>
internal sealed class HollowSolidDetector
{
    private const int ViewpointCount = 4;

    /// <summary>The cosine of the slope of a face that counts as level.</summary>
    private static readonly Interval Level = new(0.95, double.PositiveInfinity);

    /// <summary>The cosine of the slope of a face that counts as upright.</summary>
    private static readonly Interval Upright = new(0, 0.8);

    private readonly OccupancyGrid occupancy;
    private readonly SpanGraph spans;
    private readonly TriangleTree tree;
    private readonly Cavity?[] cavityOf;
    private readonly int groundSpanCount;
    private readonly double givenRegionVolume;
    private readonly bool? outerSideIsFront;

    /// <param name="cavities">The cavities that are large enough to be rooms.</param>
    /// <param name="givenRegionVolume">The volume of the region if the user gave it as a box, or else zero.</param>
    public HollowSolidDetector(
        OccupancyGrid occupancy,
        SpanGraph spans,
        TriangleTree tree,
        List<Cavity> cavities,
        double givenRegionVolume
    )
    {
        this.occupancy = occupancy;
        this.spans = spans;
        this.tree = tree;
        this.givenRegionVolume = givenRegionVolume;
        cavityOf = new Cavity[spans.Count];
        foreach (Cavity cavity in cavities)
            cavity.Members.ForEach(index => cavityOf[index] = cavity);

        List<int> sky = spans.SeenFromAbove();
        groundSpanCount = sky.Count;
        if (cavities.Count < 2)
            return;

        // Rays from above hit the outer side of faces. The winding is trusted if rays within some room hit the same side.
        bool? fromAbove = HitFrontFaces(DownRays(sky, 64), majority: 0.9);
        if (cavities.Any(cavity => HitFrontFaces(SideRays(cavity), majority: 0.8) == fromAbove))
            outerSideIsFront = fromAbove;
    }

    public bool IsSolid(Cavity cavity)
    {
        if (spans.IsFloored(cavity.Standing) ? !HasLevelFloor(cavity) : !HasWalls(cavity))
            return true;
        if (!cavity.IsSealed)
            return false;

        IEnumerable<(Vec3, Vec3)> upward = ViewpointsIn(cavity).Select(point => (point, Vec3.UnitZ));
        return ShareExitingInto(SideRays(cavity), behind => IsLargerRoom(behind, cavity) || IsOpenSite(behind, cavity)) > 0.6
            || ShareExitingInto(upward, behind => IsLargerRoom(behind, cavity)) > 0.6
            || (
                outerSideIsFront is { } front
                && !cavity.IsFurnished
                && HitFrontFaces(SideRays(cavity), majority: 0.95) == !front
            );
    }

    /// <summary>The hollow of a boulder, a tank or a statue is rounded at the bottom.</summary>
    public bool HasLevelFloor(Cavity cavity) => ShareHitting(DownRays(cavity.Members, 32), Level) > 0.4;

    private static IEnumerable<int> PickEvenly(List<int> members, int count) =>
        from i in Enumerable.Range(0, Math.Min(count, members.Count))
        select members[(int)(GoldenSequence.At(i + 0.5) * members.Count)];

    private IEnumerable<Vec3> ViewpointsIn(Cavity cavity) =>
        PickEvenly(cavity.Standing, ViewpointCount).Select(index => spans.PointIn(index, spans[index].Height / 2));

    private IEnumerable<(Vec3 Origin, Vec3 Direction)> DownRays(List<int> members, int count) =>
        PickEvenly(members, count).Select(index => (spans.PointIn(index), -Vec3.UnitZ));

    private IEnumerable<(Vec3 Origin, Vec3 Direction)> SideRays(Cavity cavity) =>
        from point in ViewpointsIn(cavity)
        from direction in Compass.Directions
        select (point, direction);

    /// <summary>A room may lack its floor, but a cavity that lacks walls as well is the underside of terrain.</summary>
    private bool HasWalls(Cavity cavity) => ShareHitting(SideRays(cavity), Upright) > 0.5;

    /// <summary>The share of rays that meet a face whose slope has a cosine within limits.</summary>
    private double ShareHitting(IEnumerable<(Vec3 Origin, Vec3 Direction)> rays, Interval cosine) =>
        rays.Average(ray =>
            tree.Cast(ray.Origin, ray.Direction) is { } hit && cosine.Contains(Math.Abs(tree[hit].AreaVector.Normalized().Z))
                ? 1.0
                : 0
        );

    private bool IsLargerRoom(int behind, Cavity cavity) =>
        cavityOf[behind] is { } room && room.Volume > cavity.Volume && room.Floor < cavity.Floor + 0.5;

    /// <summary>An empty shell outdoors is a solid if the ground or the given region around it is much larger.</summary>
    private bool IsOpenSite(int behind, Cavity cavity) =>
        spans.IsSky(behind)
        && !cavity.IsFurnished
        && ((spans[behind].HasFloor && groundSpanCount > 4 * cavity.Members.Count) || givenRegionVolume > 3 * cavity.Volume);

    /// <summary>The share of rays that enter a wanted span after passing through exactly one surface.</summary>
    private double ShareExitingInto(IEnumerable<(Vec3 Origin, Vec3 Direction)> rays, Func<int, bool> isWanted) =>
        rays.Average(ray =>
        {
            if (tree.Cast(ray.Origin, ray.Direction) is not { } hit)
                return 0;

            Vec3 normal = tree[hit].AreaVector.Normalized();
            Vec3 onward = normal * Math.Sign(normal.Dot(ray.Direction));
            Vec3 beyond = hit.Point + onward * occupancy.Grid.VoxelSize * 1.5;
            bool isSingleSurface = !tree.Separates(hit.Point + onward * 1e-3, beyond);
            return isSingleSurface && spans.At(beyond) is { } behind && isWanted(behind) ? 1.0 : 0;
        });

    /// <summary>True if a majority of rays meet the fronts of faces, false if they meet backs, and otherwise null.</summary>
    private bool? HitFrontFaces(IEnumerable<(Vec3 Origin, Vec3 Direction)> rays, double majority)
    {
        int fronts = 0;
        int hits = 0;
        foreach ((Vec3 origin, Vec3 direction) in rays)
        {
            if (tree.Cast(origin, direction) is { } hit)
            {
                fronts += tree[hit].AreaVector.Dot(direction) < 0 ? 1 : 0;
                hits++;
            }
        }
        return fronts > majority * hits ? true
            : hits - fronts > majority * hits ? false
            : null;
    }
}
