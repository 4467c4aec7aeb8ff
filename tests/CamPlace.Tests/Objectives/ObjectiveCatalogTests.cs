using CamPlace.Core.Configuration;
using CamPlace.Core.Objectives;
using CamPlace.Core.Scenes;
using static CamPlace.Tests.Support.Shapes;

namespace CamPlace.Tests.Objectives;

public class ObjectiveCatalogTests
{
    private static readonly ZoneConfig Zone = new()
    {
        Name = "a",
        Min = default,
        Max = new(1, 1, 1),
    };

    private static readonly (string Key, string Cause, ObjectiveConfig Config)[] Bad =
    [
        ("type", "'hull' is no objective", new() { Type = "hull" }),
        ("k", "set type to coverage", new() { K = 2 }),
        ("min_volume_m3", "set type to distance", new() { Type = "coverage", MinVolumeM3 = 1 }),
        ("min_px_per_m", "identify (250)", new() { Type = "coverage", MinPxPerM = new("inspect") }),
        ("min_px_per_m", "negative", new() { Type = "triangulation", MinPxPerM = new(-1) }),
        ("max_view_angle_deg", "the target is a volume", new() { Type = "coverage", MaxViewAngleDeg = 30 }),
        (
            "height",
            "the target is a surface",
            new()
            {
                Type = "coverage",
                Objects = ["wall"],
                Height = 1,
            }
        ),
        (
            "height",
            "Keep one",
            new()
            {
                Type = "coverage",
                Height = 1,
                AboveFloorM = 1,
            }
        ),
        ("height", "misses the region", new() { Type = "coverage", Height = 1500 }),
        ("target", "needs a height", new() { Type = "coverage", Target = CoverageTarget.Plane }),
        ("objects", "matches no object", new() { Type = "coverage", Objects = ["shelf"] }),
        ("weight_elsewhere", "without zones", new() { Type = "coverage", WeightElsewhere = 0 }),
        ("zones[1]", "list 'b' first", new() { Type = "coverage", Zones = [Zone, Zone with { Name = "b" }] }),
        ("zones[1].name", "two zones", new() { Type = "coverage", Zones = [Zone, Zone] }),
        ("zones[0]", "above max", new() { Type = "coverage", Zones = [Zone with { Min = new(2, 0, 0) }] }),
        (
            "zones",
            "weight of 0",
            new()
            {
                Type = "coverage",
                Zones = [Zone with { Weight = 0 }],
                WeightElsewhere = 0,
            }
        ),
        ("angle_deg", "single angle", new() { Type = "triangulation", AngleDeg = new(90, 90) }),
        ("robot", "matches no object", new() { Type = "distance", Robot = ["ur5"] }),
        ("person", "also part of the robot", new() { Type = "distance", Person = ["*o*"] }),
        ("person", "not dynamic", new() { Type = "distance", Person = ["wall"] }),
        ("robot_margin_m", "voxel's diagonal", new() { Type = "distance", RobotMarginM = 0.1 }),
        ("robot_margin_m", "never more than 1 m", new() { Type = "distance", RobotMarginM = 1.5 }),
        ("above_floor_m", "not below the crowd", new() { Type = "occlusion", AboveFloorM = 1.9 }),
        (
            "survive_failures",
            "no camera can be spared",
            new()
            {
                Type = "occlusion",
                SeenBy = SeenBy.All,
                SurviveFailures = 1,
            }
        ),
        ("type", "no path", new() { Type = "paths" }),
        ("paths[0].points", "no length", Walking(Path([1, 1], [1, 1]))),
        ("paths[0].points[1]", "4 numbers", Walking(Path([1, 1], [1, 1, 1, 1]))),
        ("paths[0].points[1]", "km from the scene", Walking(Path([1, 1], [1e308, 1]))),
        ("paths", "path 2 lies wholly outside", Walking(Path([0, 0], [1, 1]), Path([500, 500], [900, 500]))),
        ("paths", "path 2 lies wholly outside", Walking(Path([0, 0], [1, 1]), Path([0, 0, 1000], [1, 1, 1000]))),
        ("paths", "'2' names two paths", Walking(Path([0, 0], [1, 1]) with { Name = "2" }, Path([0, 1], [1, 0]))),
    ];

    public static TheoryData<int> BadConfigs => [.. Enumerable.Range(0, Bad.Length)];

    [Theory, MemberData(nameof(BadConfigs))]
    public void An_invalid_config_is_refused_by_its_key(int index)
    {
        Scene scene = SceneOf(
            Static(Cuboid(new(3, 3, 0), new(4, 4, 2))),
            Dynamic(Cuboid(new(2, 0, 0), new(3, 1, 2))),
            new("robot", Role.Dynamic, [Cuboid(default, new(1, 1, 1))])
        );

        var error = Assert.Throws<ConfigException>(() =>
            ObjectiveCatalog.Create(Bad[index].Config, scene, RegionOf(default, new(4, 4, 2), 40, 40, 20))
        );

        Assert.Equal($"objective.{Bad[index].Key}", error.Key);
        Assert.Contains(Bad[index].Cause, error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Visual_Hull")]
    [InlineData("coverage")]
    [InlineData("triangulation")]
    [InlineData("distance")]
    [InlineData("occlusion")]
    public void A_resolved_config_resolves_to_itself(string type)
    {
        ObjectiveConfig resolved = ObjectiveCatalog.Resolve(new() { Type = type });

        Assert.Equal(resolved, ObjectiveCatalog.Resolve(resolved));
    }

    private static PathConfig Path(params double[][] points) => new() { Points = points };

    private static ObjectiveConfig Walking(params PathConfig[] paths) => new() { Type = "paths", Paths = paths };
}
