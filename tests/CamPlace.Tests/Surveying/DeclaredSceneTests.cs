using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Mounts;
using CamPlace.Core.Scenes;
using CamPlace.Core.Surveying;
using static CamPlace.Tests.Surveying.Building;

namespace CamPlace.Tests.Surveying;

/// <summary>Scenes whose files say what their objects are.</summary>
public sealed class DeclaredSceneTests
{
    private static readonly Box Lower = Box(0, 0, 0, 12, 8, 2.5);
    private static readonly Box Upper = Box(0, 0, 4.2, 12, 8, 6.7);

    [Theory]
    [InlineData("site", ObjectKind.Ground)]
    [InlineData("Terrain.001", ObjectKind.Unknown)]
    public void The_inside_of_terrain_is_no_room(string name, ObjectKind kind)
    {
        Box[] blocks = [Box(-8, -8, -3.2, -0.2, 12, -0.2), Box(-0.2, -8, -3.2, 6.2, 12, -0.2), Box(6.2, -8, -3.2, 14, 12, -0.2)];
        Mesh terrain = Mesh.Join(blocks.Select(block => Shapes.Cuboid(block.Min, block.Max)));
        Building house = new Building().Room(Box(0, 0, 0, 6, 4, 3)).Add(Shapes.Static(terrain, name) with { Kind = kind });

        var survey = new Survey(house.Scene(), new());

        AssertRegion(survey, volume: 72, floors: [0]);
        Assert.All(Positions(survey), position => Assert.True(house.IsInterior(position)));
    }

    [Fact]
    public void A_basement_under_uncut_terrain_is_a_room()
    {
        Mesh terrain = Shapes.Quad(new(-9, -9, -0.1), new(15, -9, -0.1), new(15, 13, -0.1), new(-9, 13, -0.1));
        Building house = new Building()
            .Room(Box(0, 0, -2.7, 6, 4, -0.2), ceiling: false)
            .Room(Box(0, 0, 0, 6, 4, 3))
            .Add(Shapes.Static(terrain, "site") with { Kind = ObjectKind.Ground });

        AssertRegion(new Survey(house.Scene(), new()), volume: 24 * (2.5 + 3), floors: [-2.7, 0]);
    }

    [Fact]
    public void Air_does_not_spread_from_a_pit_into_the_soil()
    {
        Mesh plane = Shapes.Quad(new(-30, -30, -0.1), new(30, -30, -0.1), new(30, 30, -0.1), new(-30, 30, -0.1));
        Building house = new Building()
            .Room(Box(0, 0, 0, 6, 4, 3))
            .Skin("pit", Box(1, 1, -3, 4, 3, -0.2), without: [1, 2])
            .Add(Shapes.Static(plane, "plane") with { Kind = ObjectKind.Ground });

        Box region = new Survey(house.Scene(), new()).Region.Grid.Bounds;

        Assert.Equal((0, 0, 6, 4), (region.Min.X, region.Min.Y, region.Max.X, region.Max.Y));
    }

    [Theory]
    [InlineData(ObjectKind.Foundation, new double[0])]
    [InlineData(ObjectKind.Unknown, new[] { 0.0 })]
    [InlineData(ObjectKind.Unknown, new[] { -1.2, 0, 4 })]
    public void A_hall_with_no_floor_starts_at_the_top_of_its_piles_or_at_its_storey(ObjectKind piles, double[] levels)
    {
        Building hall = Walls(top: 4).Slab("roof", Box(0, 0, 0, 12, 8, 4), 4);
        foreach ((double x, double y) in new[] { (0, 0), (6, 0), (11.5, 0), (0, 7.5), (6, 7.5), (11.5, 7.5) })
            hall.Add(Declared("post", piles, Box(x, y, -9, x + 0.5, y + 0.5, 0)));
        var scene = new Scene(hall.Scene().Objects, SceneAxes.World) { Levels = [.. levels.Select(z => new Level("", z))] };

        var survey = new Survey(scene, new());

        AssertRegion(survey, volume: 12 * 8 * 4, floors: [0]);
        Assert.All(Positions(survey), position => Assert.InRange(position.Z, 2.299, 4));
        Assert.Empty(survey.Doubts);
    }

    [Fact]
    public void A_storey_declared_above_the_modelled_floor_does_not_cut_the_room()
    {
        var scene = new Scene(new Building().Room(Box(0, 0, -1, 6, 4, 3)).Scene().Objects, SceneAxes.World)
        {
            Levels = [new("ground floor", 0)],
        };

        AssertRegion(new Survey(scene, new()), volume: 6 * 4 * 4, floors: [-1]);
    }

    [Fact]
    public void Declared_rooms_with_ceilings_but_no_slabs_are_the_region_and_give_the_floors()
    {
        var survey = new Survey(Office().Slab("ceiling", Lower, 2.5).Scene(), new());

        AssertRegion(survey, volume: 2 * 12 * 8 * 2.5, floors: [0, 4.2]);
        Assert.All(Positions(survey), position => Assert.InRange(position.Z % 4.2, 2.24, 2.5));
        Assert.Empty(survey.Doubts);
    }

