using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Core.Objectives.Counting;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;
using CamPlace.Optimization;

namespace CamPlace.Core.Objectives.Occlusion;

/// <summary>
/// The probability that a person in a random crowd is seen, in one frame; after the idea of Mittal and Davis (2008).
/// </summary>
internal sealed class OcclusionObjective(CrowdTarget target, SeenBy seenBy, int frame) : IObjective
{
    public string Name => "occlusion";

    public ObjectiveTraits Traits =>
        new() { Wording = new($"is the chance that {(seenBy == SeenBy.All ? "every" : "a")} camera sees a person in a crowd") };

    public static ObjectiveConfig Resolve(ObjectiveConfig config)
    {
        if (config is { SeenBy: SeenBy.All, SurviveFailures: > 0 })
        {
            throw new ConfigException(
                "objective.survive_failures",
                "no camera can be spared if all must see a person. Remove it, or set seen_by to any."
            );
        }
        return config with
        {
            Crowd = config.Crowd ?? new(),
            SeenBy = config.SeenBy ?? SeenBy.Any,
            AboveFloorM = config.AboveFloorM ?? (config.Height is null ? 1.5 : null),
        };
    }

    public static Func<int, IObjective> Prepare(ObjectiveConfig config, Scene scene, Region region)
    {
        CrowdConfig crowd = config.Crowd!;
        List<(Vec3 Point, double Floor)> places = LevelPlane.Points(config, scene.Axes, region, region.Free.Value);
        if (places.Max(place => place.Point.Z - place.Floor) is var height && height >= crowd.HeightM)
        {
            throw new ConfigException(
                config.Height is null ? "objective.above_floor_m" : "objective.height",
                $"the point to see is {height:0.###} m above the floor, not below the crowd's {crowd.HeightM} m. "
                    + "Lower it, or raise crowd.height_m."
            );
        }
        var target = new CrowdTarget(places, crowd);
        return frame => new OcclusionObjective(target, config.SeenBy!.Value, frame);
    }

    public MarginTarget MarginTarget(int points) => new([.. target.MarginPoints(points)]);

    public IView Observe(IFootage footage) => target.Observe(footage.Frame(frame, Sensor.Depth));

    public double Fuse(IReadOnlyList<IView> views) => Count(views, seenBy, views.Count).Score;

    public IPartialFusion Given(IReadOnlyList<IView> others) => Count(others, seenBy, others.Count + 1);

    public IReadOnlyList<Figure> Figures(IReadOnlyList<IView> views, IReadOnlyList<Camera> cameras) =>
        [
            new("seen_by_any", "Seen by at least one camera", Count(views, SeenBy.Any, views.Count).Score, Figure.Share),
            new("seen_by_all", "Seen by all cameras", Count(views, SeenBy.All, views.Count).Score, Figure.Share),
            new("mean_cameras", "Mean number of cameras that see a person", views.Sum(view => Fuse([view])), ""),
        ];

    private KCoverage Count(IReadOnlyList<IView> views, SeenBy rule, int cameras) =>
        new(target, views, rule == SeenBy.All ? Math.Max(cameras, 1) : 1);
}
