using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Core.Objectives;
using CamPlace.Core.Zones;
using CamPlace.Optimization;

namespace CamPlace.Core.Placing;

internal enum SightOutcome
{
    Unseen,

    /// <summary>It would be seen if the dynamic objects were away.</summary>
    SeenInBackground,
    Seen,
}

/// <summary>
/// Looks for allowed poses that see some points. Rays and the lens's geometry rule out most positions. For each of the others,
/// the one pixel that shows the point is rendered and handed to the objective, so that its own rule decides.
/// </summary>
internal sealed class SightSearch
{
    private const int PositionsOnMount = 384;
    private const int PositionsNearPoint = 24;

    /// <summary>The most poses that are rendered for a point, and tested against privacy zones. Most need one or none.</summary>
    private const int MostRenders = 96;
    private const int MostPrivacyTests = 128;

    /// <summary>A ray ends this far before its point, which may lie in a surface.</summary>
    private const double RayGapM = 1e-3;

    private readonly Site site;
    private readonly IObjective objective;
    private readonly SightRule rule;
    private readonly IRenderer renderer;
    private readonly PrivacyRule? privacy;
    private readonly Func<Vec3, ViewSector?> sectorAt;
    private readonly (PointAiming Aiming, Vec3[] Positions)[] groups;

    /// <param name="objective">That of one frame, to which the points belong.</param>
    public SightSearch(Site site, IObjective objective, SightRule rule, IRenderer renderer)
    {
        this.site = site;
        this.objective = objective;
        this.rule = rule;
        this.renderer = renderer;
        privacy = PrivacyRule.Of(site).LastOrDefault();
        sectorAt = site.Objective.Traits.SectorAt;
        groups = [.. site.Groups.Select(group => (new PointAiming(group), Spread(group)))];
    }

    /// <summary>Whether more cameras could make up what each point lacks. All points take one pose a batch.</summary>
    public SightOutcome[] Run(IReadOnlyList<PointSightings> points)
    {
        PointTrial[] trials = [.. points.Select((point, i) => new PointTrial(point, Poses(point.Point, new Random(i))))];
        PointTrial[] open = trials;
        for (int round = 0; round < MostRenders && open.Length > 0; round++)
        {
            open = [.. open.Where(trial => !rule.IsMet(trial.Seen) && trial.Poses.MoveNext())];
            Camera[] pixels = Array.ConvertAll(open, trial => OnePixel(trial.Poses.Current.Camera, trial.Seen.Point));
            foreach ((PointTrial trial, (IView view, IView background)) in open.Zip(renderer.Render(pixels, Observe)))
                trial.Add(view, background);
        }
        return Array.ConvertAll(trials, trial =>
            rule.IsMet(trial.Seen) ? SightOutcome.Seen
            : rule.IsMet(trial.SeenInBackground) ? SightOutcome.SeenInBackground
            : SightOutcome.Unseen
        );
    }

    /// <summary>Positions all over a mount. Its corners come first: they have the widest angles, and no draw hits them.</summary>
    private static Vec3[] Spread(CameraGroup group)
    {
        var random = new Random(1);
        IEnumerable<Vec3> corners = Enumerable.Range(0, 8).Select(group.Mount.Bounds.Corner);
        IEnumerable<Vec3> drawn = Enumerable.Range(0, PositionsOnMount).Select(_ => group.Mount.Sample(random));
        return [.. corners.Distinct().Select(group.Mount.Nearest).Concat(drawn).Distinct()];
    }

    /// <summary>A camera of one pixel that looks straight at a point, from where another does and with its density.</summary>
    private static Camera OnePixel(Camera camera, MarginPoint point)
    {
        // The aiming has tested the density already, which single precision must not undo.
        const double Slack = 1.001;
        Vec3 local = camera.Pose.ToCamera(point.Position);
        double focal = Slack * camera.Model.Lens.DensityAt(local) * local.Length;
        var model = new CameraModel(new Lens(1, 1, focal, focal, 0.5, 0.5), camera.Model.Sensor);
        return new(model, Pose.LookingAt(camera.Pose.Position, point.Position));
    }

    private (IView View, IView Background) Observe(IFootage footage) =>
        (objective.Observe(footage), objective.Observe(new BackgroundFootage(footage)));

