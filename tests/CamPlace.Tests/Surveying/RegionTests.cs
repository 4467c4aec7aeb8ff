using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;
using CamPlace.Core.Surveying;
using static CamPlace.Tests.Surveying.Building;

namespace CamPlace.Tests.Surveying;

public sealed class RegionTests
{
    private static readonly Scene Nothing = Shapes.SceneOf();
    private static readonly Scene Bare = new Building().Room(Box(0, 0, 0, 6, 5, 3)).Solid("bench", Box(2, 2, 0, 3, 3, 1)).Scene();
    private static readonly RegionConfig Decimetres = new() { VoxelSizeM = 0.1 };

    [Fact]
    public void Every_voxel_of_a_given_box_counts_and_the_free_ones_are_known()
    {
        Region region = new Survey(Bare, Decimetres with { Min = new(-1, 0, 0), Max = new(6, 5, 3) }).Region;

        Assert.Equal(70 * 50 * 30, region.Count);
        Assert.Equal(region.Count - 2 * 50 * 30 - 1000, region.Free.Value.Count());
    }

    [Fact]
    public void A_shell_is_a_room_if_the_region_is_in_it_and_a_block_if_the_region_is_around_it()
    {
        Scene cube = new Building().Skin("cube", Box(0, 0, 0, 3, 3, 3)).Scene();
        long Free(Box box) => new Survey(cube, Decimetres with { Min = box.Min, Max = box.Max }).Region.Free.Value.Count();

        Assert.Equal(27_000, Free(Box(0, 0, 0, 3, 3, 3)));
        Assert.Equal(90 * 90 * 30 - 27_000, Free(Box(-3, -3, 0, 6, 6, 3)));
    }

    [Theory]
    [InlineData(4, 4.5, 3, 80, 90, 75)]
    [InlineData(8, 9, 2.5, 80, 90, 75)]
    [InlineData(60, 30, 2.4, 300, 150, 12)]
    [InlineData(100, 54, 0.01, 1000, 540, 1)]
    public void The_default_grid_has_cubic_voxels_only_if_the_papers_would_be_too_long(
        double x,
        double y,
        double z,
        int nx,
        int ny,
        int nz
    ) => Assert.Equal([nx, ny, nz], new Survey(Nothing, new() { Min = default(Vec3), Max = new(x, y, z) }).ResolvedRegion.Voxels);

    [Fact]
    public void With_Y_up_the_voxels_are_along_the_scenes_axes_and_75_of_them_in_height()
    {
        var scene = new Scene([], new(LengthUnit.Mm, UpAxis.Y));
        var survey = new Survey(scene, new() { Min = default(Vec3), Max = new(4000, 3000, 4500) });
        VoxelGrid again = new Survey(scene, survey.ResolvedRegion).Region.Grid;

        Assert.Equal([80, 75, 90], survey.ResolvedRegion.Voxels);
        Assert.Equal((80, 90, 75), (again.CountX, again.CountY, again.CountZ));
        Assert.Equal(Box(0, -4.5, 0, 4, 0, 3), again.Bounds);
    }

    [Fact]
    public void A_height_band_keeps_a_slice() =>
        Assert.Equal(30 * 1.5 - 0.5, Volume(Decimetres with { Height = new(0.5, 2) }), 1e-6);

    [Fact]
    public void A_band_above_the_floor_holds_on_every_storey()
    {
        Scene house = new Building().Room(Box(0, 0, 0, 6, 5, 2.8), ceiling: false).Room(Box(0, 0, 3, 6, 5, 5.8)).Scene();
        Region region = new Survey(house, Decimetres with { AboveFloorM = new(0, 2) }).Region;

        Assert.Equal(2 * 60 * 50 * 20, region.Count);
        Assert.Equal([0, 3], region.Floors.Value);
        Assert.Equal([3], new Survey(house, Decimetres with { Height = new(2.9, 5) }).Region.Floors.Value);
    }

    [Fact]
    public void Boxes_add_up_and_excluded_ones_are_taken_away()
    {
        RegionConfig config = Decimetres with
        {
            Boxes = [new() { Min = new(-5, -5, 0), Max = new(1, 1, 1) }, new() { Min = new(4, 3, 0), Max = new(6, 5, 2) }],
            Exclude = [new() { Min = new(5, 4, 0), Max = new(9, 9, 9) }],
        };

        Assert.Equal(1 + 8 - 2, Volume(config), 1e-6);
    }

