using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Installing;
using CamPlace.Core.Placing;
using CamPlace.Core.Scenes;
using CamPlace.Rendering.Cpu;
using CamPlace.Reporting.Findings;

namespace CamPlace.Tests.Reporting;

/// <summary>The installer's measures, in rooms whose answers follow from their sizes.</summary>
public sealed class MountingTests
{
    private static readonly SceneObject Shell = Box(0, 0, 0, 8, 5, 3, "shell");

    [Fact]
    public void A_camera_on_a_wall_is_measured_from_that_wall_and_the_nearest_one_across_it()
    {
        Mounting mounting = Measure([Shell], At(6.5, 4.9, 2.5, yaw: -120, pitch: -45));

        Assert.Equal([0.1, 1.5], Distances(mounting));
        Assert.Equal(SurfaceKind.Wall, mounting.Carrier.Kind);
        Assert.Equal(2.5, mounting.Height, 1e-6);

        // The wall's normal points along −y, at a yaw of −90°. At 45° down, the axis meets the floor 2.5 m away.
        Assert.Equal(-30, double.RadiansToDegrees(mounting.Turn.Value), 1e-4);
        Assert.Equal(SurfaceKind.Floor, mounting.Target.Kind);
        Assert.InRange(mounting.Target.Position.DistanceTo(new(6.5 - 1.25, 4.9 - 1.25 * Math.Sqrt(3), 0)), 0, 1e-5);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(17)]
    [InlineData(133)]
    public void The_measures_do_not_depend_on_how_the_building_is_turned(int degrees)
    {
        var turn = System.Numerics.Matrix4x4.CreateRotationZ(float.DegreesToRadians(degrees));
        Vec3 at = System.Numerics.Vector3.Transform(new(0.6f, 3, 2.95f), turn);

        Mounting mounting = Measure([Shapes.Static(Shell.At(0).Moved(turn))], At(at.X, at.Y, at.Z, degrees + 20, -30));

        Assert.Equal([0.6, 2], Distances(mounting));
        Assert.Equal(20, double.RadiansToDegrees(mounting.Turn.Value), 1e-3);
        Assert.Equal(SurfaceKind.Ceiling, mounting.Carrier.Kind);
    }

    [Fact]
    public void The_second_wall_of_a_long_corridor_is_its_end()
    {
        Mounting mounting = Measure([Box(0, 0, 0, 80, 1.2, 3, "corridor")], At(33, 0.05, 2.5, 10, -10));

        Assert.Equal([0.05, 33], Distances(mounting));
    }

    [Fact]
    public void A_duct_a_post_and_a_table_are_neither_walls_nor_the_floor()
    {
        SceneObject[] objects =
        [
            Shell,
            Box(2.5, 0, 2.7, 2.7, 5, 3, "duct"),
            Box(1.95, 1.5, 0, 2.05, 1.6, 3, "post"),
            Box(1.5, 1.7, 0, 2.5, 2.7, 0.8, "table"),
        ];

        Mounting mounting = Measure(objects, At(2, 2.2, 2.9, 0, -90));

        // The post is in the way of a tape to the wall at 2.2 m.
        Assert.Equal([2, 2.8], Distances(mounting));
        Assert.Equal(2.9, mounting.Height, 1e-6);
        Assert.Equal((SurfaceKind.Floor, "table"), (mounting.Target.Kind, mounting.BeforeTarget.Name));
    }

    [Fact]
    public void A_door_is_no_wall_to_measure_from_and_no_tape_passes_through_it()
    {
        SceneObject door = Box(3, 0, 0, 3.05, 5, 3, "door") with { Kind = ObjectKind.Fitting };

        Mounting mounting = Measure([Shell, door], At(2.9, 1, 2.5, 180, -20));

        Assert.Equal([1, 2.9], Distances(mounting));
        Assert.True(mounting.Carrier.IsFitting);
    }

    [Fact]
    public void A_camera_over_a_stairwell_is_measured_from_the_storey_beside_it()
    {
        SceneObject[] objects = [Box(0, 0, 0, 8, 5, 6, "shell"), Box(1, 0, 2.8, 8, 5, 3, "slab")];
        Site site = SiteOf(objects, floors: [0, 3]);

        Mounting mounting = new MountingSurvey(site).Measure(At(0.05, 2, 5.5, 0, -20));

        Assert.Equal(2.5, mounting.Height, 1e-6);
        Assert.Equal(5.5, mounting.Drop.Value, 1e-6);
    }