    /// <summary>One allowed pose at each position from which no static object hides a point.</summary>
    private IEnumerator<AllowedPose> Poses(MarginPoint point, Random random)
    {
        ViewSector? sector = sectorAt(point.Position);
        int privacyTests = 0;
        foreach ((PointAiming aiming, Vec3 position) in Positions(point, sector, random))
        {
            Vec3 offset = position - point.Position;
            if (offset.Length > aiming.Reach(point) || offset.Length < RayGapM || sector?.Clearance(offset) < 0)
                continue;
            if (site.Surfaces?.InSight(position, point.Position + offset.Normalized() * RayGapM) == false)
                continue;
            if (aiming.Cameras(position, point).Distinct().FirstOrDefault(IsAllowed) is { } camera)
                yield return new(camera, HasRoomForMore: !(camera.Model.SizeM > 0 && aiming.Group.Mount.IsPole(position)));
        }

        bool IsAllowed(Camera camera) => privacy is null || (privacyTests++ < MostPrivacyTests && !privacy.Forbids(camera));
    }

    /// <summary>Each group in turn gives a position near the point and then one from anywhere on its mount.</summary>
    private IEnumerable<(PointAiming Aiming, Vec3 Position)> Positions(MarginPoint point, ViewSector? sector, Random random)
    {
        HashSet<(PointAiming, Vec3)> tried = [];
        int turns = groups.Select(group => group.Positions.Length).Append(PositionsNearPoint).Max();
        for (int turn = 0; turn < turns; turn++)
        {
            foreach ((PointAiming aiming, Vec3[] spread) in groups)
            {
                if (turn < PositionsNearPoint)
                {
                    Vec3 offset = turn == 0 ? default : Offset(aiming.Reach(point), sector, random);
                    Vec3 near = aiming.Group.Mount.Nearest(point.Position + offset);
                    if (tried.Add((aiming, near)))
                        yield return (aiming, near);
                }
                if (turn < spread.Length && !tried.Contains((aiming, spread[turn])))
                    yield return (aiming, spread[turn]);
            }
        }
    }

    /// <summary>A random direction, and a distance that is drawn evenly in its logarithm.</summary>
    private Vec3 Offset(double reach, ViewSector? sector, Random random)
    {
        const double LeastShare = 0.03;
        var anyWay = new Pose(default, Math.Tau * random.NextDouble(), Math.Asin(2 * random.NextDouble() - 1));
        double farthest = Math.Min(reach, site.Region.Grid.Bounds.Size.Length);
        return (sector?.Sample(random) ?? anyWay.Forward) * farthest * Math.Pow(LeastShare, random.NextDouble());
    }

    /// <param name="HasRoomForMore">Whether more cameras could stand on its spot or right beside it.</param>
    private sealed record AllowedPose(Camera Camera, bool HasRoomForMore);

    /// <summary>The poses that are left to try for a point, and where it has been seen from.</summary>
    private sealed class PointTrial(PointSightings point, IEnumerator<AllowedPose> poses)
    {
        public IEnumerator<AllowedPose> Poses => poses;

        public PointSightings Seen { get; } = point with { From = [.. point.From] };

        public PointSightings SeenInBackground { get; } = point with { From = [.. point.From] };

        /// <summary>Records the views of the current pose, with the dynamic objects and without them.</summary>
        public void Add(IView view, IView background)
        {
            if (point.Point.IsSeenIn(view))
                AddTo(Seen);
            if (point.Point.IsSeenIn(background))
                AddTo(SeenInBackground);
        }

        private void AddTo(PointSightings sightings)
        {
            Vec3 position = poses.Current.Camera.Pose.Position;
            if (poses.Current.HasRoomForMore)
                sightings.From.AddRange(Enumerable.Repeat(position, sightings.Point.Cameras));
            else if (!sightings.From.Exists(taken => taken.DistanceTo(position) < poses.Current.Camera.Model.SizeM / 2))
                sightings.From.Add(position);
        }
    }

    /// <summary>Footage with the dynamic objects away.</summary>
    private sealed class BackgroundFootage(IFootage footage) : IFootage
    {
        public Camera Camera => footage.Camera;

        public int FrameCount => footage.FrameCount;

        public DepthImage Background => footage.Background;

        public DepthImage Frame(int index, Sensor sensor) => footage.Background;
    }
}