    [Fact]
    public void A_concave_polygon_keeps_what_is_over_it()
    {
        PolygonConfig ell = Polygon([0, 0], [6, 0], [6, 1], [1, 1], [1, 5], [0, 5]) with { Height = new(0, 2) };

        Assert.Equal((6 + 4) * 2, Volume(Decimetres with { Polygons = [ell] }), 1e-6);
    }

    [Fact]
    public void With_Y_up_a_polygon_is_given_in_X_and_Z()
    {
        var config = new RegionConfig { Polygons = [Polygon([0, 100], [200, 100], [200, 400]) with { Height = new(0, 50) }] };

        Assert.Equal(Box(0, -4, 0, 2, -1, 0.5), new Survey(new([], new(LengthUnit.Cm, UpAxis.Y)), config).Region.Grid.Bounds);
    }

    [Fact]
    public void A_named_object_keeps_the_air_around_it() =>
        Assert.Equal(2 * 2 * 1.5 - 1, Volume(Decimetres with { Objects = ["ben*"] }), 1e-6);

    [Fact]
    public void A_named_room_keeps_its_own_shape()
    {
        Mesh ell = Mesh.Join([Shapes.Cuboid(new(0, 0, 0), new(6, 1, 2)), Shapes.Cuboid(new(0, 1, 0), new(1, 5, 2))]);
        Scene scene = Shapes.SceneOf([.. Bare.Objects, new("Hallway", Role.Ignored, [ell])]);

        Assert.Equal(20_000, new Survey(scene, Decimetres with { Objects = ["hallway"] }).Region.Count);
    }

    [Theory]
    [InlineData(0, 1, false)]
    [InlineData(0, 1000, true)]
    [InlineData(0, 0.001, true)]
    [InlineData(20, 1, true)]
    public void A_box_in_other_units_or_beside_the_scene_is_pointed_out(double shift, double scale, bool isPointedOut)
    {
        var min = new Vec3(shift, 0, 0);
        var survey = new Survey(Bare, new() { Min = min, Max = min + new Vec3(6, 5, 3) * scale });

        Assert.Equal(isPointedOut, survey.Assumptions.Any(sentence => sentence.Contains("units and axes")));
    }

    [Fact]
    public void Each_mistake_has_its_own_message()
    {
        Refused(new() { Min = default(Vec3) }, "region.min", "needs both corners");
        Refused(new() { Min = new(0, 2, 0), Max = new(1, 1, 1) }, "region.min", "above max [1, 1, 1] in y");
        Refused(new() { Min = default(Vec3), Max = new(1, 1, 0) }, "region.max", "is flat");
        Refused(new() { Min = default(Vec3), Max = new(1e30, 1, 1) }, "region", "km from the scene");
        Refused(Decimetres with { Voxels = [1, 1, 1] }, "region.voxel_size_m", "Remove one");
        Refused(new() { VoxelSizeM = 1e-9 }, "region.voxel_size_m", "over the limit");
        Refused(new() { Voxels = [100_000, 100_000, 100_000] }, "region.voxels", "over the limit");
        Refused(new() { Height = new(10, 11) }, "region.height", "the region is empty");
        Refused(
            new() { Boxes = [new() { Min = new(2.1, 2.1, 0.1), Max = new(2.9, 2.9, 0.9) }] },
            "region.boxes",
            "the region is empty"
        );
        Refused(
            new() { Boxes = [new() { Min = default, Max = new(1, 1, 1) }, new() { Min = new(200, 0, 0), Max = new(300, 1, 1) }] },
            "region.boxes[1]",
            "holds nothing of the free interior"
        );
        Refused(new() { MarginM = 1 }, "region.margin_m", "has no use");
        Refused(new() { Objects = ["sofa"] }, "region.objects", "matches no object");
        Refused(new() { Polygons = [Polygon([0, 0], [1, 0, 0], [1, 1])] }, "region.polygons[0].corners[1]", "two numbers");
        Assert.Contains("Give region.min", Assert.Throws<ConfigException>(() => new Survey(Nothing, new())).Message);
    }

    private static PolygonConfig Polygon(params double[][] corners) => new() { Corners = corners };

    private static double Volume(RegionConfig config)
    {
        Region region = new Survey(Bare, config).Region;
        return region.Count * region.Grid.VoxelVolume;
    }

    private static void Refused(RegionConfig config, string key, string cause)
    {
        var error = Assert.Throws<ConfigException>(() => new Survey(Bare, config));
        Assert.Equal(key, error.Key);
        Assert.Contains(cause, error.Message);
    }
}