    [Fact]
    public void Storeys_with_nothing_between_them_are_in_doubt()
    {
        var survey = new Survey(Office().Scene(), new());

        Assert.StartsWith("the model lacks 100% of its upper floors", Assert.Single(survey.Doubts));
    }

    [Fact]
    public void A_room_declared_in_the_air_over_the_roof_is_left_out()
    {
        Building house = new Building()
            .Room(Box(0, 0, 0, 6, 4, 3))
            .Add(Declared("hall", ObjectKind.Room, Box(0, 0, 0, 6, 4, 3)))
            .Add(Declared("roof", ObjectKind.Room, Box(0, 0, 3.2, 6, 4, 6)));

        AssertRegion(new Survey(house.Scene(), new()), volume: 72, floors: [0]);
    }

    [Fact]
    public void A_room_declared_lower_than_its_ceiling_keeps_the_ceiling_as_a_mount()
    {
        Building hall = new Building().Room(Box(0, 0, 0, 6, 4, 5)).Add(Declared("hall", ObjectKind.Room, Box(0, 0, 0, 6, 4, 2)));

        var survey = new Survey(hall.Scene(), new());

        AssertRegion(survey, volume: 48, floors: [0]);
        Assert.Equal(4.949, Positions(survey).Max(position => position.Z), 1e-3);
    }

    [Theory]
    [InlineData(2, 12, "only 1")]
    [InlineData(6, 6, "leaves out the rest")]
    public void Rooms_that_hold_little_of_the_floor_are_in_doubt(double declaredLength, double regionLength, string words)
    {
        Building hall = new Building().Room(Lower).Add(Declared("bay", ObjectKind.Room, Box(0, 0, 0, declaredLength, 8, 2.5)));

        var survey = new Survey(hall.Scene(), new());

        AssertRegion(survey, volume: regionLength * 8 * 2.5, floors: [0]);
        Assert.Contains(words, Assert.Single(survey.Doubts));
    }

    [Fact]
    public void A_box_may_select_floor_that_is_in_no_declared_room()
    {
        Building hall = new Building().Room(Lower).Add(Declared("bay", ObjectKind.Room, Box(0, 0, 0, 6, 8, 2.5)));
        var config = new RegionConfig { Boxes = [new() { Min = new(8, 0, 0), Max = new(12, 8, 2) }] };

        var survey = new Survey(hall.Scene(), config);

        AssertRegion(survey, volume: 4 * 8 * 2, floors: [0]);
        Assert.Empty(survey.Doubts);
    }

    [Theory]
    [InlineData("pane", "", ObjectKind.Glazing)]
    [InlineData("pane", "IfcPlate", ObjectKind.Unknown)]
    [InlineData("glass_wall", "", ObjectKind.Unknown)]
    public void Glass_carries_no_camera(string name, string alias, ObjectKind kind)
    {
        Building pavilion = new Building()
            .Skin("shell", Box(0, 0, 0, 6, 4, 3), without: 2)
            .Add(Declared(name, kind, Box(0, -0.03, 0, 6, 0, 3)) with { Aliases = [alias] });
        IMount mount = new Survey(pavilion.Scene(), new()).Mount(null, 0.05, "mount");

        Assert.Equal(2.949, mount.Nearest(new(3, 0, 2.5)).Z, 1e-3);
    }

    private static SceneObject Declared(string name, ObjectKind kind, Box box) =>
        new(name, kind == ObjectKind.Room ? Role.Ignored : Role.Static, [Shapes.Cuboid(box.Min, box.Max)]) { Kind = kind };

    /// <summary>Around 12 × 8 m, with no floor.</summary>
    private static Building Walls(double top) =>
        new Building()
            .Solid("west", Box(-0.2, -0.2, 0, 0, 8.2, top))
            .Solid("east", Box(12, -0.2, 0, 12.2, 8.2, top))
            .Solid("south", Box(0, -0.2, 0, 12, 0, top))
            .Solid("north", Box(0, 8, 0, 12, 8.2, top));

    private static Building Office() =>
        Walls(top: 8)
            .Slab("roof", Upper, 8)
            .Slab("ceiling", Upper, 6.7)
            .Add(Declared("lower", ObjectKind.Room, Lower))
            .Add(Declared("upper", ObjectKind.Room, Upper));

    private static void AssertRegion(Survey survey, double volume, double[] floors)
    {
        Assert.Equal(volume, survey.Region.Count * survey.Region.Grid.VoxelVolume, 0.02 * volume);
        Assert.Equal(floors, survey.Region.Floors.Value, (a, b) => Math.Abs(a - b) < 1e-3);
    }

    private static Vec3[] Positions(Survey survey)
    {
        IMount mount = survey.Mount(null, 0.05, "mount");
        var random = new Random(1);
        return [.. Enumerable.Range(0, 300).Select(_ => mount.Sample(random))];
    }
}
