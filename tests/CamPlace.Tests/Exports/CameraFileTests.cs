using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Exports;
using CamPlace.Formats.Results;

namespace CamPlace.Tests.Exports;

public sealed class CameraFileTests : IDisposable
{
    private const string Header = "name,x,y,z,yaw_deg,pitch_deg";
    private const string Pinhole = "1 PINHOLE 640 480 500 500 320 240";
    private const string Image = "1 1 0 0 0 0 0 0 1 a";

    private static readonly CameraModel[] Models =
    [
        Shapes.Model() with
        {
            Range = new(0.3, 12),
        },
        Shapes.Model(800, 600, 90, Sensor.Depth) with
        {
            Name = "tof",
        },
    ];

    private readonly TempFolder folder = new();
    private readonly List<string> warnings = [];

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("colmap")]
    [InlineData("csv")]
    [InlineData("opencv")]
    [InlineData("toml")]
    [InlineData("ros")]
    public void Any_pose_and_lens_survives_export_and_reading(string format)
    {
        var random = new Random(1);
        Camera[] cameras =
        [
            .. Enumerable
                .Range(0, 200)
                .Select(i => new Camera(
                    new(new(1920, 1080, 900 + i, 905.5, 955.25, 541)),
                    new(
                        new Box(default, new(9, 9, 9)).Sample(random),
                        Turn(),
                        i < 20 ? (i % 3 - 1) * Math.PI / 2 : Turn() / 2,
                        Turn()
                    )
                )
                {
                    Name = $"cam{i}",
                }),
        ];

        foreach (SceneAxes axes in KnownRig.Frames.Select(row => KnownRig.In(row.Data).Axes))
            AssertSame(cameras, RoundTrip(format, cameras, axes));

        double Turn() => (2 * random.NextDouble() - 1) * Math.PI;
    }

    [Theory]
    [InlineData("=1+1", "\"'=1+1\"")]
    [InlineData("@SUM(A1)", "\"'@SUM(A1)\"")]
    [InlineData("-1", "\"'-1\"")]
    [InlineData("'tis", "\"''tis\"")]
    [InlineData("#2, \"Süd\"", "\"#2, \"\"Süd\"\"\"")]
    public void A_name_stays_text_in_a_spreadsheet_and_reads_back(string name, string cell)
    {
        Assert.Equal(name, RoundTrip("csv", [KnownRig.Cameras[0] with { Name = name }], SceneAxes.World).Single().Name);
        Assert.StartsWith(cell + ",1,2,3,", File.ReadAllLines(folder["cameras.csv"])[1]);
    }

    [Fact]
    public void Names_that_colmap_cannot_hold_stay_distinct()
    {
        Camera[] cameras = [KnownRig.Cameras[0] with { Name = "a b" }, KnownRig.Cameras[1] with { Name = "a_b" }];
        Assert.Equal(["a_b", "a_b_2"], RoundTrip("colmap", cameras, SceneAxes.World).Select(camera => camera.Name));
    }

    [Fact]
    public void An_export_that_colmap_would_pass_over_is_refused()
    {
        folder.Write("colmap/images.bin", "");
        Assert.Contains(
            "images.bin",
            Assert.Throws<InputException>(() => KnownRig.In("z up, m").Export("colmap", folder)).Message
        );
    }

    [Fact]
    public void A_typed_table_takes_the_rest_from_the_config()
    {
        IReadOnlyList<Camera> cameras = ReadCsv(
            "Hall 2\n\nX;Y;Z;Yaw deg;Pitch deg;Model;Fov deg\n1,5;2;3;90;-30;;\n0;0;1;0;0;TOF;60\n"
        );

        Assert.Equal(new Camera(Models[0], Shapes.PoseAt(new(1.5, 2, 3), 90, -30)) { Name = "cam1" }, cameras[0]);
        Assert.Equal(Sensor.Depth, cameras[1].Model.Sensor);
        Assert.Equal(400 * Math.Sqrt(3), cameras[1].Model.Lens.FocalY, 1e-9);
    }

    [Fact]
    public void A_column_that_is_not_read_is_named()
    {
        ReadCsv($"{Header},twist\na,0,0,0,0,0,90");
        Assert.Contains("ignored the columns twist", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("\n", "lists no camera")]
    [InlineData("\na,0,0,0,0,-120", ":2: pitch_deg is -120")]
    [InlineData("\na,1,1,1,0,0\nTotal,1,1,1,0,0", ":3: 'Total' looks like a row of sums")]
    [InlineData("\na,0,0,NaN,0,0", ":2: 'NaN' under 'z'")]
    [InlineData("\na,0,0,1e300,0,0", ":2: the camera is over 100 km")]
    [InlineData("\na,0,0,0,0,0\na,1,0,0,0,0", ":3: an earlier camera is named 'a'")]
    [InlineData(",model\na,0,0,0,0,0,dome", "no camera model 'dome'. Name one of 'default', 'tof'")]
    [InlineData(",fov_deg\na,0,0,0,0,0,179.5", "field of view is not within")]
    [InlineData(",fov_deg,fx\na,0,0,0,0,0,60,160", "fov_deg is 60, but fx gives 90°")]
    [InlineData(",width,height\na,0,0,0,0,0,64.5,48", "64.5 pixels")]
    public void A_bad_table_is_refused_with_line_and_cause(string rest, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => ReadCsv(Header + rest)).Message);

    [Fact]
    public void A_key_beside_a_typed_list_is_named_as_it_has_no_effect()
    {
        Read(folder.Write("rig.yaml", "cameras: [{position: [1, 2, 3], yaw_deg: 0, pitch_deg: 0, model: tof}]\nunits: mm"));
        Assert.Contains("rig.yaml:2:1: ignored the key 'units'", Assert.Single(warnings));
    }

    [Fact]
    public void A_field_of_view_beside_a_lens_keeps_its_principal_point_and_pixel_shape()
    {
        const string List = """
            - {position: [1, 2, 3], yaw_deg: 0, pitch_deg: 0, model: tof, fov_deg: 90,
               lens: {width: 640, height: 480, fx: 500, fy: 1000, cx: 320, cy: 100}}
            """;

        Lens lens = Read(folder.Write("rig.yaml", List)).Single().Model.Lens;

        Assert.Equal((320, 640, 320, 100), (Math.Round(lens.FocalX, 9), Math.Round(lens.FocalY, 9), lens.CentreX, lens.CentreY));
    }

    [Fact]
    public void A_colmap_pose_is_scene_to_camera()
    {
        // A quarter turn about X takes the scene's +Y to the camera's forward axis, and +Z to its up.
        Pose pose = ReadColmap(Pinhole, "7 0.70710678 0.70710678 0 0 -1 3 -2 1 a.png").Single().Pose;

        Assert.Equal(0, pose.Position.DistanceTo(new(1, 2, 3)), 1e-6);
        Assert.Equal((90, 0, 0), (Degrees(pose.Yaw), Degrees(pose.Pitch), Degrees(pose.Roll)));

        static int Degrees(double radians) => (int)Math.Round(double.RadiansToDegrees(radians));
    }

    [Fact]
    public void A_calibrated_4K_camera_keeps_its_lens_and_is_simulated_small()
    {
        folder.Write("cameras.txt", "1 SIMPLE_PINHOLE 3840 2160 2000 1900 1100");
        CameraModel model = CameraFile
            .Open(folder.Write("images.txt", Image))
            .Cameras(SceneAxes.World, [Models[0]], Assert.Fail)
            .Single()
            .Model;

        Assert.Equal(new Lens(3840, 2160, 2000, 2000, 1900, 1100), model.Lens);
        Assert.Equal((370, 208), model.SimulatedSize);
        Assert.Equal(Models[0].Range, model.Range);
    }

    [Fact]
    public void A_colmap_camera_takes_the_sensor_of_the_model_with_its_lens() =>
        Assert.Equal(Sensor.Depth, ReadColmap("1 PINHOLE 800 600 401 401 400 300", Image).Single().Model.Sensor);

    [Theory]
    [InlineData("\n")]
    [InlineData("\n\n")]
    [InlineData("\r\n10.5 20.5 -1 3 4 17\r\n")]
    [InlineData("\n10.5 20.5 0 3 4 18446744073709551615\n")]
    public void The_line_of_keypoints_may_be_full_empty_or_missing(string between) =>
        Assert.Equal(
            ["a", "left door.png"],
            ReadColmap(Pinhole, $"# Images\n{Image}{between}2 1 0 0 0 0 0 0 1 left door.png").Select(camera => camera.Name)
        );

    [Fact]
    public void A_colmap_camera_keeps_its_distortion()
    {
        // 0.4 from the axis, the radius grows by 0.05 × 0.4², to 201.6 pixels.
        Lens lens = ReadColmap("1 SIMPLE_RADIAL 640 480 500 320 240 0.05", Image).Single().Model.Lens;
        Assert.Equal(521.6, lens.PixelOf(new(0.4, 0, 1)).Value.U, 1e-9);
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("1 FOV 640 480 500 500 320 240 0.9", Image, "image_undistorter")]
    [InlineData("1 PINHOLE 640 480 500 320 240", Image, "cameras.txt:1: 3 parameters where PINHOLE has 4")]
    [InlineData("1 PINHOLE 640 480 -500 500 320 240", Image, "field of view")]
    [InlineData($"{Pinhole}\n{Pinhole}", Image, "cameras.txt:2: camera 1 appears twice")]
    [InlineData(Pinhole, "1 1 0 0 0 0 0 0 2 a", "images.txt:1: cameras.txt has no camera 2")]
    [InlineData(Pinhole, "1 1 2 3 1 0 0 0 1 a", "quaternion has length 3.873")]
    [InlineData(Pinhole, $"{Image}\n2 1 0 0 0 0 0 0 1", "images.txt:2: 9 fields")]
    [InlineData(Pinhole, "1 1 0 0 0 0,5 0 0 1 a", "'0,5' is not a number")]
    public void A_bad_colmap_model_is_refused_with_line_and_cause(string cameras, string images, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => ReadColmap(cameras, images)).Message);

    [Fact]
    public void A_binary_colmap_model_that_is_cut_short_is_called_so()
    {
        folder.Write("cameras.bin", new byte[8]);
        Assert.Contains("ends too early", Assert.Throws<InputException>(() => Read(folder.Write("images.bin", "\0"))).Message);
    }

    [Theory]
    [InlineData("csv", "cameras.csv")]
    [InlineData("toml", "calibration.toml")]
    [InlineData("opencv", "cameras.yml")]
    [InlineData("ros", "cameras.launch.xml")]
    [InlineData("gltf", "cameras.glb")]
    [InlineData("colmap", "colmap/cameras.txt")]
    [InlineData("colmap", "colmap/images.txt")]
    public void A_mutated_file_gives_sound_cameras_or_an_input_error(string format, string file)
    {
        string path = KnownRig.In("z up, m").Export(format, folder);
        byte[] clean = File.ReadAllBytes(folder[file]);
        int refused = 0;
        int read = 0;
        foreach (int seed in Mutations.Seeds(400))
        {
            folder.Write(file, Mutations.Of(clean, seed));
            try
            {
                Assert.All(Read(path), camera =>
                    Assert.True(
                        double.IsFinite(camera.Pose.Position.Length + camera.Pose.Down.Length)
                            && camera.Model.SimulatedLens.FieldOfView > 0
                    )
                );
                read++;
            }
            catch (InputException)
            {
                refused++;
            }
        }
        Assert.True(refused > 0 && read > 0);
    }

    internal static void AssertSame(IReadOnlyList<Camera> expected, IReadOnlyList<Camera> actual)
    {
        Assert.Equal(expected.Count, actual.Count);
        foreach (Camera camera in expected)
        {
            Camera read = actual.Single(other => other.Name == camera.Name);
            Assert.Equal(camera.Model.Lens, read.Model.Lens);
            Assert.Equal(0, camera.Pose.Position.DistanceTo(read.Pose.Position), 1e-6);
            Assert.Equal(
                0,
                camera.Pose.Forward.DistanceTo(read.Pose.Forward) + camera.Pose.Right.DistanceTo(read.Pose.Right),
                1e-6
            );
        }
    }

    [Fact]
    public void Calibration_without_its_ending_is_told_the_endings()
    {
        string path = folder.Write("rig", "[cam1]\nname = \"cam1\"\n");

        Assert.Contains("end its name in .toml", Assert.Throws<InputException>(() => Read(path)).Message);
    }

    private IReadOnlyList<Camera> RoundTrip(string format, Camera[] cameras, SceneAxes axes)
    {
        IExporter exporter = Exporters.Named(format);
        exporter.Write(new(cameras, axes, () => Shapes.SceneOf()), folder[exporter.DefaultPath], Assert.Fail);
        return CameraFile.Open(folder[exporter.DefaultPath]).Cameras(axes, Models, Assert.Fail);
    }

    private IReadOnlyList<Camera> ReadCsv(string text) => Read(folder.Write("rig.csv", text));

    private IReadOnlyList<Camera> ReadColmap(string cameras, string images)
    {
        folder.Write("cameras.txt", cameras);
        folder.Write("images.txt", images);
        return Read(folder.Root);
    }

    private IReadOnlyList<Camera> Read(string path) => CameraFile.Open(path).Cameras(SceneAxes.World, Models, warnings.Add);
}
