using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Results;

namespace CamPlace.Tests.Exports;

public sealed class CameraTableTests : IDisposable
{
    private const string Aligned = "camera  x (m)  y (m)  z (m)  yaw  pitch\n";
    private const string Report =
        "Camera\tStorey\tRoom\tx (m)\ty (m)\tz (m)\tAbove floor\tPan\tTilt\tLens\tMounted on\tContribution\n";

    private static readonly CameraModel[] Models = [new(Lens.FromFieldOfView(320, 240, 1))];

    private readonly TempFolder folder = new();
    private readonly List<string> warnings = [];

    [Theory]
    [InlineData("Camera,x,y,z,Above floor,Pan,Tilt\ndoor,0.254,1.524,3.048,2.8,45.0°,−30.0°")]
    [InlineData("camera,x (m),y (m),z (m),yaw,pitch,fov\ndoor,0.254,1.524,3.048,45,-30,90")]
    [InlineData("name,x (mm),y [cm],Z in ft,Pan (°),tilt_deg\ndoor,254,152.4,10,45,–30")]
    [InlineData("name,x_in,y/inches,z_mm,yaw_rad,pitch (rad)\ndoor,10,60,3048,0.7853981634,-0.5235987756")]
    [InlineData("name,x,y,z,yaw°,pitch\ndoor,254 mm,5 ft,3.048m,45 deg,-30º")]
    [InlineData("name\tx\ty\tz\tyaw\tpitch\troom\ndoor\t254 mm\t5 ft\t3.048 m\t45 deg\t-30 deg")]
    [InlineData("```csv\nCamera;x;y;z;Pan;Tilt\ndoor;0,254;1,524;3,048;45.0°;−30.0°\n```")]
    [InlineData("Camera;x (m);y (m);z (m);Pan;Tilt\ndoor;0,254;1,524;3,048;45,0°;−30,0°")]
    [InlineData("| name | x | y | z | yaw | pitch |\n|---|--:|--:|--:|--:|--:|\n| door | 0.254 | 1.524 | 3.048 | 45 | -30 |")]
    [InlineData($"Score 0.5 (visual-hull, 1 camera)\n\n{Aligned}door    0.254  1.524  3.048  45°  -30°\nWrote a, b\n$ ")]
    [InlineData($"{Aligned}# gate  1  1  1  0  0\ndoor  0.254 1.524  3.048  45° -30°\n\nmodel  count  price\ndome  2  180")]
    [InlineData("camera x (m) y (m) z (m) yaw pitch\ndoor 0.254 1.524 3.048 45.0° -30.0°")]
    [InlineData(
        $"Mounting table\n{Report}door\t1\t\t0.254\t1.524\t3.048\t9′ 0¼″\t45.0°\t−30.0°\t90.0°, 64×48\twall 4\" brick\t1.50\n"
            + "Pan is 0° along +x and 90° along +y."
    )]
    public void Headings_units_and_signs_are_read_as_written(string text)
    {
        Camera camera = Assert.Single(Read(text));

        Assert.Equal("door", camera.Name);
        Assert.Equal(0, camera.Pose.Position.DistanceTo(new(0.254, 1.524, 3.048)), 1e-9);
        Assert.Equal(Math.PI / 4, camera.Pose.Yaw, 1e-9);
        Assert.Equal(-Math.PI / 6, camera.Pose.Pitch, 1e-9);
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("x,y,z,yaw,pitch\n1000,2000,3000,0,0")]
    [InlineData("x (m),y (m),z (m),yaw,pitch\n1,2,3,0,0")]
    public void Lengths_with_no_unit_are_in_the_scenes(string text) =>
        Assert.Equal(0, Read(text, new(LengthUnit.Mm, UpAxis.Y)).Single().Pose.Position.DistanceTo(new(1, -3, 2)), 1e-9);

