using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Scenes;
using static CamPlace.Tests.Scenes.Loading;

namespace CamPlace.Tests.Scenes;

public sealed class SdfTests : IDisposable
{
    /// <summary>A world with most of what is read, for the fuzz tests.</summary>
    public const string Sample = """
        <sdf version="1.9"><world name="w">
          <include><uri>model://ground_plane</uri></include>
          <frame name="dock"><pose degrees="true">1 2 0 0 0 90</pose></frame>
          <model name="cart" placement_frame="hook"><pose relative_to="dock">1 0 0 0 0 0</pose>
            <frame name="hook" attached_to="body"><pose rotation_format="quat_xyzw">1 0 0 0 0 1 1</pose></frame>
            <link name="body">
              <visual name="a"><geometry><box><size>1 2 3</size></box></geometry></visual>
              <visual name="b"><geometry><cone><radius>1</radius></cone></geometry></visual>
              <visual name="c"><geometry><mesh><uri>model://a/b.stl</uri><scale>1 1 2</scale></mesh></geometry></visual>
              <visual name="d"><geometry><polyline>
                <point>0 0</point><point>2 0</point><point>1 1</point><point>2 3</point><height>2</height>
              </polyline></geometry></visual>
            </link>
          </model>
          <actor name="ann"><skin><filename>walk.dae</filename></skin><script><trajectory>
            <waypoint><time>0</time><pose>0 0 1 0 0 0</pose></waypoint>
            <waypoint><time>2</time><pose>4 0 1 0 0 1</pose></waypoint>
          </trajectory></script></actor>
          <state><model name="cart"><pose>5 0 0 0 0 0</pose><scale>1 2 1</scale></model></state>
        </world></sdf>
        """;

    private const string Cube = "<visual name='v'><geometry><box/></geometry></visual>";
    private const string Link = $"<link name='l'>{Cube}</link>";
    private const string Post = $"<model name='post'>{Link}</model>";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_room_of_boxes_has_an_object_for_each_visual()
    {
        static string Slab(string name, string at, string size) =>
            $"<visual name='{name}'><pose>{at} 0 0 0</pose><geometry><box><size>{size}</size></box></geometry></visual>";

        Scene scene = Load(
            $"""
            <model name="room"><link name="l">
              {Slab("south", "3 -0.1 1.5", "6.4 0.2 3")}{Slab("north", "3 4.1 1.5", "6.4 0.2 3")}
              {Slab("west", "-0.1 2 1.5", "0.2 4 3")}{Slab("east", "6.1 2 1.5", "0.2 4 3")}
              {Slab("floor", "3 2 -0.1", "6.4 4.4 0.2")}{Slab("roof", "3 2 3.1", "6.4 4.4 0.2")}
            </link></model>
            """
        );

        scene.Spans(new(-0.2, -0.2, -0.2), new(6.2, 4.2, 3.2));
        Assert.Equal(6, scene.Objects.Count);
        Assert.All(["room", "roof", "room::l::roof"], name => Assert.True(scene.Named("room::roof").Matches(name)));
        Assert.Empty(scene.Assumptions.Concat(scene.Doubts));
    }

    [Theory]
    [InlineData("<box><size>1 2 3</size></box>", 1, 2, 3, 22)]
    [InlineData("<box/>", 1, 1, 1, 6)]
    [InlineData("<cylinder><radius>2</radius><length>3</length></cylinder>", 4, 4, 3, 20 * Math.PI)]
    [InlineData("<cone><radius>3</radius><length>4</length></cone>", 6, 6, 4, 24 * Math.PI)]
    [InlineData("<sphere><radius>2</radius></sphere>", 4, 4, 4, 16 * Math.PI)]
    [InlineData("<capsule><radius>1</radius><length>3</length></capsule>", 2, 2, 5, 10 * Math.PI)]
    [InlineData("<ellipsoid><radii>1 2 3</radii></ellipsoid>", 2, 4, 6, 48.88)]
    [InlineData("<plane><size>3 4</size></plane>", 3, 4, 0, 12)]
    [InlineData("<plane><normal>0 -2 0</normal><size>3 4</size></plane>", 3, 0, 4, 12)]
    public void A_primitive_has_its_size_and_area(string solid, double x, double y, double z, double area)
    {
        Scene scene = Load(ModelOf(solid));

        scene.Spans(new Vec3(x, y, z) / -2, new Vec3(x, y, z) / 2);
        Assert.Equal(area, scene.Area(), 0.015 * area);
    }

