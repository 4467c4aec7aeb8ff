using System.Numerics;
using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Imaging;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;
using CamPlace.Optimization;

namespace CamPlace.Core.Objectives.Paths;

/// <summary>
/// How well the cameras see people walk, by pixel density and foreshortening, in one frame;
/// after the idea of Bodor et al. (2007).
/// </summary>
internal sealed record PathsObjective(Region Region, IReadOnlyList<PathConfig> Paths, PathSample[] Samples, double FullPxPerM)
    : IObjective
{
    private const int MostPathsListed = 20;

    private readonly double[] weights = [.. Samples.Select(sample => sample.Length * sample.Weight)];

    public string Name => "paths";

    public ObjectiveTraits Traits =>
        new()
        {
            PointUnit = "m",
            Wording = new("is how well people are seen along their routes")
            {
                Explanation = FormattableString.Invariant(
                    $"100% is a level view from the side at {FullPxPerM:0.#} {PixelDensity.Unit} or more, all the way."
                ),
            },
        };

    public required PathScorer Scorer { get; init; }

    private int Frame { get; init; }

    public static ObjectiveConfig Resolve(ObjectiveConfig config) =>
        config is { Paths: null, PathsFile: null }
            ? throw new ConfigException("objective.type", "the paths objective has no path to observe. Add paths or paths_file.")
            : config with
            {
                AboveFloorM = config.AboveFloorM ?? 1,
                FullPxPerM = config.FullPxPerM ?? new("recognize"),
            };

    public static Func<int, IObjective> Prepare(ObjectiveConfig config, Scene scene, Region region)
    {
        if (config is not { PathsFile: null, Paths: { } paths })
            throw new ArgumentException("The file of paths must be read into the config first.", nameof(config));

        // A path with no name goes by its number, which another may have as its name.
        IEnumerable<string> names = paths.Select((_, i) => PathSampler.NameOf(paths, i));
        if (names.CountBy(name => name).MaxBy(name => name.Value) is { Value: > 1 } twice)
            throw new ConfigException("objective.paths", $"'{twice.Key}' names two paths. Rename one.");

        double density = PixelDensity.Read(config.FullPxPerM, "objective.full_px_per_m");
        PathLine[] lines = PathSampler.Lines(paths, config.AboveFloorM!.Value, scene.Axes, region);
        PathSample[] samples = PathSampler.Samples(lines);
        var first = new PathsObjective(region, paths, samples, density) { Scorer = new(lines, samples, density) };
        return frame => first with { Frame = frame };
    }

    /// <summary>1 for a level view from the side of a path, and 0 for one along it or from straight above.</summary>
    public static float Foreshortening(Vector3 position, Vector3 side, Vector3 camera) =>
        Math.Abs(Vector3.Dot(side, Vector3.Normalize(camera - position)));

    /// <summary>The points are drawn by length and weight.</summary>
    public MarginTarget MarginTarget(int points)
    {
        var byWeight = new DiscreteDistribution(weights);
        var random = new Random(1);
        return new([.. Enumerable.Range(0, points).Select(_ => PointOf(byWeight.Draw(random)))]);

        MarginPoint PointOf(int sample) => new(Samples[sample].Position, view => ((PathView)view).Levels[sample] > 0);
    }

    public IView Observe(IFootage footage)
    {
        DepthImage image = footage.Frame(Frame, Sensor.Depth);
        var camera = (Vector3)footage.Camera.Pose.Position;
        ushort[] levels = new ushort[Samples.Length];
        for (int i = 0; i < levels.Length; i++)
        {
            Vector3 position = Samples[i].Position;
            if (!image.Sees(position))
                continue;
            float sharpness = image.ShareOfDensity(position, FullPxPerM);
            levels[i] = PathView.Level(sharpness * Foreshortening(position, Samples[i].Side, camera));
        }
        return new PathView(levels);
    }

    public double Fuse(IReadOnlyList<IView> views) => new Observability(Samples, weights, views).Score;

    public IPartialFusion Given(IReadOnlyList<IView> others) => new Observability(Samples, weights, others);

    public VoxelMask Unobserved(IReadOnlyList<IView> views) =>
        Region.VoxelsHolding(UnobservedPoints(views).Select(point => point.Position));

    public IEnumerable<TargetPoint> UnobservedPoints(IReadOnlyList<IView> views)
    {
        var observability = new Observability(Samples, weights, views);
        return Samples.Where((_, i) => observability[i] == 0).Select(sample => new TargetPoint(sample.Position, sample.Length));
    }

    public IReadOnlyList<Figure> Figures(IReadOnlyList<IView> views, IReadOnlyList<Camera> cameras)
    {
        var observability = new Observability(Samples, weights, views);
        int[] all = [.. Enumerable.Range(0, Samples.Length)];
        int[] seen = [.. all.Where(i => observability[i] > 0)];
        Dictionary<int, double> ofPath = Scorer.Lowest(views, cameras);
        double seenLength = seen.Sum(i => Samples[i].Length);
        double density = seen.Sum(i => BestDensity(i) * Samples[i].Length / seenLength);
        return
        [
            new("seen_length_m", "Length seen", seenLength, "m"),
            new("unseen_length_m", "Length not seen", all.Except(seen).Sum(i => Samples[i].Length), "m"),
            new("mean_px_per_m", "Mean pixel density", density, PixelDensity.Unit),
            new("worst_path_observability", "Observability of the worst path", ofPath.Values.Min(), Figure.Share),
            .. Paths.Count is > 1 and <= MostPathsListed ? Enumerable.Range(0, Paths.Count).Select(FigureOfPath) : [],
        ];

        Figure FigureOfPath(int path)
        {
            string name = PathSampler.NameOf(Paths, path);
            return new($"path_{name}_observability", $"Observability of path {name}", ofPath[path], Figure.Share);
        }

        double BestDensity(int sample) =>
            cameras
                .Where((_, i) => ((PathView)views[i]).Levels[sample] > 0)
                .Max(camera => PixelDensity.At(camera, Samples[sample].Position));
    }
}