    [Theory]
    [InlineData("x,y,z,yaw,Pan,pitch\n1,1,1,0,0,0", ":1: both 'yaw' and 'Pan' could be the column yaw_deg. Rename")]
    [InlineData("x (m),x (ft),y,z,yaw,pitch\n1,1,1,0,0,0", "both 'x (m)' and 'x (ft)'")]
    [InlineData("x (mm),y,z,yaw,pitch\n1,1,1,0,0", "Rename it to 'y (mm)' or 'y (m)'")]
    [InlineData("x,y,z,yaw (rad),pitch\n1,1,1,0,0", "Rename it to 'pitch (rad)' or 'pitch (deg)'")]
    [InlineData("x (yd),y,z,yaw,pitch\n1,1,1,0,0", "'x (yd)' states no unit that is known")]
    [InlineData("x,y,z,Pan,Tilt (down)\n1,1,1,0,30", "Rename it to pitch_deg, or state deg or rad. Pitch, or tilt, is 0")]
    [InlineData("x,y,z,Turn from the wall,Tilt\n1,1,1,0,0", "no column named yaw_deg. If it is among 'Turn from the wall'")]
    [InlineData("x,y,z,Pan from the wall,Tilt\n1,1,1,0,0", "convert an angle from north or from a wall")]
    [InlineData("x,y,Above floor,Pan,Tilt\n1,1,1,0,0", "no column named z")]
    [InlineData("x,y,z,height,Pan,Tilt\n1,1,1,3,0,0", "such as the mounting height")]
    [InlineData("x (m),y (m),z (m),Pan,Tilt\n1,1,900 mm,0,0", ":2: '900 mm' under 'z (m)' is in another unit")]
    [InlineData("x;y;z;Pan;Tilt\n1,500;2,000;2,800;50.5°;0°", "could be 1.5 or 1500")]
    [InlineData("x,y,z,Pan,Tilt\nmm,mm,mm,°,°\n1,1,1,0,0", ":2: 'mm' under 'x' is a unit alone")]
    [InlineData("x,y,z,Pan,Tilt\n1,,1,0,0", ":2: the cell under 'y' is empty")]
    [InlineData("x,y,z,Pan,Tilt\n1,1,9′ 2″,0,0", "under 'z' is not a number")]
    [InlineData("x\ty\tz\tPan\tTilt\n1,500 mm\t1\t1\t0\t0", "could be 1.5 or 1500")]
    [InlineData($"{Aligned}a  1  1  1  0°  0°\nb  1  1  0°  0°", ":3: 5 cells under 6 headings")]
    [InlineData($"{Aligned}a  1  1  1  0°  0°\nand so on\nb  1  1  1  0°  0°", ":4: a row after line 3")]
    [InlineData($"{Aligned}a  1  1  1  0°  0°\nWrote it\n{Aligned}a  2  2  2  0°  0°", "Keep one unbroken table")]
    [InlineData("x;y;z;Pan;Tilt;Lens\n1;1;1;0;0;90°, 64×48\n1;1;1;0;0;wide", ":3: cannot read the lens 'wide'")]
    [InlineData("x;y;z;Pan;Tilt;Lens\n1;1;1;0;0;200°, 64×48", "field of view is not within")]
    public void Table_that_could_be_misread_is_refused_with_what_to_change(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(text)).Message);

    [Fact]
    public void Columns_that_were_always_ignored_do_not_spoil_a_table()
    {
        Camera camera = Read("name,Camera,x,y,z,yaw_deg,Pan,pitch_deg,Lens\na,P3245,1,1,1,0,30,0,2.8 mm").Single();

        Assert.Equal(new Camera(Models[0], new(new(1, 1, 1), 0, 0)) { Name = "a" }, camera);
        Assert.Contains("ignored the columns Camera, Pan, Lens.", Assert.Single(warnings));
    }

    [Fact]
    public void Makes_under_the_heading_camera_are_no_names() =>
        Assert.Equal(
            ["cam1", "cam2"],
            Read("camera,x,y,z,yaw_deg,pitch_deg\nP3245,1,1,1,0,0\nP3245,2,2,2,0,0").Select(camera => camera.Name)
        );

    [Theory]
    [InlineData("90.0°, 1920×1080", 960)]
    [InlineData("dome: 90.0° fisheye, 1920×1080", 1920 / (Math.PI / 2))]
    [InlineData("360.0° panorama, 1920×1080", 1920 / Math.Tau)]
    public void Lens_of_the_report_needs_no_such_model_in_the_config(string cell, double focal)
    {
        Lens lens = Read($"x\ty\tz\tPan\tTilt\tLens\n1\t1\t1\t0\t0\t{cell}").Single().Model.Lens;

        Assert.Equal((1920, 1080), (lens.Width, lens.Height));
        Assert.Equal(focal, lens.FocalX, 1e-6);
    }

    [Theory]
    [InlineData("rig.xlsx", "Save the sheet as CSV")]
    [InlineData("report.html", "Name its result.json")]
    public void File_around_a_table_is_told_how_to_get_it_out(string name, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => CameraFile.Open(folder.Write(name, "any"))).Message);

    public void Dispose() => folder.Dispose();

    private IReadOnlyList<Camera> Read(string text, SceneAxes axes = null) =>
        CameraFile.Open(folder.Write("rig.txt", text)).Cameras(axes ?? SceneAxes.World, Models, warnings.Add);
}
