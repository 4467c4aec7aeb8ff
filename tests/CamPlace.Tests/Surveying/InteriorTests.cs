using CamPlace.Core.Geometry;
using CamPlace.Core.Mounts;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;
using CamPlace.Core.Surveying;
using static CamPlace.Tests.Surveying.Building;

namespace CamPlace.Tests.Surveying;

public sealed class InteriorTests
{
    public static TheoryData<string, Export> Exports =>
        [
            .. from name in Buildings.All.Keys
            from export in Enum.GetValues<Export>()
            where (name, export) is not (("block of ground", Export.Soup) or ("no floor" or "foundations", Export.OnSite))
            select (name, export),
        ];

    [Theory, MemberData(nameof(Exports))]
    public void With_no_config_the_region_is_the_interior_and_cameras_are_in_it_out_of_reach(string name, Export export)
    {
        (Func<Building> build, double[] floors) = Buildings.All[name];
        Building building = build();
        var survey = new Survey(building.Scene(export), new() { Voxels = [41, 43, 31] });
        Region region = survey.Region;
        Vec3 Centre(Voxel voxel) => AsBuilt(region.Grid.Centre(voxel), export);

        // What is left over is the air in doorways and skylights.
        Assert.InRange(region.Voxels.Voxels().Count(voxel => !building.IsInterior(Centre(voxel))), 0, 0.015 * region.Count);
        Assert.DoesNotContain(region.Voxels.Voxels().Select(Centre), building.IsSolid);
        Voxel[] air = [.. VoxelMask.Full(region.Grid).Voxels().Where(voxel => building.IsInterior(Centre(voxel)))];
        Assert.InRange(air.Count(voxel => !region.Voxels[voxel]), 0, 0.005 * air.Length);
        Assert.True(region.Grid.Bounds.Grow(0.3).Contains(AsExported(building.InteriorBounds().Min, export)));
        Assert.Equal(building.InteriorBounds().Max.Z, region.Grid.Bounds.Max.Z, 0.25);
        Assert.Equal(floors, region.Floors.Value, (a, b) => Math.Abs(a - b) < 1e-3);

        IMount mount = survey.Mount(null, 0.05, "mount");
        var random = new Random(1);
        Vec3[] positions = [.. Enumerable.Range(0, 500).Select(_ => AsBuilt(mount.Sample(random), export))];
        Assert.InRange(positions.Count(position => !building.IsInterior(position)), 0, 15);
        Assert.DoesNotContain(positions, building.IsSolid);
        Assert.DoesNotContain(positions, position => position.Z < floors[0] + (name == "low basement" ? 1.9 : 2.299));
        Assert.Equal(floors, positions.Select(position => floors.Last(floor => floor < position.Z)).Distinct().Order());
    }

    [Fact]
    public void The_region_ends_exactly_at_the_inner_faces_of_the_walls()
    {
        Region region = new Survey(Buildings.Office().Scene(), new()).Region;

        Assert.Equal(Box(0, 0, 0, 6, 5, 3), region.Grid.Bounds);
        Assert.Equal(90 - 0.1 - 0.9 * 1.5 * 1.5 - 3 * 0.6 * 2.2, region.Count * region.Grid.VoxelVolume, 0.3);
    }

    [Fact]
    public void A_wall_that_lacks_the_face_of_a_jamb_stays_solid()
    {
        Mesh west = Mesh.Join(
            new Building()
                .Solid("", Box(-0.3, 0, 0, 0, 4.5, 2.7))
                .Solid("", Box(-0.3, 5.5, 0, 0, 10, 2.7), without: 2)
                .Solid("", Box(-0.3, 4.5, 2, 0, 5.5, 2.7))
                .Scene()
                .Meshes(Role.Static)
        );
        Building room = new Building().Skin("shell", Box(0, 0, 0, 12, 10, 2.7), without: 4).Add(Shapes.Static(west));
        var survey = new Survey(room.Slab("floor", Box(-0.1, 0, 0, 12, 10, 0), -0.2).Scene(), new());

        Assert.Equal(Box(0, 0, 0, 12, 10, 2.7), survey.Region.Grid.Bounds);
        Assert.Equal(0.051, survey.Mount(null, 0.05, "mount").Nearest(new(-0.15, 8, 2.5)).X, 2e-3);
        Assert.Equal("is inside 'wall'", survey.Obstruction(new(-0.15, 8, 2.5), 0.05));
    }

    /// <param name="without">The sides that the scan missed.</param>
    [Theory]
    [InlineData(1.95, new int[0])]
    [InlineData(1.7, new int[0])]
    [InlineData(2.5, new[] { 2, 4 })]
    public void A_scan_is_a_room_even_if_it_is_low_or_lacks_walls(double height, int[] without)
    {
        Box cabin = Box(0, 0, 0, 2.3, 8, height);
        Mesh outward = new Building().Skin("scan", cabin, without).Scene().Objects[0].At(0);
        Mesh inward = new([.. Enumerable.Reverse(outward.Corners.ToArray())]);

        var survey = new Survey(Shapes.SceneOf(Shapes.Static(inward, "scan")), new());

        Assert.Equal(2.3 * 8 * height, survey.Region.Count * survey.Region.Grid.VoxelVolume, 0.08 * 2.3 * 8 * height);
        IMount mount = survey.Mount(null, 0.05, "mount");
        Assert.Equal("ceiling 'scan'", mount.Describe(mount.Nearest(new(1.5, 5, height))));
    }

    [Fact]
    public void A_low_box_whose_faces_look_outward_is_a_solid()
    {
        var survey = new Survey(new Building().Solid("van", Box(0, 0, 0, 2.3, 8, 1.8)).Scene(), new());

        Assert.False(survey.Region.Voxels[survey.Region.Grid.At(new(1, 4, 1))]);
    }