    [Fact]
    public void A_polyline_within_another_is_a_hole()
    {
        static string Outline(params string[] points) =>
            $"<polyline><height>2</height>{string.Concat(points.Select(point => $"<point>{point}</point>"))}</polyline>";

        // An L of 27 m² and 24 m around, less a triangle of 3, 4 and 5 halves of a metre.
        Scene scene = Load(ModelOf(Outline("0 0", "6 0", "6 3", "3 3", "3 6", "0 6", "0 0") + Outline("1 1", "2.5 1", "1 3")));

        scene.Spans(new(0, 0, 0), new(6, 6, 2));
        Assert.Equal(2 * (27 - 1.5) + 2 * (24 + 6), scene.Area(), 1e-4);
    }

    [Theory]
    [InlineData("<pose>1 2 3 0 0 1.5707963268</pose>", 1, 4, 3)]
    [InlineData("<pose frame=''>1 2 3 0 0 0</pose>", 3, 2, 3)]
    [InlineData("<pose degrees='true'>0 0 0 90 -90 0</pose>", 0, 0, 2)]
    [InlineData("<pose degrees='true'>0 0 0 90 0 90</pose>", 0, 2, 0)]
    [InlineData("<pose rotation_format='quat_xyzw'>1 0 0 0 1 0 1</pose>", 1, 0, -2)]
    [InlineData("<pose relative_to='dock'>1 0 0 0 0 0</pose>", 10, 3, 0)]
    [InlineData("<pose relative_to='crane'/>", 10, 2, 5)]
    [InlineData("<pose relative_to='world'/>", 2, 0, 0)]
    public void A_pose_places_a_model(string pose, double x, double y, double z)
    {
        Scene scene = Load(
            $"""
            <model name="m">{pose}<link name="l"><pose>2 0 0 0 0 0</pose>{Cube}</link></model>
            <frame name="crane" attached_to="dock"><pose>0 0 5 0 0 0</pose></frame>
            <frame name="dock"><pose degrees="true">10 0 0 0 0 90</pose></frame>
            """
        );

        Assert.Equal(new(x, y, z), Centre(scene, "m"));
    }

    [Fact]
    public void A_pose_may_be_relative_to_a_joint_a_nested_link_or_the_model()
    {
        Scene scene = Load(
            $"""
            <model name="m"><pose>100 0 0 0 0 0</pose>
              <model name="arm"><pose>0 10 0 0 0 0</pose><link name="l"><pose>0 0 1 0 0 0</pose>{Cube}</link></model>
              <joint name="j"><child>arm::l</child><pose>0 0 2 0 0 0</pose></joint>
              <link name="tool"><pose relative_to="j">1 0 0 0 0 0</pose>{Cube}</link>
              <link name="base"><pose>5 5 5 0 0 1</pose>
                <visual name="v"><pose relative_to="__model__">0 0 7 0 0 0</pose><geometry><box/></geometry></visual>
              </link>
            </model>
            """
        );

        Assert.Equal(new(100, 10, 1), Centre(scene, "m::arm"));
        Assert.Equal(new(101, 10, 3), Centre(scene, "m::tool"));
        Assert.Equal(new(100, 0, 7), Centre(scene, "m::base"));
    }

    [Fact]
    public void An_include_replaces_the_name_and_pose_of_its_model()
    {
        const string Foot = "<frame name='foot'><pose>0 0 -0.5 0 0 0</pose></frame>";
        WriteModel("models/p", $"<model name='post'><pose>0 0 9 0 0 0</pose>{Foot}{Link}</model>");

        Scene scene = Load(
            $"""
            <include><uri>model://p</uri></include>
            <include><uri>model://p</uri><name>a</name><pose>1 0 0 0 0 0</pose></include>
            <include><uri>model://p</uri><name>b</name><pose>2 0 0 0 0 0</pose><placement_frame>foot</placement_frame></include>
            <model name="c"><pose>3 0 0 0 0 0</pose><include><uri>model://p</uri></include></model>
            <model name="d"><include merge="true"><uri>model://p</uri></include>
              <link name="k"><pose relative_to="foot">4 0 0 0 0 0</pose>{Cube}</link>
            </model>
            """
        );

        Assert.Equal(
            [new(0, 0, 9), new(1, 0, 0), new(2, 0, 0.5), new(3, 0, 9), new(0, 0, 9), new Vec3(4, 0, 8.5)],
            new[] { "post", "a", "b", "c", "d::l", "d::k" }.Select(name => Centre(scene, name))
        );
    }

