using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;
using static CamPlace.Tests.Support.Shapes;

namespace CamPlace.Tests.Objectives;

public class CoverageTests
{
    private static readonly ObjectiveConfig Coverage = new() { Type = "coverage" };
    private static readonly Region Hall = RegionOf(default, new(10, 8, 3), 50, 41, 15);
    private static readonly Mesh Floor = Quad(default, new(10, 0, 0), new(10, 8, 0), new(0, 8, 0));

    /// <summary>4K cameras with a focal length of 1920 pixels, simulated at a twelfth of their size.</summary>
    private static readonly Camera[] Corners =
    [
        .. new Vec3[] { new(0, 0, 3), new(10, 0, 3), new(10, 8, 3), new(0, 8, 3), new(5, 0, 3) }.Select(corner =>
            ObjectiveFixture.Aimed(corner, new(5, 4, 0), Model(3840, 2160, 90) with { SimulatedSize = (320, 180) })
        ),
    ];

    [Theory]
    [InlineData(1, "detect", 25)]
    [InlineData(2, "Observe", 62.5)]
    [InlineData(4, "recognize", 125)]
    [InlineData(1, "identify", 250)]
    [InlineData(3, "identify", 250)]
    public void A_volume_scores_as_a_count_of_cameras_at_their_real_density(int k, string name, double density)
    {
        double expected = ObjectiveFixture
            .Centres(Hall)
            .Average(point => Corners.Count(camera => ObjectiveFixture.InFrustum(camera, point, 1920 / density)) >= k ? 1 : 0);
        var fixture = new ObjectiveFixture(Coverage with { K = k, MinPxPerM = new(name) }, SceneOf(), Hall);

        Assert.Equal(expected, fixture.Score(Corners), 2e-4);
        Assert.Equal(240 * expected, fixture.Figures(Corners)["covered_m3"], 0.05);
    }