    [Fact]
    public void A_crack_does_not_make_a_cupboard_part_of_the_room()
    {
        Building office = Buildings
            .Office()
            .Solid("locker", Box(0.2, 0.2, 0, 1.4, 1.2, 1.6), without: 3)
            .Skin("locker door", Box(0.22, 1.2, 0.02, 1.38, 1.2, 1.58), 0, 1, 2, 4, 5);
        Region region = new Survey(office.Scene(), new()).Region;

        Assert.False(region.Voxels[region.Grid.At(new(0.8, 0.7, 0.8))]);
    }

    [Fact]
    public void A_lone_object_has_the_space_around_it_and_cameras_on_the_top_and_sides_of_that()
    {
        var survey = new Survey(new Building().Solid("crate", Box(0, 0, 0, 2, 1, 1)).Scene(), new());

        Assert.Equal(Box(-1, -1, 0, 3, 2, 2), survey.Region.Grid.Bounds);
        Assert.Equal(4 * 3 * 2 - 2, survey.Region.Count * survey.Region.Grid.VoxelVolume, 0.05);
        IMount mount = survey.Mount(null, 0.05, "mount");
        Assert.Equal(new Vec3(1, 0.5, 2), mount.Nearest(new(1, 0.5, 1.5)));
        Assert.Equal("side of the region", mount.Describe(mount.Nearest(new(2.9, 0.5, 0.5))));
    }

    [Fact]
    public void An_open_floor_has_the_air_over_it_but_not_the_inside_of_its_machines()
    {
        Building site = new Building().Solid("floor", Box(0, 0, -0.2, 20, 15, 0)).Solid("machine", Box(3, 3, 0, 7, 6, 3));
        Region region = new Survey(site.Scene(), new()).Region;

        Assert.Equal(20 * 15 * 3 - 4 * 3 * 3, region.Count * region.Grid.VoxelVolume, 10.0);
        Assert.Equal([0], region.Floors.Value);
    }

    [Fact]
    public void A_fenced_cell_is_the_region_up_to_its_robots_top_unless_a_person_stands_outside()
    {
        Building cell = new Building()
            .Solid("floor", Box(-4, -4, -0.1, 9, 8, 0))
            .Skin("fence", Box(0, 0, 0, 5, 4, 2.1), 0, 1)
            .Add(Shapes.Dynamic(Shapes.Cuboid(new(2, 2, 0), new(2.5, 2.5, 2.8))));
        Assert.Equal(0, new Survey(cell.Scene(), new()).Region.Grid.Bounds.Max.DistanceTo(new(5, 4, 2.8)), 0.2);

        cell.Add(Shapes.Dynamic(Shapes.Cuboid(new(-2, 2, 0), new(-1.5, 2.3, 1.8))));
        Assert.Equal(Box(-4, -4, 0, 9, 8, 2.8), new Survey(cell.Scene(), new()).Region.Grid.Bounds);
    }

    [Fact]
    public void On_a_slope_the_region_is_above_the_ground()
    {
        Scene hill = Shapes.SceneOf(Shapes.Static(Shapes.Quad(new(0, 0, 0), new(40, 0, 6), new(40, 30, 6), new(0, 30, 0))));
        Region region = new Survey(hill, new() { VoxelSizeM = 0.5 }).Region;

        Assert.DoesNotContain(region.Voxels.Voxels().Select(region.Grid.Centre), centre => centre.Z < 0.15 * centre.X);
        Assert.InRange(region.Count * region.Grid.VoxelVolume, 0.98 * 40 * 30 * 3, 40 * 30 * 6);
    }

    [Fact]
    public void A_bare_floor_has_head_high_air_over_it()
    {
        Scene floor = Shapes.SceneOf(Shapes.Static(Shapes.Quad(new(0, 0, 0), new(8, 0, 0), new(8, 6, 0), new(0, 6, 0))));

        Assert.Equal(Box(0, 0, 0, 8, 6, 2.5), new Survey(floor, new()).Region.Grid.Bounds);
    }

    [Fact]
    public void A_stage_with_three_walls_has_its_cameras_on_them()
    {
        Scene stage = Shapes.SceneOf([.. Buildings.Office().Scene().Objects.Where(item => item.Name is not ("lid" or "south"))]);
        var survey = new Survey(stage, new());
        IMount mount = survey.Mount(null, 0.05, "mount");
        var random = new Random(1);

        Assert.All(Enumerable.Range(0, 100).Select(_ => mount.Describe(mount.Sample(random))), place =>
            Assert.Matches("wall '(west|east|north)'", place)
        );
    }

    [Fact]
    public void A_glove_box_with_a_robot_in_it_is_a_room()
    {
        Building box = new Building()
            .Skin("housing", Box(0, 0, 0, 1.2, 0.8, 0.9))
            .Add(Shapes.Dynamic(Shapes.Cuboid(new(0.5, 0.3, 0), new(0.7, 0.5, 0.5))));
        var survey = new Survey(box.Scene(), new());

        Assert.Equal(Box(0, 0, 0, 1.2, 0.8, 0.9), survey.Region.Grid.Bounds);
        Assert.Equal(0.849, survey.Mount(null, 0.05, "mount").Nearest(new(0.6, 0.4, 2)).Z, 1e-5);
    }

    [Fact]
    public void The_region_is_the_same_on_any_number_of_threads()
    {
        Scene scene = Buildings.Office().Scene(Export.Turned);

        Assert.Equal(new Survey(scene, new(), 1).Region.Voxels.Words, new Survey(scene, new(), 3).Region.Voxels.Words);
    }
}