    [Theory]
    [InlineData("model://post", "ws/worlds/post")]
    [InlineData("model://post/", "ws/models/post")]
    [InlineData("model://post", "ws/models/street/small/post")]
    [InlineData("model://post", "given/post")]
    [InlineData("model://street/post", "ws/models/street/post")]
    [InlineData("package://kit/models/post", "given/kit/share/kit/models/post")]
    [InlineData("file://models/post", "ws/models/post")]
    [InlineData("..\\things\\post\\model.sdf", "ws/things/post")]
    [InlineData("https://fuel.example/1.0/Owner/models/Old%20Post/2", "ws/models/Old Post")]
    public void An_included_model_is_found(string uri, string place)
    {
        WriteModel(place, Post);
        var part = new PartConfig { File = World($"<include><uri>{uri}</uri></include>"), Packages = folder["given"] };

        LoadedScene loaded = SceneLoader.Load(AutoAxes.With(part), new(), default);

        Assert.Equal("post", Assert.Single(loaded.Scene.Objects).Name);
        Assert.Contains(Path.GetFullPath(folder[$"{place}/model.sdf"]), loaded.Files);
    }

    [Theory]
    [InlineData("GAZEBO_MODEL_PATH", "model://listed_post", "listed_post")]
    [InlineData("GZ_SIM_RESOURCE_PATH", "model://listed_post", "listed_post")]
    [InlineData("GZ_FUEL_CACHE_PATH", "https://fuel.example/1.0/Owner/models/Cached", "fuel.example/owner/models/cached/3")]
    public void Gazebos_variables_list_folders_to_look_in(string variable, string uri, string place)
    {
        WriteModel($"elsewhere/{place}", Post);
        string before = Environment.GetEnvironmentVariable(variable);
        Environment.SetEnvironmentVariable(variable, folder["none"] + Path.PathSeparator + folder["elsewhere"]);
        try
        {
            Assert.Equal(12, Load($"<include><uri>{uri}</uri></include>").TrianglesRead);
        }
        finally
        {
            Environment.SetEnvironmentVariable(variable, before);
        }
    }

    [Fact]
    public void A_model_config_names_the_file_of_the_newest_version()
    {
        folder.Write("post/new.sdf", $"<!-- licence -->\n<?xml version='1.0'?><sdf version=1.10>{Post}</sdf>");
        string config = folder.Write(
            "post/model.config",
            "<model><sdf version='1.9'>old.sdf</sdf><sdf version='1.10'>new.sdf</sdf><description>a & b</description></model>"
        );

        Assert.Equal(12, AutoAxes.With(config).Load().TrianglesRead);
    }

    [Fact]
    public void A_URDF_robot_may_be_included()
    {
        folder.Write("ws/crane.urdf", Samples.Urdf);

        Scene scene = Load("<include><uri>../crane.urdf</uri><pose>5 0 0 0 0 0</pose></include>");

        SceneObject arm = Assert.Single(scene.Objects, item => item.Matches("arm"));
        arm.Frames[0].Bounds.Spans(new(5, -0.1, 0.9), new(7, 0.1, 1.1));
        Assert.Equal(Role.Dynamic, arm.Role);
    }

    [Theory]
    [InlineData("", -2, 0, 2, 12)]
    [InlineData("<submesh><name>far</name></submesh>", 0, 10, 2, 12)]
    [InlineData("<submesh><name>far</name><center>true</center></submesh>", -1, -1, 1, 1)]
    public void A_mesh_is_cut_to_its_submesh_and_scaled(string submesh, double left, double near, double right, double far)
    {
        folder.Write(
            "ws/models/m/Parts.OBJ",
            "o near\nv -1 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\no far\nv 0 10 0\nv 1 10 0\nv 0 12 0\nf 4 5 6\n"
        );

        Scene scene = Load(ModelOf($"<mesh><uri>model://m/Parts.OBJ</uri><scale>2 1 1</scale>{submesh}</mesh>"));

        scene.Spans(new(left, near, 0), new(right, far, 0));
    }

    [Fact]
    public void The_saved_state_moves_resizes_adds_and_removes_models()
    {
        Scene scene = Load(
            $"""
            <model name="moved">{Link}</model>
            <model name="bent"><model name="in">{Link}</model></model>
            <model name="kept"><pose>0 0 3 0 0 0</pose>{Link}</model>
            <model name="gone">{Link}</model>
            <state>
              <model name="moved"><pose>5 0 0 0 0 0</pose><scale>4 2 1</scale></model>
              <model name="bent"><pose>9 9 9 0 0 0</pose><link name="in::l"><pose>0 7 0 0 0 0</pose></link></model>
              <insertions>{Post}</insertions><deletions><name>gone</name></deletions>
            </state>
            """
        );

        Assert.Equal(["moved", "bent", "kept", "post"], scene.Objects.Select(item => item.Name));
        scene.Named("moved").Frames[0].Bounds.Spans(new(3, -1, -0.5), new(7, 1, 0.5));
        Assert.Equal(new(0, 7, 0), Centre(scene, "bent"));
        Assert.Equal(new(0, 0, 3), Centre(scene, "kept"));
    }

