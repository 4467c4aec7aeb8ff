using System.Numerics;
using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Core.Objectives.Counting;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;
using CamPlace.Optimization;

namespace CamPlace.Core.Objectives.Triangulation;

/// <summary>The share of the region that two cameras see from directions that fix a marker's depth, in one frame.</summary>
internal sealed class TriangulationObjective(VoxelTarget voxels, RayAngleFilter angleFilter, double minPxPerM, int frame)
    : IObjective
{
    public string Name => "triangulation";

    public ObjectiveTraits Traits { get; private init; } = new();

    public Guide Guide => new(new HalfCredit(this));

    public static ObjectiveConfig Resolve(ObjectiveConfig config) =>
        config.AngleDeg is { Length: 0 }
            ? throw new ConfigException(
                "objective.angle_deg",
                "is a single angle, which no rays meet at. Give a range such as [40, 140]."
            )
            : config with
            {
                AngleDeg = config.AngleDeg ?? new(40, 140),
                Board = config.Board ?? new(),
            };

    public static Func<int, IObjective> Prepare(ObjectiveConfig config, Scene scene, Region region)
    {
        (double min, double max) = config.AngleDeg!.Value;
        var angleFilter = new RayAngleFilter(region.Grid, new(double.DegreesToRadians(min), double.DegreesToRadians(max)));
        var voxels = new VoxelTarget(region);
        DensityLevel? density = PixelDensity.ReadLevel(config.MinPxPerM, "objective.min_px_per_m");
        string sharpness = density is null ? "" : $", each at {density.Text} or more";
        var traits = new ObjectiveTraits
        {
            CamerasPerPoint = 2,
            Board = config.Board,
            DensityScale = PixelDensity.Scale([density]),
            Wording = new("of the space is seen well enough to locate a marker in 3D")
            {
                Explanation = FormattableString.Invariant(
                    $"That takes two cameras whose lines of sight meet at {min:0.#}° to {max:0.#}°{sharpness}."
                ),
            },
        };
        return frame => new TriangulationObjective(voxels, angleFilter, density?.PxPerM ?? 0, frame) { Traits = traits };
    }

    public IObjective? Draft() =>
        voxels.Coarse is { } coarse
            ? new TriangulationObjective(coarse, new(coarse.Region.Grid, angleFilter.Angles), minPxPerM, frame)
            {
                Traits = Traits,
            }
            : null;

    public MarginTarget MarginTarget(int points)
    {
        IEnumerable<MarginPoint> markers =
            from point in voxels.MarginPoints(points)
            select point.Within(view => ((PositionedView)view).Voxels) with { Cameras = 2, MinDensity = minPxPerM };
        return new([.. markers], LocatesPoints: true);
    }

    public IView Observe(IFootage footage) =>
        new PositionedView(
            voxels.Observe(footage.Frame(frame, Sensor.Depth), minPxPerM),
            (Vector3)footage.Camera.Pose.Position
        );

    public double Fuse(IReadOnlyList<IView> views) => Pair(views).Score;

    public IPartialFusion Given(IReadOnlyList<IView> others) => Pair(others);

    public IReadOnlyList<Figure> Figures(IReadOnlyList<IView> views, IReadOnlyList<Camera> cameras) =>
        [
            new(
                "capture_volume_m3",
                "Capture volume",
                (voxels.Samples.Count - Pair(views).Uncovered.Count) * voxels.SampleSize,
                "m³"
            ),
            new("seen_twice_share", "Seen by two cameras at any angle", Count(views, 2).Score, Figure.Share),
        ];

    public VoxelMask Unobserved(IReadOnlyList<IView> views) => Pair(views).Uncovered.ToMask(voxels.Region.Grid);

    private PairCoverage Pair(IReadOnlyList<IView> views) => new(voxels, angleFilter, views);

    private KCoverage Count(IReadOnlyList<IView> views, int k) =>
        new(voxels, views.Select(view => ((PositionedView)view).Voxels), k);

    /// <summary>Gives a voxel half of its credit for the first camera that sees it.</summary>
    private sealed class HalfCredit(TriangulationObjective objective) : IObjective
    {
        public string Name => objective.Name;

        public IView Observe(IFootage footage) => objective.Observe(footage);

        public double Fuse(IReadOnlyList<IView> views) => (objective.Fuse(views) + objective.Count(views, 1).Score) / 2;

        public IPartialFusion Given(IReadOnlyList<IView> others) =>
            new PartialFusion(objective.Pair(others), objective.Count(others, 1));

        private sealed class PartialFusion(PairCoverage paired, KCoverage seen) : IPartialFusion
        {
            public double ScoreWith(IView view) => (paired.ScoreWith(view) + seen.ScoreWith(((PositionedView)view).Voxels)) / 2;

            public Vec3? SampleGap(Random random) => paired.SampleGap(random);
        }
    }
}
