using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Mounts;
using CamPlace.Core.Scenes;
using CamPlace.Core.Surveying;
using static CamPlace.Tests.Surveying.Building;

namespace CamPlace.Tests.Surveying;

public sealed class MountTests
{
    private static readonly Box[] Things =
    [
        Box(2.9, 0, 2.6, 3.1, 5, 2.7),
        Box(4, 3, 0, 4.6, 3.6, 3),
        Box(1, 1, 0, 1.6, 1.6, 2.8),
        Box(0.5, 3, 0, 0.52, 5, 2.9),
    ];

    private static readonly Scene Workshop = Buildings
        .Office()
        .Solid("truss", Things[0])
        .Solid("pillar", Things[1])
        .Add(Shapes.Dynamic(Shapes.Cuboid(Things[2].Min, Things[2].Max)))
        .Add(new("fence", Role.Transparent, [Shapes.Cuboid(Things[3].Min, Things[3].Max)]))
        .Scene();

    private static readonly Survey Survey = new(Workshop, new() { VoxelSizeM = 0.2 });

    private static readonly Dictionary<string, MountConfig[]> Kinds = new()
    {
        ["default"] = [],
        ["box through the walls and roof"] = [new() { Box = Between(-1, -1, 2.3, 7, 6, 4) }],
        ["flat box at the clearance"] = [new() { Box = Between(0, 0, 2.9, 6, 5, 2.9) }],
        ["grid"] = [new() { Box = Between(0, 0, 2.4, 6, 5, 3), StepM = 0.1 }],
        ["line"] = [new() { Line = [new(-1, 0.3, 2.5), new(5.5, 4, 2.7), new(5.5, 7, 2.7)] }],
        ["points"] = [new() { Points = [new(4.3, 3.3, 2.5), new(5, 1, 2.5), new(2, 2, 2.95), new(2, 4, 2.5), new(9, 2, 2.5)] }],
        ["named surfaces"] =
        [
            new()
            {
                Surfaces = new() { Objects = ["truss", "pillar"], Height = new(2.35, 3) },
            },
        ],
        ["stepped surfaces"] = [new() { Surfaces = new(), StepM = 0.25 }],
        ["several"] = [new() { Surfaces = new() { Faces = [Facing.Walls] } }, new() { Line = [new(0, 2, 2.5), new(6, 2, 2.5)] }],
    };

    public static TheoryData<string> KindNames => [.. Kinds.Keys];

    [Theory, MemberData(nameof(KindNames))]
    public void No_position_is_in_or_near_a_surface_or_kept_out_even_when_rounded(string kind)
    {
        const double Clearance = 0.1;
        const double Float = 1e-6;
        Box keptOut = Box(5.2, -1, 0, 7, 0.8, 4);
        Box room = Box(0, 0, 0, 6, 5, 3);
        IMount mount = Survey.Mount(
            [.. Kinds[kind], new() { KeepOut = [new() { Min = keptOut.Min, Max = keptOut.Max }] }],
            Clearance,
            "m"
        );
        var random = new Random(1);
        for (int i = 0; i < 3000; i++)
        {
            Vec3 position = i % 3 == 0 ? mount.Sample(random) : mount.Nearest(mount.Bounds.Grow(0.5).Sample(random));
            Vec3 written = position.Round(5);

            Assert.True(room.Grow(Float - Clearance).Contains(written), $"{written} is not within the room");
            Assert.DoesNotContain(Things, thing => thing.Clamp(written).DistanceTo(written) < Clearance - Float);
            Assert.False(keptOut.Contains(written));
            Assert.True(mount.Bounds.Grow(1e-9).Contains(position));
            Assert.Equal(0, mount.Nearest(position).DistanceTo(position), 1e-9);
        }
    }

    [Fact]
    public void The_corners_of_a_box_are_reached_exactly_even_at_the_clearance()
    {
        IMount mount = Mount(new() { Box = Between(0.05, 0.05, 2.95, 5.95, 4.95, 2.95) });

        Assert.Equal(new Vec3(0.05, 0.05, 2.95), mount.Nearest(new(-1, -1, 0)));
        Assert.Equal(new Vec3(5.95, 4.95, 2.95), mount.Nearest(new(9, 9, 9)));
    }

    [Fact]
    public void A_box_vastly_larger_than_the_building_keeps_its_cameras_indoors()
    {
        IMount mount = Mount(new() { Box = Between(-900, -900, 2.4, 900, 900, 2.4) });

        Assert.True(Box(0, 0, 0, 6, 5, 3).Contains(mount.Nearest(new(500, -70, 0))));
        Assert.True(Box(0, 0, 0, 6, 5, 3).Contains(mount.Sample(new(1))));
    }

