using System.Text.RegularExpressions;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Scenes;
using static CamPlace.Tests.Scenes.Loading;

namespace CamPlace.Tests.Scenes;

public sealed class UrdfTests : IDisposable
{
    private readonly TempFolder folder = new();

    private PartConfig Crane => new() { File = folder.Write("crane.urdf", Samples.Urdf) };

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Joints_turn_slide_and_mimic()
    {
        Scene scene = AutoAxes.With(Crane with { Joints = [Values(("turn", 90), ("slide", 1.5))] }).Load();

        scene.Named("post").Frames[0].Bounds.Spans(new(-0.1, -0.1, 0), new(0.1, 0.1, 1));
        scene.Named("arm").Frames[0].Bounds.Spans(new(-0.1, 0, 0.9), new(0.1, 2, 1.1));
        scene.Named("ball").Frames[0].Bounds.Spans(new(-0.25, 1.25, 0.75), new(0.25, 1.75, 1.25));
        Assert.Equal(new(0, -1, 1), scene.Named("twin").Frames[0].Bounds.Centre.Round(4));
        Assert.All(scene.Objects, link => Assert.Equal(Role.Dynamic, link.Role));
    }

    [Theory]
    [InlineData("time,turn,slide\n0,0,1\n1,90,0.5\n", null)]
    [InlineData("Cycle 7\r\n\r\nSlide;Turn\r\n1;0\r\n0,5;90\r\n", null)]
    [InlineData("turn,slide\n0,1\n1.5707963,0.5\n", AngleUnit.Rad)]
    public void A_table_gives_a_frame_for_each_row(string text, AngleUnit? unit)
    {
        PartConfig part = Crane with { JointsFile = folder.Write("joints.csv", text), JointAngles = unit };

        LoadedScene loaded = SceneLoader.Load(AutoAxes.With(part), new(), default);

        Assert.Equal(
            [new(1, 0, 1), new Vec3(0, 0.5, 1)],
            loaded.Scene.Named("ball").Frames.Select(frame => frame.Bounds.Centre.Round(4))
        );
        Assert.Contains(part.JointsFile, loaded.Files);
    }

    [Fact]
    public void A_long_recording_is_refused_until_frames_thins_it_out()
    {
        string table = folder.Write(
            "joints.csv",
            "slide\n" + string.Join('\n', Enumerable.Range(0, 2001).Select(i => i / 1000.0))
        );
        PartConfig part = Crane with { JointsFile = table, Joints = [Values(("turn", 0))] };

        Assert.Contains("limit of 1000 frames", Plain.With(part).Refusal());
        Assert.Equal(
            [0, 1, 2],
            Plain.With(part with { Frames = 3 }).Load().Named("ball").Frames.Select(frame => frame.Bounds.Centre.Round(4).X)
        );
    }

    [Theory]
    [InlineData("turn,slide\n0.3,1\n1.2,1\n", "small enough to be radians")]
    [InlineData("turn,slide\n10,1\n170,1\n", "joints.csv:3: 170 deg is outside the limits of 'turn', -114.592 to 114.592 deg")]
    [InlineData("turn,slide\n10,1500\n", "joints.csv:2: 1500 m is outside")]
    [InlineData("turn,slid\n10,1\n", "no column named slide")]
    [InlineData("turn,slide\n", "no rows")]
    [InlineData("time,turn,slide\n0,10,0\n1,20,1\nTotal,30,1\n", "joints.csv:4: 'Total' looks like a row of sums")]
    public void A_doubtful_table_is_refused(string text, string message) =>
        Assert.Contains(message, Plain.With(Crane with { JointsFile = folder.Write("joints.csv", text) }).Refusal());

    [Fact]
    public void A_joint_whose_limits_meet_is_held_there()
    {
        string path = folder.Write("a.urdf", Samples.Urdf.Replace("lower=\"0\" upper=\"2\"", "lower=\"2\" upper=\"2\""));

        Assert.Equal(new(2, 0, 1), Plain.With(path).Load().Named("ball").Frames[0].Bounds.Centre.Round(4));
    }

