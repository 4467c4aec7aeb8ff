using System.Numerics;
using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;
using CamPlace.Optimization;

namespace CamPlace.Core.Objectives.Paths;

/// <summary>How sharply and squarely the cameras see people walk, in one frame; after the idea of Bodor et al. (2007).</summary>
internal sealed record PathsObjective(Region Region, IReadOnlyList<PathConfig> Paths, Stride[] Strides, double FullPxPerM)
    : IObjective
{
    private const int MostPathsListed = 20;

    private readonly double[] weights = [.. Strides.Select(stride => stride.Length * stride.Weight)];

    public string Name => "paths";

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
        if (paths.Select((_, i) => Walk.NameOf(paths, i)).CountBy(name => name).MaxBy(name => name.Value) is { Value: > 1 } twice)
            throw new ConfigException("objective.paths", $"'{twice.Key}' names two paths. Rename one.");

        double density = PixelDensity.Read(config.FullPxPerM, "objective.full_px_per_m");
        Stride[] strides = Walk.Strides(paths, config.AboveFloorM!.Value, scene.Axes, region);
        var first = new PathsObjective(region, paths, strides, density);
        return frame => first with { Frame = frame };
    }

    public IView Observe(IFootage footage)
    {
        DepthImage image = footage.Frame(Frame, Sensor.Depth);
        var camera = (Vector3)footage.Camera.Pose.Position;
        float reach = (float)PixelDensity.Reach(footage.Camera, FullPxPerM);
        ushort[] levels = new ushort[Strides.Length];
        for (int i = 0; i < levels.Length; i++)
        {
            Vector3 position = Strides[i].Position;
            if (!image.Sees(position))
                continue;
            float sharpness = Math.Min(1, reach / image.Projection.Apply(position).Depth);
            float squareness = Math.Abs(Vector3.Dot(Strides[i].Side, Vector3.Normalize(camera - position)));
            levels[i] = PathView.Level(sharpness * squareness);
        }
        return new PathView(levels);
    }

    public double Fuse(IReadOnlyList<IView> views) => new Observability(Strides, weights, views).Score;

    public IPartialFusion Given(IReadOnlyList<IView> others) => new Observability(Strides, weights, others);

    public VoxelMask Unobserved(IReadOnlyList<IView> views)
    {
        var observability = new Observability(Strides, weights, views);
        return Region.VoxelsHolding(Strides.Where((_, i) => observability[i] == 0).Select(stride => (Vec3)stride.Position));
    }

    public IReadOnlyList<Figure> Figures(IReadOnlyList<IView> views, IReadOnlyList<Camera> cameras)
    {
        var observability = new Observability(Strides, weights, views);
        int[] all = [.. Enumerable.Range(0, Strides.Length)],
            seen = [.. all.Where(i => observability[i] > 0)];
        double[] ofPath = [.. all.GroupBy(i => Strides[i].Path, (_, strides) => strides.Average(i => observability[i]))];
        double seenLength = seen.Sum(i => Strides[i].Length);
        double density = seen.Sum(i => BestDensity(i) * Strides[i].Length / seenLength);
        return
        [
            new("seen_length_m", "Length seen", seenLength, "m"),
            new("unseen_length_m", "Length not seen", all.Except(seen).Sum(i => Strides[i].Length), "m"),
            new("mean_px_per_m", "Mean pixel density", density, PixelDensity.Unit),
            new("worst_path_observability", "Observability of the worst path", ofPath.Min(), Figure.Share),
            .. ofPath.Length is > 1 and <= MostPathsListed ? ofPath.Select(FigureOfPath) : [],
        ];

        Figure FigureOfPath(double value, int path)
        {
            string name = Walk.NameOf(Paths, path);
            return new($"path_{name}_observability", $"Observability of path {name}", value, Figure.Share);
        }

        double BestDensity(int stride) =>
            cameras
                .Where((_, i) => ((PathView)views[i]).Levels[stride] > 0)
                .Max(camera => PixelDensity.At(camera, Strides[stride].Position));
    }
}