    [Theory]
    [InlineData("model://ground_plane", "model://sun")]
    [InlineData("https://fuel.example/1.0/Owner/models/Ground Plane", "https://fuel.example/1.0/Owner/models/Sun")]
    public void The_stock_ground_and_sun_need_no_files(string ground, string sun)
    {
        Scene scene = Load($"<include><uri>{ground}</uri></include><include><uri>{sun}</uri></include>");

        scene.Spans(new(-50, -50, 0), new(50, 50, 0));
        Assert.Equal(ObjectKind.Ground, scene.Named("ground_plane").Kind);
        Assert.Empty(scene.Doubts);
    }

    [Theory]
    [InlineData("0 0 0 0 0 0", ObjectKind.Ground)]
    [InlineData("0 0 3 0 0 0", ObjectKind.Unknown)]
    [InlineData("0 0 0 1.57 0 0", ObjectKind.Unknown)]
    public void A_plane_that_is_a_ceiling_or_a_wall_is_not_the_ground(string pose, ObjectKind kind) =>
        Assert.Equal(kind, Load(ModelOf("<plane/>").Replace("<link", $"<pose>{pose}</pose><link")).Named("m").Kind);

    [Theory]
    [InlineData("<include><uri>https://fuel.example/1.0/Owner/models/Depot</uri></include>", "nothing is fetched (1): Depot.")]
    [InlineData("<include><uri>model://a</uri></include><include><uri>model://b</uri></include>", "(2): model://a, model://b.")]
    [InlineData("<include><uri>model://broken</uri></include>", "model.sdf:1: broken XML")]
    [InlineData("<include><uri>model://sun</uri><experimental:params/></include>", "not applied to includes (1): model://sun.")]
    [InlineData("<population name='cans'/>", "(1): cans.")]
    public void A_model_that_is_missing_is_named_and_the_rest_is_read(string content, string doubt)
    {
        WriteModel("models/broken", "<model>");

        Scene scene = Load(Post + content);

        Assert.Equal(12, scene.TrianglesRead);
        Assert.Contains(doubt, Assert.Single(scene.Doubts));
    }

    [Theory]
    [InlineData("<mesh><uri>gone.stl</uri></mesh>", "(1): gone.stl.")]
    [InlineData("<mesh><uri>bad.obj</uri></mesh>", "bad.obj:1:")]
    [InlineData("<mesh><uri>a.world</uri></mesh>", "as a mesh")]
    [InlineData("<mesh><uri>box.obj</uri><submesh><name>lid</name></submesh></mesh>", "'lid' of box.obj")]
    [InlineData("<heightmap/>", "<heightmap> geometry is not read")]
    public void Geometry_that_is_missing_is_named_and_refuses_only_a_world_with_nothing_else(string solid, string doubt)
    {
        folder.Write("ws/worlds/bad.obj", "f 1 2 3\n");
        folder.Write("ws/worlds/box.obj", Samples.BoxText("obj"));

        Assert.Contains(doubt, Assert.Single(Load(Post + ModelOf(solid)).Doubts));
        Assert.Contains(doubt, AutoAxes.With(World(ModelOf(solid))).Refusal());
    }

    [Fact]
    public void Collision_shapes_count_only_in_a_world_with_no_visuals()
    {
        string unseen = ModelOf("<box/>").Replace("visual", "collision");

        Assert.Equal("m", Assert.Single(Load(unseen).Objects).Name);
        Assert.Equal("post", Assert.Single(Load(unseen + Post).Objects).Name);
    }

    [Theory]
    [InlineData("<geometry>", "<transparency>1</transparency><geometry>", "fully transparent")]
    [InlineData("<link", "<pose>0 0 343582 0 0 0</pose><link", "more than 1 km")]
    public void What_no_camera_could_see_is_left_out_with_a_note(string from, string to, string note)
    {
        Scene scene = Load(ModelOf("<box/>").Replace(from, to) + Post);

        Assert.Equal("post", Assert.Single(scene.Objects).Name);
        Assert.Contains(note, Assert.Single(scene.Assumptions));
    }