    [Fact]
    public void Zones_have_their_own_weight_k_density_and_line()
    {
        ZoneConfig door = new()
        {
            Name = "door",
            Min = default,
            Max = new(2, 8, 3),
            Weight = 5,
            MinPxPerM = new(600),
        };
        ZoneConfig till = new()
        {
            Name = "till",
            Min = default,
            Max = new(4, 8, 3),
            Weight = 2,
            K = 4,
        };
        (double Weight, bool Covered)[] points =
        [
            .. ObjectiveFixture
                .Centres(Hall)
                .Select(point =>
                    point.X switch
                    {
                        < 2 => (5, Corners.Any(camera => ObjectiveFixture.InFrustum(camera, point, 3.2))),
                        < 4 => (2, Corners.Count(camera => ObjectiveFixture.InFrustum(camera, point)) >= 4),
                        _ => (0.5, Corners.Any(camera => ObjectiveFixture.InFrustum(camera, point))),
                    }
                ),
        ];
        var fixture = new ObjectiveFixture(Coverage with { Zones = [door, till], WeightElsewhere = 0.5 }, SceneOf(), Hall);

        Assert.Equal(
            points.Sum(point => point.Covered ? point.Weight : 0) / points.Sum(point => point.Weight),
            fixture.Score(Corners),
            2e-4
        );
        Assert.Equal(
            points.Where(point => point.Weight == 2).Average(point => point.Covered ? 1 : 0),
            fixture.Figures(Corners)["zone_till_share"],
            5e-4
        );
        Assert.Equal(points.Count(point => !point.Covered), fixture.Objective.Unobserved(fixture.Views(Corners)).Count(), 5.0);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_plane_is_covered_over_the_footprint_of_the_frustum(double height)
    {
        var camera = new Camera(Model(400, 200, 90), PoseAt(new(5, 4, 3), 90, -90));
        var fixture = new ObjectiveFixture(
            Coverage with
            {
                Height = height,
            },
            SceneOf(Static(Floor)),
            RegionOf(default, new(10, 8, 3), 100, 80, 10)
        );
        double depth = 3 - height;

        Assert.Equal(2 * depth * depth / 80, fixture.Score(camera), 1e-9);
        Assert.Equal(200 / depth, fixture.Figures(camera)["median_px_per_m"], 1e-3);
    }

    [Fact]
    public void A_floor_does_not_hide_itself_from_a_slanting_camera()
    {
        var onFloor = Coverage with { AboveFloorM = 0 };
        double expected = ObjectiveFixture
            .Centres(Hall)
            .Average(point => ObjectiveFixture.InFrustum(Corners[0], point with { Z = 0 }) ? 1 : 0);

        Assert.Equal(expected, new ObjectiveFixture(onFloor, SceneOf(Static(Floor)), Hall).Score(Corners[0]), 1e-3);
    }

    [Fact]
    public void A_plane_above_the_floor_lies_on_every_storey()
    {
        var house = new Region(VoxelMask.Full(new(new(default, new(10, 8, 6)), 20, 16, 12))) { Floors = new([0, 3]) };
        var fixture = new ObjectiveFixture(Coverage with { AboveFloorM = 1.2 }, SceneOf(), house);

        Assert.Equal(160, fixture.Figures()["uncovered_m2"], 1e-9);
    }

    [Fact]
    public void The_view_angle_limits_a_flat_surface_to_a_disc()
    {
        var camera = new Camera(Model(300, 300, 120), PoseAt(new(5, 4, 3), 0, -90));
        var fixture = new ObjectiveFixture(
            Coverage with { Objects = ["floor"], MaxViewAngleDeg = 45 },
            SceneOf(Static(Floor, "floor")),
            Hall
        );

        Assert.Equal(Math.PI * 9 / 80, fixture.Score(camera), 0.003);
    }

    [Theory]
    [InlineData(1, 1, 1, 3 / 6.0)]
    [InlineData(1, 0, 0, 1 / 6.0)]
    public void A_camera_sees_the_sides_of_a_cube_that_face_it(double x, double y, double z, double expected)
    {
        Scene scene = SceneOf(Static(Cuboid(new(-0.5, -0.5, -0.5), new(0.5, 0.5, 0.5)), "part"));
        var fixture = new ObjectiveFixture(Coverage with { Objects = ["part"], MaxViewAngleDeg = 80 }, scene, Hall);

        Assert.Equal(expected, fixture.Score(ObjectiveFixture.Aimed(new Vec3(x, y, z) * 3, default, Model(640, 480, 40))), 0.006);
    }

    [Fact]
    public void The_back_of_a_plate_thinner_than_a_pixel_stays_hidden()
    {
        Scene scene = SceneOf(Static(Cuboid(new(4, 3, 1), new(6, 5, 1.004)), "plate"));
        var fixture = new ObjectiveFixture(Coverage with { Objects = ["plate"] }, scene, Hall);

        Assert.Equal(0.5, fixture.Score(ObjectiveFixture.Aimed(new(3.5, 3, 4), new(5, 4, 1))), 0.01);
    }

    [Fact]
    public void A_target_that_moves_may_leave_a_zone_but_must_enter_it_once()
    {
        Mesh Tile(double x) => Quad(new(x, 3, 0), new(x + 1, 3, 0), new(x + 1, 4, 0), new(x, 4, 0));
        ObjectiveFixture Watch(double zoneFrom, double weightElsewhere)
        {
            ZoneConfig zone = new()
            {
                Name = "a",
                Min = new(zoneFrom, 0, 0),
                Max = new(zoneFrom + 2, 8, 3),
            };
            var config = Coverage with { Objects = ["person"], Zones = [zone], WeightElsewhere = weightElsewhere };
            return new(config, SceneOf(Dynamic(Tile(1), Tile(7))), Hall);
        }
        Dictionary<string, double> figures = Watch(0, 1).Figures(new Camera(Model(), PoseAt(new(7.5, 3.5, 2), 0, -90)));

        Assert.Equal((0, 1), (figures["zone_a_share"], figures["elsewhere_share"]));
        Assert.Contains("holds none", Assert.Throws<ConfigException>(() => Watch(4, 1)).Message);
        Assert.Contains("weight of 0 in frame 2", Assert.Throws<ConfigException>(() => Watch(0, 0)).Message);
    }

    [Fact]
    public void A_repeated_face_counts_once()
    {
        Mesh flipped = new([.. Floor.Corners.ToArray().Reverse()]);
        var fixture = new ObjectiveFixture(
            Coverage with { Objects = ["wall"] },
            SceneOf(Static(Mesh.Join([Floor, flipped]))),
            Hall
        );

        Assert.Equal(80, fixture.Figures()["uncovered_m2"], 1e-6);
    }

    [Fact]
    public void Zones_and_heights_are_in_the_units_and_axes_of_the_scene()
    {
        ObjectiveConfig Config(double height, Vec3 min, Vec3 max) =>
            Coverage with
            {
                Height = height,
                K = 3,
                WeightElsewhere = 0,
                Zones =
                [
                    new()
                    {
                        Name = "a",
                        Min = min,
                        Max = max,
                    },
                ],
            };
        var inMetres = new ObjectiveFixture(Config(1.5, new(0, 1, 0), new(3, 7, 2)), SceneOf(), Hall);
        var inMillimetres = new ObjectiveFixture(
            Config(1500, new(0, 0, -7000), new(3000, 2000, -1000)),
            new([], new(LengthUnit.Mm, UpAxis.Y)),
            Hall
        );

        Assert.InRange(inMetres.Score(Corners), 0.1, 0.99);
        Assert.Equal(inMetres.Score(Corners), inMillimetres.Score(Corners));
    }
}