    [Fact]
    public void A_camera_slides_smoothly_along_a_wall_and_into_the_corner_of_the_ceiling()
    {
        IMount mount = Survey.Mount(null, 0.05, "m");
        for (double y = 0.3; y < 2.5; y += 0.0137)
            Assert.Equal(0, mount.Nearest(new(6, y, 2.5)).DistanceTo(new(5.949, y, 2.5)), 1e-5);

        Assert.Equal(0, mount.Nearest(new(7, -1, 4)).DistanceTo(new(5.95, 0.05, 2.95)), 0.002);
        Assert.Equal(2.3, mount.Nearest(new(7, 3, 0)).Z, 1e-5);
    }

    [Fact]
    public void A_position_is_described_by_what_it_is_fixed_to()
    {
        IMount built = Survey.Mount(null, 0.05, "m");
        IMount truss = Mount(new() { Surfaces = new() { Objects = ["truss"] } });
        IMount points = Mount(new() { Points = [new(4.3, 3.3, 2.5), new(5, 1, 2.5)] });

        Assert.Equal("wall 'east'", built.Describe(built.Nearest(new(7, 2, 2.5))));
        Assert.Equal("ceiling 'lid'", built.Describe(built.Nearest(new(5, 2, 4))));
        Assert.Equal("under 'truss'", truss.Describe(truss.Nearest(new(3, 2, 0))));
        Assert.Equal("mount point 2", points.Describe(points.Nearest(default)));
    }

    [Fact]
    public void Furniture_carries_no_camera_but_the_ceiling_of_an_office_in_a_hall_does()
    {
        IMount mount = new Survey(Buildings.All["hall"].Build().Scene(), new() { VoxelSizeM = 0.5 }).Mount(null, 0.05, "m");
        var random = new Random(1);
        string[] places = [.. Enumerable.Range(0, 3000).Select(_ => mount.Describe(mount.Sample(random))).Distinct()];

        Assert.DoesNotContain(places, place =>
            place.Contains("rack") || place.Contains("machine") || place.Contains("container")
        );
        Assert.Equal(0, mount.Nearest(new(19, 12, 2.5)).DistanceTo(new(19, 12, 2.649)), 1e-5);
    }

    [Fact]
    public void A_region_on_one_storey_gets_its_cameras_on_that_storey()
    {
        IMount mount = new Survey(
            Buildings.All["three storeys"].Build().Scene(),
            new() { Height = new(3, 5), VoxelSizeM = 0.5 }
        ).Mount(null, 0.05, "m");

        Assert.Equal(5.3, mount.Bounds.Min.Z, 1e-3);
        Assert.Equal(5.8, mount.Bounds.Max.Z, 0.06);
    }

    [Fact]
    public void Cameras_may_hang_above_a_room_that_has_no_ceiling()
    {
        var survey = new Survey(Buildings.All["no ceiling"].Build().Scene(), new() { VoxelSizeM = 0.5 });

        Assert.Equal(
            new Vec3(-1, 2, 5),
            survey.Mount([new() { Box = Between(-1, -1, 5, 7, 6, 5) }], 0.05, "m").Nearest(new(-1, 2, 5))
        );
    }

    [Fact]
    public void A_stepped_box_in_empty_space_has_every_grid_point_equally_often()
    {
        var survey = new Survey(
            Shapes.SceneOf(),
            new()
            {
                Min = new(-0.25, -0.25, -0.25),
                Max = new(5.25, 5.25, 2.25),
                Voxels = [11, 11, 5],
            }
        );
        IMount mount = survey.Mount([new() { Box = Between(0, 0, 2.5, 5, 5.2, 2.5), StepM = 0.5 }], 0.05, "m");
        var random = new Random(1);
        KeyValuePair<Vec3, int>[] draws = [.. Enumerable.Range(0, 121 * 200).CountBy(_ => mount.Sample(random))];

        Assert.Equal(121, draws.Length);
        Assert.All(draws, draw => Assert.InRange(draw.Value, 140, 260));
        Assert.Equal(new Vec3(1.5, 5, 2.5), mount.Nearest(new(1.3, 9, 0)));
    }

    [Fact]
    public void With_Y_up_a_grid_starts_at_the_boxs_own_min()
    {
        var axes = new SceneAxes(LengthUnit.Cm, UpAxis.Y);
        IMount mount = new Survey(new([], axes), new() { Min = default(Vec3), Max = new(100, 100, 100) }).Mount(
            [new() { Box = Between(0, 200, 10, 100, 200, 130), StepM = 0.5 }],
            0.05,
            "m"
        );

        Assert.Equal(new Vec3(50, 200, 60), axes.ToScene(mount.Nearest(axes.ToWorld(new Vec3(40, 0, 70)))).Round(6));
    }

    [Fact]
    public void Steps_on_a_line_are_measured_along_it_around_its_bends()
    {
        IMount mount = Mount(new() { Line = [new(2, 0.5, 2), new(2, 1.5, 2), new(3.7, 1.5, 2)], StepM = 0.75 });
        var random = new Random(1);

        Assert.Equal(
            [new(2, 0.5, 2), new(2, 1.25, 2), new(2.5, 1.5, 2), new(3.25, 1.5, 2)],
            Enumerable.Range(0, 100).Select(_ => mount.Sample(random).Round(9)).Distinct().OrderBy(point => point.X + point.Y)
        );
    }

