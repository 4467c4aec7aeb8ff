using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Optimization;

namespace CamPlace.Core.Placing;

/// <summary>The <see cref="SizeRule"/> as a solver sees it. Conflicts between two fixed cameras are not the solver's.</summary>
internal sealed class SizeConstraint : IPairConstraint
{
    private const int Nudges = 48;
    private const int Redraws = 100;
    private const int PackingPositions = 4000;

    private readonly SizeRule rule;
    private readonly Site site;
    private readonly Body[] installed;

    /// <summary>No cameras that are further apart can be in conflict.</summary>
    private readonly double reach;

    /// <summary>A constellation with no conflict, for a start that cannot be separated.</summary>
    private BlockPoint[] fallback = [];

    private SizeConstraint(Site site, double reach)
    {
        this.site = site;
        this.reach = reach;
        rule = new SizeRule(site);
        installed = [.. site.Fixed.Select(camera => new Body(camera))];
    }

    /// <summary>Finds one way to keep the rule. The constraint is null if none is found, or if no camera has a size.</summary>
    /// <param name="spaces">The space of each camera to place.</param>
    public static (SizeConstraint? Constraint, bool CanBeKept) For(Site site, IReadOnlyList<CameraSpace> spaces)
    {
        IEnumerable<Camera> kinds = site.Groups.Select(group => new Camera(group.Model, default));
        double reach = kinds.Concat(site.Fixed).Select(SizeRule.ReachOf).DefaultIfEmpty().Max();
        if (reach == 0)
            return (null, true);

        var constraint = new SizeConstraint(site, reach);
        var random = new Random(1);
        BlockPoint[] drawn = [.. spaces.Select(space => new BlockPoint(space, space.SamplePrior(random)))];
        if ((constraint.TrySeparate(drawn) ?? constraint.TryPack(spaces)) is not { } separated)
            return (null, false);
        constraint.fallback = separated;
        return (constraint, true);
    }

    public IBody BodyOf(BlockPoint point)
    {
        Camera camera = ((CameraSpace)point.Space).Camera(point.Values);
        return new Body(camera with { Pose = WrittenPose.Round(camera.Pose, site.Scene.Axes) });
    }

    public int Conflicts(IReadOnlyList<IBody> bodies)
    {
        // In the order of X, each body needs testing against its next few neighbours only.
        Body[] sorted = [.. bodies.Cast<Body>()];
        Array.Sort(Array.ConvertAll(sorted, body => body.Position.X), sorted);
        int conflicts = 0;
        for (int i = 0; i < sorted.Length; i++)
        {
            conflicts += Count(sorted[i], installed);
            for (int j = i + 1; j < sorted.Length && sorted[j].Position.X - sorted[i].Position.X < reach; j++)
                conflicts += AreInConflict(sorted[i], sorted[j]) ? 1 : 0;
        }
        return conflicts;
    }

    public int ConflictsAdded(IBody body, IReadOnlyList<IBody> others) =>
        Count((Body)body, installed) + Count((Body)body, others);

    public BlockPoint[] Separate(BlockPoint[] points) => TrySeparate(points) ?? fallback;

    /// <summary>Moves each camera that conflicts with an earlier one: by growing steps, and then to anywhere.</summary>
    private BlockPoint[]? TrySeparate(BlockPoint[] points)
    {
        var random = new Random(1);
        List<BlockPoint> placed = [];
        List<IBody> bodies = [];
        foreach (BlockPoint point in points)
        {
            if (!Alternatives(point, random).Any(alternative => TryPlace(alternative, placed, bodies)))
                return null;
        }
        return [.. placed];
    }

    private static IEnumerable<BlockPoint> Alternatives(BlockPoint point, Random random)
    {
        yield return point;
        IBlockSpace space = point.Space;
        for (int i = 0; i < Nudges && point.Values.Length > 0; i++)
            yield return new(space, space.Snap(space.Nudge(point.Values, 0.01 * Math.Pow(1.1, i), random)));
        for (int i = 0; i < Redraws; i++)
            yield return new(space, space.SamplePrior(random));
    }

    /// <summary>Fills each mount from one end, which fits more cameras on a short rail than random draws do.</summary>
    private BlockPoint[]? TryPack(IReadOnlyList<CameraSpace> spaces)
    {
        List<BlockPoint> placed = [];
        List<IBody> bodies = [];
        foreach (IGrouping<CameraSpace, CameraSpace> group in spaces.GroupBy(space => space))
        {
            int wanted = placed.Count + group.Count();
            foreach (double[] values in group.Key.AlongMount(PackingPositions).TakeWhile(_ => placed.Count < wanted))
                TryPlace(new(group.Key, values), placed, bodies);
            if (placed.Count < wanted)
                return null;
        }
        return [.. placed];
    }

    private bool TryPlace(BlockPoint point, List<BlockPoint> placed, List<IBody> bodies)
    {
        IBody body = BodyOf(point);
        if (ConflictsAdded(body, bodies) > 0)
            return false;
        placed.Add(point);
        bodies.Add(body);
        return true;
    }

    private int Count(Body body, IReadOnlyList<IBody> others)
    {
        int conflicts = 0;
        for (int i = 0; i < others.Count; i++)
            conflicts += AreInConflict(body, (Body)others[i]) ? 1 : 0;
        return conflicts;
    }

    private bool AreInConflict(Body first, Body second)
    {
        Vec3 offset = first.Position - second.Position;
        return offset.Dot(offset) < reach * reach && rule.AreInConflict(first.Camera, second.Camera);
    }

    private sealed class Body(Camera camera) : IBody
    {
        public Camera Camera => camera;

        public Vec3 Position { get; } = camera.Pose.Position;
    }
}