    [Theory]
    [InlineData("walk.dae", 1.75, 1)]
    [InlineData("skin.obj", 2, 0)]
    public void An_actor_stands_on_the_ground_at_even_times_of_its_script(string skin, double height, int doubts)
    {
        static string Waypoint(int time, int x) => $"<waypoint><time>{time}</time><pose>{x} 0 1 0 0 0</pose></waypoint>";
        folder.Write("ws/worlds/skin.obj", "v -0.1 0 -0.5\nv 0.1 0 -0.5\nv 0 0 0.5\nf 1 2 3\n");
        string path = World(
            $"""
            <actor name="ann"><skin><filename>{skin}</filename><scale>2</scale></skin><script>
              <trajectory>{Waypoint(0, 0)}{Waypoint(2, 4)}</trajectory><trajectory>{Waypoint(0, 4)}{Waypoint(2, 6)}</trajectory>
            </script></actor>
            """
        );

        Scene scene = AutoAxes.With(new PartConfig { File = path, Frames = 5 }).Load();

        Assert.Equal(Role.Dynamic, scene.Named("ann").Role);
        Assert.Equal(
            new double[] { 0, 2, 4, 5, 6 }.Select(x => new Vec3(x, 0, height / 2)),
            scene.Named("ann").Frames.Select(frame => frame.Bounds.Centre.Round(4))
        );
        Assert.Equal(doubts, scene.Doubts.Count);
    }

    [Theory]
    [InlineData("<link", "\n<pose>1,5 0 0 0 0 0</pose><link", "a.world:2: <pose> must hold 6 finite numbers")]
    [InlineData("<link", "<pose relative_to='dock'/><link", "there is no frame, link, joint or model 'dock'")]
    [InlineData("<link", "<pose relative_to='m'/><link", "relative to itself")]
    [InlineData("<link", "<pose rotation_format='quat_xyzw'>0 0 0 0 0 0 0</pose><link", "length zero")]
    [InlineData("<link", "<origin pose='1 0 0 0 0 0'/><link", "Write <pose>")]
    [InlineData("<box/>", "<box size='1 2 3'/>", "Write <size>1 2 3</size>")]
    [InlineData("<box/>", "<xacro:leg/>", "xacro macros")]
    [InlineData("<link", "<include/><link", "needs a <uri>")]
    public void A_broken_world_is_refused(string from, string to, string message) =>
        Assert.Contains(message, AutoAxes.With(World(ModelOf("<box/>").Replace(from, to))).Refusal());

    [Theory]
    [InlineData(0, "contains itself")]
    [InlineData(1, "limit of 1,000,000 objects")]
    public void Includes_that_never_end_or_double_forty_times_are_refused(int step, string message)
    {
        static string Include(int level) => $"<include><uri>model://m{level}</uri></include>";
        for (int level = 0; level < 40; level++)
            WriteModel($"models/m{level}", $"<model name='m'>{Include(level + step)}{Include(level + step)}</model>");

        Assert.Contains(message, AutoAxes.With(World(Include(0))).Refusal());
    }

    [Fact]
    public void Too_many_spheres_are_refused_without_being_made()
    {
        string spheres = string.Concat(Enumerable.Repeat("<visual><geometry><sphere/></geometry></visual>", 60_000));

        Assert.Contains("50,000,000 triangles", AutoAxes.With(World($"<model><link>{spheres}</link></model>")).Refusal());
    }

    [Fact]
    public void The_published_warehouse_has_its_known_size_and_triangles()
    {
        string path = Needs.Shared("scenes/as-found/gazebo-warehouse/worlds/small_warehouse.world");
        NeedsBundledAssimp();

        Scene scene = AutoAxes.With(path).Load();

        Assert.Equal(new(14, 20.9, 10.2), scene.Bounds.Size.Round(1));
        Assert.InRange(scene.TrianglesRead, 14_500, 15_500);
        Assert.Empty(scene.Doubts);
    }

    private static string ModelOf(string solid) =>
        $"<model name='m'><link name='l'><visual name='v'><geometry>{solid}</geometry></visual></link></model>";

    private static Vec3 Centre(Scene scene, string name) => scene.Named(name).Frames[0].Bounds.Centre.Round(4);

    private void WriteModel(string place, string model)
    {
        folder.Write($"{place}/model.config", "<model><sdf version='1.9'>model.sdf</sdf></model>");
        folder.Write($"{place}/model.sdf", $"<sdf version='1.9'>{model}</sdf>");
    }

    private string World(string content) =>
        folder.Write("ws/worlds/a.world", $"<sdf version='1.9'><world name='w'>{content}</world></sdf>");

    private Scene Load(string content) => AutoAxes.With(World(content)).Load();
}
