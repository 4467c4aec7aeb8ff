using CamPlace.Core.Geometry;

namespace CamPlace.Core.Buildings;

/// <summary>
/// Tells a sealed room from the hollow of a body as large as one, such as a machine, a container or a block of ground.
/// A body is a single skin with a larger room right behind it. Where that is not plain, winding decides,
/// but only in a model whose winding has proved consistent.
/// </summary>
internal sealed class Bodies
{
    private const int Viewpoints = 4;
    private const int Bearings = 8;

    /// <summary>The cosines of the slope of faces that count as level, and as upright.</summary>
    private static readonly Interval Level = new(0.95, double.PositiveInfinity);
    private static readonly Interval Upright = new(0, 0.8);

    private readonly Lattice lattice;
    private readonly Shafts shafts;
    private readonly TriangleTree tree;
    private readonly Cavity?[] cavityOf;
    private readonly int groundShafts;
    private readonly double focusVolume;
    private readonly bool? outerSideIsFront;

    /// <param name="cavities">All that are large enough to be rooms.</param>
    /// <param name="focusVolume">That of the region, if the user gave it as a box, or else zero.</param>
    public Bodies(Lattice lattice, Shafts shafts, TriangleTree tree, List<Cavity> cavities, double focusVolume)
    {
        this.lattice = lattice;
        this.shafts = shafts;
        this.tree = tree;
        this.focusVolume = focusVolume;
        cavityOf = new Cavity[shafts.Count];
        foreach (Cavity cavity in cavities)
            cavity.Members.ForEach(index => cavityOf[index] = cavity);

        List<int> sky = shafts.SeenFromAbove();
        groundShafts = sky.Count;
        if (cavities.Count < 2)
            return;

        // What the sky sees is the outer side. The winding is trusted if some room shows that side too.
        bool? fromAbove = SeeFronts(DownRays(sky, 64), majority: 0.9);
        if (cavities.Any(cavity => SeeFronts(SideRays(cavity), majority: 0.8) == fromAbove))
            outerSideIsFront = fromAbove;
    }

    public bool IsBody(Cavity cavity)
    {
        if (shafts.IsFloored(cavity.Standing) ? !HasLevelFloor(cavity) : !HasWalls(cavity))
            return true;
        if (!cavity.IsSealed)
            return false;

        IEnumerable<(Vec3, Vec3)> upward = Middles(cavity).Select(point => (point, Vec3.UnitZ));
        return ShareComingOut(SideRays(cavity), behind => IsLargerRoom(behind, cavity) || IsOpenSite(behind, cavity)) > 0.6
            || ShareComingOut(upward, behind => IsLargerRoom(behind, cavity)) > 0.6
            || (outerSideIsFront is { } front && !cavity.IsFurnished && SeeFronts(SideRays(cavity), majority: 0.95) == !front);
    }

    /// <summary>The hollow of a boulder, a tank or a statue is rounded at the bottom.</summary>
    public bool HasLevelFloor(Cavity cavity) => ShareMeeting(DownRays(cavity.Members, 32), Level) > 0.4;

    private static IEnumerable<int> Spread(List<int> members, int count) =>
        from i in Enumerable.Range(0, Math.Min(count, members.Count))
        select members[(int)(GoldenSequence.At(i + 0.5) * members.Count)];

    private IEnumerable<Vec3> Middles(Cavity cavity) =>
        Spread(cavity.Standing, Viewpoints).Select(index => shafts.PointIn(index, shafts[index].Height / 2));

    private IEnumerable<(Vec3 Origin, Vec3 Direction)> DownRays(List<int> members, int count) =>
        Spread(members, count).Select(index => (shafts.PointIn(index), -Vec3.UnitZ));

    private IEnumerable<(Vec3 Origin, Vec3 Direction)> SideRays(Cavity cavity) =>
        from point in Middles(cavity)
        from turn in Enumerable.Range(0, Bearings)
        let angle = (turn + 0.3) * Math.Tau / Bearings
        select (point, new Vec3(Math.Cos(angle), Math.Sin(angle), 0));

    /// <summary>A room may lack its floor, but what lacks walls as well is the underside of a hill.</summary>
    private bool HasWalls(Cavity cavity) => ShareMeeting(SideRays(cavity), Upright) > 0.5;

    /// <summary>The share of rays that meet a face whose slope has a cosine within limits.</summary>
    private double ShareMeeting(IEnumerable<(Vec3 Origin, Vec3 Direction)> rays, Interval cosine) =>
        rays.Average(ray =>
            tree.Cast(ray.Origin, ray.Direction) is { } hit && cosine.Contains(Math.Abs(tree[hit].AreaVector.Normalized().Z))
                ? 1.0
                : 0
        );

    private bool IsLargerRoom(int behind, Cavity cavity) =>
        cavityOf[behind] is { } room && room.Volume > cavity.Volume && room.Floor < cavity.Floor + 0.5;

    /// <summary>An empty shell in the open is a body if the ground or the user's region around it is much larger.</summary>
    private bool IsOpenSite(int behind, Cavity cavity) =>
        shafts.IsSky(behind)
        && !cavity.IsFurnished
        && ((shafts[behind].HasFloor && groundShafts > 4 * cavity.Members.Count) || focusVolume > 3 * cavity.Volume);

    /// <summary>The share of rays that come out in a shaft of some kind after passing through exactly one surface.</summary>
    private double ShareComingOut(IEnumerable<(Vec3 Origin, Vec3 Direction)> rays, Func<int, bool> isWanted) =>
        rays.Average(ray =>
        {
            if (tree.Cast(ray.Origin, ray.Direction) is not { } hit)
                return 0;

            Vec3 normal = tree[hit].AreaVector.Normalized();
            Vec3 onward = normal * Math.Sign(normal.Dot(ray.Direction));
            Vec3 beyond = hit.Point + onward * lattice.Grid.VoxelSize * 1.5;
            bool isOneSkin = !tree.Separates(hit.Point + onward * 1e-3, beyond);
            return isOneSkin && shafts.At(beyond) is { } behind && isWanted(behind) ? 1.0 : 0;
        });

    /// <summary>True if a majority of rays meet the fronts of faces, false if they meet backs, and otherwise null.</summary>
    private bool? SeeFronts(IEnumerable<(Vec3 Origin, Vec3 Direction)> rays, double majority)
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
