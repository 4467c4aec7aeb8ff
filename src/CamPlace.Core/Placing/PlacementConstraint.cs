using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Optimization;

namespace CamPlace.Core.Placing;

/// <summary>
/// The <see cref="SizeRule"/> and the <see cref="PrivacyRule"/> as a solver sees them. A camera that sees a privacy zone is one
/// conflict. The conflicts of fixed cameras alone are not the solver's.
/// </summary>
internal sealed class PlacementConstraint : IPairConstraint
{
    private const int Nudges = 48;
    private const int Redraws = 100;
    private const int UniformDraws = 2000;
    private const int PackingPositions = 4000;

    private readonly SizeRule rule;
    private readonly Site site;
    private readonly Body[] installed;

    /// <summary>No cameras that are further apart can be in conflict.</summary>
    private readonly double reach;

    /// <summary>A constellation with no conflict, for a start that cannot be separated.</summary>
    private BlockPoint[] fallback = [];

    private PlacementConstraint(Site site, double reach, PrivacyRule? privacy)
    {
        Privacy = privacy;
        this.site = site;
        this.reach = reach;
        rule = new SizeRule(site);
        installed = [.. site.Fixed.Select(camera => new Body(camera))];
    }

    /// <summary>Null without privacy zones, or if no pose was found that avoids them.</summary>
    public PrivacyRule? Privacy { get; }

    /// <summary>
    /// Finds one way to keep the rules. If there is none, size gives way first and then privacy. The constraint is null if
    /// no rule is left.
    /// </summary>
    /// <param name="spaces">The space of each camera to place.</param>
    /// <param name="privacy">The rules to try, from the strictest.</param>
    public static (PlacementConstraint? Constraint, bool KeepsSize) For(
        Site site,
        IReadOnlyList<CameraSpace> spaces,
        PrivacyRule[] privacy
    )
    {
        IEnumerable<Camera> kinds = site.Groups.Select(group => new Camera(group.Model, default));
        double reach = kinds.Concat(site.Fixed).Select(SizeRule.ReachOf).DefaultIfEmpty().Max();
        IEnumerable<(double Reach, PrivacyRule? Privacy)> choices =
        [
            .. privacy.Select(rule => (reach, rule)),
            .. privacy.Select(rule => (0.0, rule)),
            (reach, null),
        ];
        PlacementConstraint? kept = choices
            .Distinct()
            .Where(choice => choice is not (0, null))
            .Select(choice => new PlacementConstraint(site, choice.Reach, choice.Privacy))
            .FirstOrDefault(constraint => constraint.TryFindFallback(spaces));
        return (kept, (kept?.reach ?? 0) == reach);
    }

    public IBody BodyOf(BlockPoint point)
    {
        Camera camera = ((CameraSpace)point.Space).Camera(point.Values);
        return new Body(camera with { Pose = WrittenPose.Round(camera.Pose, site.Scene.Axes) })
        {
            OwnConflicts = Privacy?.Forbids(camera) == true ? 1 : 0,
        };
    }

    public int Conflicts(IReadOnlyList<IBody> bodies)
    {
        // In the order of X, each body needs testing against its next few neighbours only.
        Body[] sorted = [.. bodies.Cast<Body>()];
        Array.Sort(Array.ConvertAll(sorted, body => body.Position.X), sorted);
        int conflicts = 0;
        for (int i = 0; i < sorted.Length; i++)
        {
            conflicts += sorted[i].OwnConflicts + Count(sorted[i], installed);
            for (int j = i + 1; j < sorted.Length && sorted[j].Position.X - sorted[i].Position.X < reach; j++)
                conflicts += AreInConflict(sorted[i], sorted[j]) ? 1 : 0;
        }
        return conflicts;
    }

    public int ConflictsAdded(IBody body, IReadOnlyList<IBody> others) =>
        ((Body)body).OwnConflicts + Count((Body)body, installed) + Count((Body)body, others);

    public BlockPoint[] Separate(BlockPoint[] points) => TrySeparate(points) ?? fallback;

    private bool TryFindFallback(IReadOnlyList<CameraSpace> spaces)
    {
        var random = new Random(1);
        BlockPoint[] drawn = [.. spaces.Select(space => new BlockPoint(space, space.SamplePrior(random)))];
        if ((TrySeparate(drawn) ?? TryPack(spaces)) is not { } separated)
            return false;
        fallback = separated;
        return true;
    }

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

    private IEnumerable<BlockPoint> Alternatives(BlockPoint point, Random random)
    {
        yield return point;
        IBlockSpace space = point.Space;
        for (int i = 0; i < Nudges && point.Values.Length > 0; i++)
            yield return new(space, space.Snap(space.Nudge(point.Values, 0.01 * Math.Pow(1.1, i), random)));
        for (int i = 0; i < Redraws; i++)
            yield return new(space, space.SamplePrior(random));

        // The prior aims at the region, and every pose that does so may see a privacy zone.
        for (int i = 0; i < UniformDraws && Privacy is not null; i++)
        {
            double[] values = [.. space.Variables.Select(range => range.Min + range.Width * random.NextDouble())];
            yield return new(space, space.Snap(values));
        }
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

        public int OwnConflicts { get; init; }

        public Vec3 Position { get; } = camera.Pose.Position;
    }
}