    [Fact]
    public void Several_mounts_are_drawn_from_in_proportion_to_their_size()
    {
        IMount mount = Survey.Mount(
            [new() { Box = Between(0.8, 2, 2.4, 2.3, 3.5, 2.4) }, new() { Box = Between(5, 1, 2.4, 5.5, 1.5, 2.4) }],
            0.05,
            "m"
        );
        var random = new Random(1);

        Assert.Equal(0.2, Enumerable.Range(0, 4000).Count(_ => mount.Sample(random).X > 4) / 4000.0, 0.03);
    }

    [Fact]
    public void A_point_that_cannot_be_used_is_reported()
    {
        var survey = new Survey(Workshop, new() { VoxelSizeM = 0.5 });
        survey.Mount([new() { Points = [new(5, 1, 2.5), new(4.3, 3.3, 2.5)] }], 0.05, "m");

        Assert.Contains(
            "Only 1 of the 2 points of m[0].points can be used: [4.3, 3.3, 2.5] is inside 'pillar'.",
            survey.Assumptions
        );
    }

    [Theory]
    [InlineData(5, 3, 2.95, null)]
    [InlineData(5.98, 3, 2, "is 0.02 m from 'east', nearer than the clearance of 0.05 m")]
    [InlineData(6.1, 3, 2, "is inside 'east'")]
    [InlineData(5.45, 1.2, 0.9, "is inside 'cupboard'")]
    [InlineData(1.3, 1.3, 1.5, "is inside 'person'")]
    [InlineData(3, 3, 5, "is outside the building, with no view of the region")]
    public void A_given_camera_is_told_what_is_in_its_way(double x, double y, double z, string? expected) =>
        Assert.Equal(expected, Survey.Obstruction(new(x, y, z), 0.05));

    [Fact]
    public void Each_unusable_mount_has_its_own_message()
    {
        Refused(new() { Box = Between(6.06, 1, 1, 6.14, 4, 2) }, "m[0].box", "is inside 'east'");
        Refused(new() { Box = Between(6.02, 1, 1, 6.03, 4, 2) }, "m[0].box", "scene.ignore");
        Refused(new() { Box = Between(1, 1, 3, 5, 4, 3) }, "m[0].box", "is on the surface of 'lid'. Move the mount 0.05 m");
        Refused(new() { Box = Between(1, 1, 2.98, 5, 4, 2.98) }, "m[0].box", "lower clearance_m");
        Refused(new() { Points = [new(5, 1, 2.5)], StepM = 0.5 }, "m[0].step_m", "no box, surfaces or line");
        Refused(new() { Box = Between(1, 1, 4, 5, 4, 4) }, "m[0].box", "outside the building");
        Refused(new() { Box = Between(100, 100, 2900, 3900, 4400, 2900) }, "m[0].box", "outside the building");
        Refused(new() { Box = Between(1, 5, 2, 5, 4, 2) }, "m[0].box", "Swap");
        Refused(new() { Line = [new(4.3, 3.3, 1), new(4.3, 3.3, 2)] }, "m[0].line", "is inside 'pillar'");
        Refused(new() { Points = [new(2, 1, 2)], KeepOut = [Between(0, 0, 0, 3, 3, 3)] }, "m[0].points", "keep_out");
        Refused(new() { Surfaces = new() { Height = new(7, 8) } }, "m[0].surfaces", "no wall or ceiling");
        Refused(new() { Surfaces = new() { Objects = ["gantry"] } }, "m[0].surfaces.objects", "matches no object");
        Refused(new() { Surfaces = new() { Objects = ["person"] } }, "m[0].surfaces.objects", "is dynamic");
        Refused(new() { KeepOut = [Between(-9, -9, -9, 9, 9, 9)] }, "m", "shrink keep_out");
    }

    [Fact]
    public void A_region_that_nothing_can_see_is_refused()
    {
        string Refusal(Box region) =>
            Assert
                .Throws<ConfigException>(() =>
                    new Survey(Workshop, new() { Min = region.Min, Max = region.Max }).Mount(
                        [new() { Box = Between(2, 2, 2.4, 2.5, 2.5, 2.4) }],
                        0.05,
                        "m"
                    )
                )
                .Message;

        Assert.Contains("is inside walls or other solids", Refusal(Box(6.05, 1, 1, 6.15, 2, 2)));
        Assert.Contains("surfaces hide all of it", Refusal(Box(8, 1, 1, 9, 2, 2)));
    }

    private static BoxConfig Between(double x0, double y0, double z0, double x1, double y1, double z1) =>
        new() { Min = new(x0, y0, z0), Max = new(x1, y1, z1) };

    private static IMount Mount(MountConfig config) => Survey.Mount([config], 0.05, "m");

    private static void Refused(MountConfig config, string key, string cause)
    {
        var error = Assert.Throws<ConfigException>(() => Mount(config));
        Assert.Equal(key, error.Key);
        Assert.Contains(cause, error.Message);
    }
}
