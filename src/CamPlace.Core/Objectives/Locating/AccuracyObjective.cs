using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Imaging;
using CamPlace.Core.Objectives.Margins;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;
using CamPlace.Optimization;

namespace CamPlace.Core.Objectives.Locating;

/// <summary>The mean of 1 / (1 + (error / target)²), for the 3D error that noise in the images causes, in one frame.</summary>
internal sealed record AccuracyObjective : IObjective
{
    public const double DefaultNoisePx = 1;
    public const double DefaultTargetMm = 1000 * Accuracy.TargetM;

    // The sizes of the samples of voxels. The frames of a search share theirs, down to the least.
    private const int PointsInSearch = 16384;
    private const int PointsInDraft = 2048;
    private const int LeastPointsInFrame = 256;
    private const int PointsAtEachPlace = 4096;

    /// <summary>The guide knows each point to about three times the target beforehand, so a lone camera adds to it.</summary>
    private const float GuidePrior = 0.1f;

    private readonly ObjectiveConfig config;
    private readonly Region region;
    private readonly Subject subject;
    private readonly int frames;

    private AccuracyObjective(ObjectiveConfig config, Region region, int frames, PointBlocks points)
    {
        this.config = config;
        this.region = region;
        this.frames = frames;
        subject = new Subject(config, region);
        Points = points;
        Scale = new ErrorScale((float)Math.Pow(config.NoisePx!.Value * DefaultTargetMm / config.TargetMm!.Value, 2));
    }

    public string Name => "accuracy";

    public ObjectiveTraits Traits => new() { CamerasPerPoint = 2, Board = config.Board, Wording = Wording };

    private ScoreWording Wording =>
        new("is the score for accuracy")
        {
            KeyFigure = ("median_error_mm", "is the typical error of a position measured in 3D"),
            Explanation = FormattableString.Invariant(
                $"A point scores 100% with no error, 50% with one of {config.TargetMm:0.###} mm, and 0% if it is not located."
            ),
        };

    Guide IObjective.Guide => new(this with { Scale = Scale with { Prior = GuidePrior * Scale.Strictness } });

    private PointBlocks Points { get; init; }

    private ErrorScale Scale { get; init; }

    private int Frame { get; init; }

    private bool StoresTerms { get; init; }

    public static ObjectiveConfig Resolve(ObjectiveConfig config) =>
        config with
        {
            NoisePx = config.NoisePx ?? DefaultNoisePx,
            TargetMm = config.TargetMm ?? DefaultTargetMm,
            SelfOcclusion = config.SelfOcclusion ?? false,
            Board = config.Board ?? new(),
        };

    public static Func<int, IObjective> Prepare(ObjectiveConfig config, Scene scene, Region region)
    {
        // Failures fuse each view many times, which is worth its memory up to this many voxels in all frames.
        const long MostStored = 1_000_000;
        bool stores = config.SurviveFailures > 0 && region.Count * scene.FrameCount <= MostStored;
        return InEachFrame(new(config, region, scene.FrameCount, new AllVoxels(region)) { StoresTerms = stores });
    }

    /// <summary>Hundreds of places are a sample already, and all voxels at each would take minutes.</summary>
    public static Func<int, IObjective> PrepareForPlaces(ObjectiveConfig config, Scene scene, Region region) =>
        InEachFrame(new(config, region, scene.FrameCount, new ListedPoints(VoxelSample.Of(region, PointsAtEachPlace, seed: 0))));

    public IObjective ForSearch() => Sampled(PointsInSearch);

    public IObjective Draft() => Sampled(PointsInDraft);

    public IView Observe(IFootage footage) =>
        new InformationView(footage.Camera, Points, subject, Points.SeenIn(footage.Frame(Frame, Sensor.Depth)), StoresTerms);

    public double Fuse(IReadOnlyList<IView> views) => ErrorFusion.Score(Points, subject.Facings, Scale, views);

    public IPartialFusion Given(IReadOnlyList<IView> others) => new ErrorFusion(Points, subject.Facings, Scale, others);

    public IReadOnlyList<Figure> Figures(IReadOnlyList<IView> views, IReadOnlyList<Camera> cameras)
    {
        float[] errors = [.. Errors(views).Select(error => error.Millimetres)];
        Array.Sort(errors);
        return
        [
            new("median_error_mm", "Median 3D error", PointErrors.Quantile(errors, 0.5), "mm"),
            new("p95_error_mm", "95th percentile of the error", PointErrors.Quantile(errors, 0.95), "mm"),
            new("within_target_share", "Within the target", Share(error => error <= config.TargetMm), Figure.Share),
            new("located_share", "Located at all", Share(float.IsFinite), Figure.Share),
        ];

        double Share(Func<float, bool> holds) => (double)errors.Count(holds) / errors.Length;
    }

    /// <summary>The voxels that are not located, whichever way they face.</summary>
    public VoxelMask? Unobserved(IReadOnlyList<IView> views)
    {
        if (Points is not AllVoxels)
            return null;
        VoxelMask unlocated = region.Voxels.Clone();
        foreach (PointError error in Errors(views).Where(error => float.IsFinite(error.Millimetres)))
            unlocated.Words[error.Block] &= ~(1UL << error.Bit);
        return unlocated;
    }

    private static Func<int, IObjective> InEachFrame(AccuracyObjective first) => frame => first with { Frame = frame };

    private IEnumerable<PointError> Errors(IReadOnlyList<IView> views) =>
        PointErrors.Of(Points, subject.Facings, config.NoisePx!.Value, views);

    /// <summary>Each facing costs as much as a point, and tells less.</summary>
    private AccuracyObjective Sampled(int points)
    {
        int count = Math.Max(points / frames / (subject.Facings > 1 ? 2 : 1), LeastPointsInFrame);
        return this with { Points = new ListedPoints(VoxelSample.Of(region, count, seed: 1 + Frame)), StoresTerms = true };
    }
}
