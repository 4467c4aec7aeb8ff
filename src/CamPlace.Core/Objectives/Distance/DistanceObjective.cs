using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Core.Objectives.Counting;
using CamPlace.Core.Objectives.Hull;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;
using CamPlace.Optimization;

namespace CamPlace.Core.Objectives.Distance;

/// <summary>
/// The lower bound that the visual hull gives on the distance between robot and person, over the true one, in one frame;
/// after the idea of Hänel et al. (2012).
/// </summary>
/// <param name="leastVolume">A smaller piece of the hull is no person, nor is one lower than the least height.</param>
internal sealed class DistanceObjective(Separation space, double leastVolume, double leastHeight, int frame) : IObjective
{
    /// <summary>
    /// Where the person does not roam, ties in full are also broken by all space this near to the robot. A search would else
    /// leave unseen whatever that one pose does not need.
    /// </summary>
    public const double GuideReachM = 1;

    private const string FixedPoses =
        "the person does not roam, so the score holds for the scene's own frames only, and the cameras may measure "
        + "far worse with the person elsewhere. List the person under scene.roam.";

    private const double GuideWeightInDrafts = 0.55;

    /// <summary>The shares of the bricks near the robot, from the nearest, that each part of the guide scores.</summary>
    private static readonly double[] GuideShares = [1 / 16.0, 1 / 4.0, 1];

    private readonly PersonSize leastSize = new(
        Voxels: (int)Math.Min(Math.Ceiling(leastVolume / space.Grid.VoxelVolume), int.MaxValue),
        Layers: (int)Math.Round(leastHeight / space.Grid.VoxelSize.Z)
    );

    public required SceneAxes Axes { get; init; }

    public required bool PeopleRoam { get; init; }

    public string Name => "distance";

    public ObjectiveTraits Traits =>
        new()
        {
            HasRoughDraft = !PeopleRoam,
            SearchWarnings = PeopleRoam ? [] : [FixedPoses],
            Wording = new("of the true gap between person and robot is confirmed by the cameras")
            {
                Explanation = "The lower this is, the more often the robot slows down for no reason. "
                    + "It is a planning aid, and no safety assessment.",
            },
        };

    // One piece of the hull decides the score, so most moves do not change it. The guide rewards carving the space between
    // robot and person, which leads to later gains, and weights the space near the robot most.
    public Guide Guide =>
        field ??= new(new MeanObjective([.. GuideTargets().Select(target => new VisualHull(target, frame))]), BreaksTies: true)
        {
            Weight = IsDraft ? GuideWeightInDrafts : 0,
        };

    public Separation Space => space;

    private bool IsDraft { get; init; }

    public bool NeedsNoCamera => Hull([]).Nearest == space.Person;

    /// <summary>A draft's errors even out over many places. In one frame, it only finds starts for a search in full.</summary>
    public IObjective? Draft() =>
        space.Coarsened() is { } coarse
            ? new DistanceObjective(coarse, leastVolume, leastHeight, frame)
            {
                Axes = Axes,
                PeopleRoam = PeopleRoam,
                IsDraft = true,
            }
            : null;

    public MarginTarget MarginTarget(int points) => new([.. space.Innermost(share: 1, reach: 0).MarginPoints(points)]);

    public IView Observe(IFootage footage) =>
        space.Unknown.Observe(SilhouetteDilation.Dilate(footage, frame, space.DilationSize));

    public double Fuse(IReadOnlyList<IView> views) => space.Score(Hull(views).Nearest);

    public IPartialFusion Given(IReadOnlyList<IView> others) => Hull(others);

    public IReadOnlyList<Figure> Figures(IReadOnlyList<IView> views, IReadOnlyList<Camera> cameras)
    {
        PersonVoxel nearest = Hull(views).Nearest;
        double estimate = space.Estimate(nearest);
        double shortfall = space.TrueDistance - estimate;
        Vec3 place = Axes.ToScene(space.Grid.Centre(nearest.Voxel));
        return
        [
            new("true_distance_m", "True distance", space.TrueDistance, "m"),
            new("estimated_distance_m", "Estimated distance", estimate, "m"),
            new("zero_gap_share", "Gap read as zero", estimate == 0 ? 1 : 0, Figure.Share),
            new("mean_shortfall_m", "Mean shortfall", shortfall, "m"),
            new("worst_shortfall_m", $"Worst shortfall, from the hull at {place}", shortfall, "m")
            {
                TakesMaxOverFrames = true,
            },
        ];
    }

    public VoxelMask Unobserved(IReadOnlyList<IView> views) => Hull(views).Uncarved.ToMask(space.Grid);

    private IEnumerable<VoxelTarget> GuideTargets()
    {
        foreach (double share in GuideShares)
            yield return space.Innermost(share, reach: 0);
        if (!PeopleRoam && !IsDraft)
            yield return space.Innermost(share: 1, GuideReachM);
    }

    private PersonHull Hull(IReadOnlyList<IView> views) =>
        new(space, new KCoverage(space.Unknown, views).Uncovered, leastSize);
}