    [Fact]
    public void A_capsule_is_a_tube_between_two_half_spheres()
    {
        Scene scene = Plain.With(folder.Write("a.urdf", Samples.Urdf.Replace("<cylinder", "<capsule"))).Load();

        Mesh post = scene.Named("post").Frames[0];
        post.Bounds.Spans(new(-0.1, -0.1, -0.1), new(0.1, 0.1, 1.1));
        Assert.Equal(Math.Tau * 0.1 * 1 + 4 * Math.PI * 0.1 * 0.1, post.Area(), 0.005);
    }

    [Fact]
    public void An_unknown_joint_is_refused_with_the_known_ones() =>
        Assert.EndsWith("Choose from: turn, slide.", Plain.With(Crane with { Joints = [Values(("follow", 1))] }).Refusal());

    [Theory]
    [InlineData("package://crane/meshes/box.stl", "ws/crane/meshes")]
    [InlineData("package://crane_description/meshes/box.stl", "ws/crane/meshes")]
    [InlineData("package://parts/box.stl", "ws/parts")]
    [InlineData("package://parts/box.stl", "elsewhere/parts")]
    [InlineData("package://parts/box.stl", "elsewhere/share/parts")]
    [InlineData("package://parts/box.stl", "elsewhere/src/repository/parts")]
    [InlineData("package://kit/robots/arm/meshes/box.stl", "ws/crane/meshes")]
    [InlineData("package://crane/meshes/BOX.STL", "ws/crane/meshes")]
    [InlineData("file:///home/ann/ws/src/crane/meshes/box.stl", "ws/crane/meshes")]
    [InlineData("meshes/box.stl", "ws/crane/meshes")]
    [InlineData("..\\meshes\\box.stl", "ws/crane/meshes")]
    public void A_mesh_is_found_in_its_package_and_scaled(string link, string place)
    {
        folder.Write($"{place}/box.stl", Samples.Box("binary.stl"));
        string path = folder.Write(
            "ws/crane/urdf/crane.urdf",
            $"""
            <robot><link name="a"><visual><geometry><mesh filename="{link}" scale="1 -1 2"/></geometry></visual></link></robot>
            """
        );

        Scene scene = Plain.With(new PartConfig { File = path, Packages = folder["elsewhere"] }).Load();

        scene.Spans(new(0, -3, 0), new(2, 0, 2));
        Assert.Equal(link.Contains("crane_description"), scene.Assumptions.Any(note => note.Contains("is taken to be")));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Each_package_of_a_colcon_workspace_gives_its_own_mesh_or_there_is_a_doubt(bool isInstalled)
    {
        static string Visual(string name) =>
            $"<visual><geometry><mesh filename='package://{name}/base.obj'/></geometry></visual>";
        folder.Write("install/arm/share/arm/base.obj", "v 0 0 0\nv 2 0 0\nv 0 2 0\nf 1 2 3\n");
        if (isInstalled)
            folder.Write("install/tool/share/tool/base.obj", "v 0 0 0\nv 1 0 0\nv 0 0 1\nf 1 2 3\n");
        string path = folder.Write(
            "install/arm/share/arm/urdf/r.urdf",
            $"<robot><link name='a'>{Visual("tool")}{Visual("arm")}</link></robot>"
        );

        Scene scene = Plain.With(new PartConfig { File = path, Packages = folder["install"] }).Load();

        scene.Spans(new(0, 0, 0), new(2, 2, isInstalled ? 1 : 0));
        Assert.Equal(isInstalled ? 0 : 1, scene.Doubts.Count(doubt => doubt.Contains("missing packages (1): tool.")));
    }

    [Theory]
    [InlineData(80, ' ')]
    [InlineData(80, '\0')]
    [InlineData(84, '\0')]
    public void An_empty_mesh_adds_only_a_note(int length, char padding)
    {
        folder.Write("tip.STL", "tip".PadRight(length, padding));

        Scene scene = Edited("<cylinder ", "<mesh filename=\"tip.STL\" ");

        Assert.Equal(["arm", "ball", "twin"], scene.Objects.Select(link => link.Name));
        Assert.Contains(scene.Assumptions, note => note.Contains("empty add nothing (1): tip.STL"));
    }

    [Theory]
    [InlineData("</robot>", "<gazebo><sensor:camera name=eye/></gazebo></robot>")]
    [InlineData("</robot>", "<!-- ---- gripper ---- --></robot>")]
    [InlineData("</robot>", "<gazebo>R&D <xacro:grey/></gazebo></robot>")]
    [InlineData("<robot", "<!-- licence -->\n<?xml version=\"1.0\"?>\n<robot")]
    [InlineData("</robot>", "<joint name='w' type='fixed'><parent link='world'/><child link='post'/></joint></robot>")]
    public void What_the_tools_of_ROS_accept_is_read(string from, string to) =>
        Edited(from, to).Named("arm").Frames[0].Bounds.Spans(new(0, -0.1, 0.9), new(2, 0.1, 1.1));

    [Theory]
    [InlineData("1e+16")]
    [InlineData("1.79769e+308")]
    [InlineData("inf")]
    public void A_huge_limit_is_no_limit(string limit)
    {
        string text = Samples.Urdf.Replace("lower=\"-2\" upper=\"2\"", $"lower=\"-{limit}\" upper=\"{limit}\"");

        Scene scene = Plain.With(new PartConfig { File = folder.Write("a.urdf", text), Joints = [Values(("turn", 540))] }).Load();

        Assert.Equal(new(-1, 0, 1), scene.Named("arm").Frames[0].Bounds.Centre.Round(4));
    }

    [Fact]
    public void An_origin_may_turn_by_a_quaternion() =>
        Edited("xyz=\"0 0 1\"", "xyz=\"0 0 1\" quat_xyzw=\"0 -0.70710678 0 0.70710678\"")
            .Named("arm")
            .Frames[0]
            .Bounds.Spans(new(-0.1, -0.1, 1), new(0.1, 0.1, 3));

    [Theory]
    [InlineData("X_UP")]
    [InlineData("Y_UP")]
    public void The_up_axis_of_a_Collada_mesh_is_ignored(string up)
    {
        NeedsBundledAssimp();
        string asset = $"<asset><up_axis>{up}</up_axis></asset><library_geometries>";
        folder.Write("a.dae", Regex.Replace(Samples.BoxText("dae"), "(?s)(<asset>.*</asset>\\s*)?<library_geometries>", asset));

        Scene scene = Edited("<cylinder ", "<mesh filename=\"a.dae\" ");

        scene.Named("post").Frames[0].Bounds.Spans(new(0, 0, 0.5), new(2, 3, 1.5));
        Assert.DoesNotContain(scene.Assumptions, note => note.Contains("turned"));
    }

    [Fact]
    public void A_joint_that_mimics_no_joint_is_a_doubt() =>
        Assert.Contains("(1): follow.", Assert.Single(Edited("joint=\"slide\"", "joint=\"slid\"").Doubts));

    [Theory]
    [InlineData("rpy=", "quat_xyzw=\"0 0 0 1\" rpy=", ":6: an <origin> has rpy or quat_xyzw, not both")]
    [InlineData("<cylinder ", "<!-- a\n -- b --><cone ", ":4: <cone> is no URDF geometry")]
    [InlineData("link=\"ball\"", "link=\"bal\"", ":13: there is no link 'bal'")]
    [InlineData("link=\"twin\"", "link=\"ball\"", ":14: the link 'ball' is the child of two joints")]
    [InlineData("link=\"post\"", "link=\"ball\"", "contains itself")]
    [InlineData("joint=\"slide\"", "joint=\"follow\"", "contains itself")]
    [InlineData("0 0 0.5", "0 0 ${height}", ":3: xyz=\"0 0 ${height}\" must be 3 finite numbers")]
    [InlineData("\"0 0 2\"", "\"0 0 0\"", ":10: the axis")]
    [InlineData("<cylinder ", "<mesh filename=\"package://a/b.stl\" ", "Set scene.parts[0].packages")]
    [InlineData("<cylinder ", "<mesh filename=\"bad.urdf\" ", "as a mesh")]
    [InlineData("<cylinder ", "<x:leg xmlns:x=\"http://www.ros.org/wiki/xacro\" ", ":3: xacro macros")]
    public void A_broken_robot_is_refused(string from, string to, string message) =>
        Assert.Contains(message, Plain.With(folder.Write("bad.urdf", Samples.Urdf.Replace(from, to))).Refusal());

    private Scene Edited(string from, string to) => Plain.With(folder.Write("a.urdf", Samples.Urdf.Replace(from, to))).Load();

    private static Dictionary<string, double> Values(params (string Joint, double Value)[] values) => values.ToDictionary();
}