    [Fact]
    public void A_camera_in_a_hall_twice_as_high_belongs_to_the_lower_storey()
    {
        SceneObject[] objects = [Box(0, 0, 0, 8, 5, 6, "shell"), Box(5, 0, 2.8, 8, 5, 3, "gallery")];

        Mounting mounting = new MountingSurvey(SiteOf(objects, floors: [0, 3])).Measure(At(0.05, 2, 5.5, 0, -20));

        Assert.Equal(5.5, mounting.Height, 1e-6);
        Assert.Null(mounting.Drop);
    }

    [Fact]
    public void Where_the_model_has_no_floor_the_spot_is_at_the_height_of_one()
    {
        SceneObject wall = Box(-0.2, 0, 0, 0, 5, 3, "wall");

        Mounting mounting = Measure([wall], At(0.1, 2, 2.5, yaw: 0, pitch: -45));

        Assert.InRange(mounting.Target.Position.DistanceTo(new(2.6, 2, 0)), 0, 1e-6);
    }

    [Fact]
    public void A_sheet_names_the_storey_the_room_and_what_to_measure()
    {
        SceneObject room = Box(0, 0, 0, 8, 5, 2.4, "A201") with
        {
            Role = Role.Ignored,
            Kind = ObjectKind.Room,
            Aliases = ["Hallway", "IfcSpace"],
        };
        var scene = new Scene([Shell, room], SceneAxes.World) { Levels = [new("Footing", -1.25), new("Ground floor", 0)] };

        string sheet = Sheet(SiteOf(scene, [0]), At(0.1, 1, 2.6, yaw: 45, pitch: -45));

        Assert.StartsWith("cam1 Ground floor · Hallway A201", sheet);
        Assert.Contains("On wall A.", sheet);
        Assert.Contains("From wall A 0.10 m From wall B 1.00 m Above the floor 2.60 m Below the ceiling 0.40 m", sheet);
        Assert.Contains("45.0° to the left", sheet);
        Assert.Contains("Tilt 45.0° down", sheet);

        // 2.6 m / √2 = 1.84 m along each wall, and 2.6 m · √2 along the axis.
        Assert.Contains("on the floor: 1.94 m from wall A, 2.84 m from wall B, 3.68 m from the lens.", sheet);
        Assert.DoesNotContain("rolled", sheet);
    }

    [Fact]
    public void A_rolled_camera_in_mid_air_says_both()
    {
        Camera camera = At(3, 2, 2, yaw: 0, pitch: 0);

        string sheet = Sheet(SiteOf([Shell], [0]), camera with { Pose = camera.Pose with { Roll = Math.PI / 2 } });

        Assert.Contains("It needs a pole or a rail", sheet);
        Assert.Contains("This camera is rolled.", sheet);
        Assert.Contains("90.0° clockwise", sheet);
        Assert.Contains("on a wall: 2.00 m above the floor, 2.00 m from wall A, 8.00 m from wall B, 5.00 m from the lens", sheet);
    }

    [Fact]
    public void With_no_walls_a_sheet_gives_coordinates_and_the_pan_of_the_scene()
    {
        SceneObject ground = Shapes.Static(Shapes.Quad(new(0, 0, 0), new(8, 0, 0), new(8, 5, 0), new(0, 5, 0)));

        string sheet = Sheet(SiteOf([ground], [0]), At(1, 2, 3, yaw: 10, pitch: -40));

        Assert.Contains("x, y, z in the model 1.00, 2.00, 3.00 m", sheet);
        Assert.Contains("Pan 10.0°, where 0° is along +x", sheet);
    }

    [Theory]
    [InlineData(LengthUnit.Ft, LengthSystem.Auto, "8′ 6¼″")]
    [InlineData(LengthUnit.In, LengthSystem.Auto, "8′ 6¼″")]
    [InlineData(LengthUnit.M, LengthSystem.Imperial, "8′ 6¼″")]
    [InlineData(LengthUnit.Ft, LengthSystem.Metric, "2.60 m")]
    [InlineData(LengthUnit.Mm, LengthSystem.Auto, "2.60 m")]
    public void Feet_and_inches_are_for_a_scene_in_them_or_on_request(LengthUnit units, LengthSystem asked, string height)
    {
        Site site = SiteOf(new Scene([Shell], new(units, UpAxis.Z)), [0]) with
        {
            Config = new() { Report = new() { Lengths = asked } },
        };

        Assert.Contains($"Above the floor {height}", Sheet(site, At(0.1, 1, 2.6, 45, -45)));
    }

    [Theory]
    [InlineData(0, "0″")]
    [InlineData(0.0508, "2″")]
    [InlineData(0.3047, "1′\u00A00″")]
    [InlineData(2.7559, "9′\u00A00½″")]
    [InlineData(-0.01905, "−0¾″")]
    public void Inches_are_rounded_to_a_quarter_and_carried_into_feet(double metres, string text) =>
        Assert.Equal(text, new TapeMeasure(isImperial: true).Read(metres));

    [Fact]
    public void Cameras_are_sorted_storey_by_storey_and_round_each_room()
    {
        SceneObject[] objects =
        [
            Box(0, 0, 0, 8, 5, 3, "lower"),
            Box(0, 0, 3, 8, 5, 6, "upper"),
            Box(3.95, 0, 0, 4.05, 5, 3, "partition"),
        ];
        Camera[] round =
        [
            At(0.1, 0.1, 2.9),
            At(0.1, 4.9, 2.9),
            At(3.9, 4.9, 2.9),
            At(4.1, 4.9, 2.9),
            At(7.9, 3, 2.9),
            At(7.9, 2, 5.9),
            At(4, 0.1, 5.9),
            At(0.1, 0.1, 5.9),
        ];
        Camera[] shuffled = [.. round];
        new Random(1).Shuffle(shuffled);

        Assert.Equal(round, WalkingOrder.Sort(SiteOf(objects, floors: [0, 3]), shuffled));
    }

    [Fact]
    public void The_round_finishes_a_room_before_it_passes_the_wall_to_a_nearer_camera()
    {
        SceneObject[] objects = [Shell, Box(3.95, 0, 0, 4.05, 5, 3, "partition")];
        Camera[] cameras = [At(3.9, 0.1, 2.9), At(4.1, 0.1, 2.9), At(3.9, 4.9, 2.9), At(4.1, 4.9, 2.9)];

        Assert.Equal([cameras[0], cameras[2], cameras[3], cameras[1]], WalkingOrder.Sort(SiteOf(objects, [0]), cameras));
    }

    private static SceneObject Box(double x0, double y0, double z0, double x1, double y1, double z1, string name) =>
        Shapes.Static(Shapes.Cuboid(new(x0, y0, z0), new(x1, y1, z1)), name);

    private static Camera At(double x, double y, double z, double yaw = 0, double pitch = 0) =>
        new(Shapes.Model(), Shapes.PoseAt(new(x, y, z), yaw, pitch));

    private static double[] Distances(Mounting mounting) =>
        [.. mounting.Walls.Select(wall => Math.Round(wall.DistanceTo(mounting.Camera.Pose.Position), 4))];

    private static Mounting Measure(SceneObject[] objects, Camera camera) =>
        new MountingSurvey(SiteOf(objects, floors: [0])).Measure(camera);

    private static Site SiteOf(SceneObject[] objects, double[] floors) => SiteOf(new Scene(objects, SceneAxes.World), floors);

    private static Site SiteOf(Scene scene, double[] floors)
    {
        var voxels = Shapes.RegionOf(default, new(8, 5, floors[^1] + 3), 16, 10, 12).Voxels;
        return TwoStoreys.Score(scene, new(voxels) { Floors = new(floors) }, [At(1, 1, 1)]).Site;
    }

    private static string Sheet(Site site, Camera camera)
    {
        using var renderer = new CpuRenderer(site.Scene, 1);
        string page = Placer.Evaluate(site, renderer, [camera]).Page();
        return page.TextOf("article class=\"sheet\" id=\"sheet-1\"").Replace('\u00A0', ' ');
    }
}
