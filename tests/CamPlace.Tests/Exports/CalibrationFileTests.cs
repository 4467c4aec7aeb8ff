using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Results;

namespace CamPlace.Tests.Exports;

public sealed class CalibrationFileTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly List<string> warnings = [];

    public CalibrationFileTests() => CalibrationSamples.WriteAll(folder);

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(CalibrationSamples.Files), MemberType = typeof(CalibrationSamples))]
    public void A_point_falls_on_the_pixel_worked_out_by_hand(string file)
    {
        // The point is at (0.4, 0.3) of the plane z = 1, where the radius shrinks by 0.1 × 0.25.
        Camera camera = Assert.Single(Read(folder[file]));
        (double u, double v) = camera.Model.Lens.PixelOf(camera.Pose.ToCamera(new(1.8, 4, 1.9))).Value;

        Assert.Equal(("door", 515, 386.25), (camera.Name, Math.Round(u, 6), Math.Round(v, 6)));
        Assert.Empty(warnings);
    }

    [Theory]
    [MemberData(nameof(CalibrationSamples.Files), MemberType = typeof(CalibrationSamples))]
    public void A_mutated_calibration_gives_sound_cameras_or_an_input_error(string file)
    {
        byte[] clean = File.ReadAllBytes(folder[file]);
        Assert.All(Mutations.Seeds(400), seed =>
        {
            string path = folder.Write(file, Mutations.Of(clean, seed));
            Exception failure = Record.Exception(() =>
                Assert.All(Read(path), camera =>
                    Assert.True(double.IsFinite(camera.Pose.Down.Length) && camera.Model.SimulatedLens.FieldOfView > 0)
                )
            );
            Assert.True(failure is null or InputException, $"{failure}");
        });
    }

    [Theory]
    [InlineData("rig.toml", "2.5, -2.0]", "2.5 -2.0]", ":7:", "not valid TOML")]
    [InlineData("rig.toml", "2.5, -2.0]", "2,5, -2.0]", ":7:", "has 4 numbers")]
    [InlineData("rig.toml", "2.5, -2.0]", "nan, -2.0]", ":7:", "finite")]
    [InlineData("rig.toml", "translation", "shift", ":1:", "'translation' is missing")]
    [InlineData("rig.toml", "[1.5707963267948966,", "[90,", ":6:", "in radians")]
    [InlineData("rig.toml", "[1.5707963267948966, 0.0, 0.0]", "[[1, 0, 0], [0, 1, 0], [0, 0, -1]]", ":6:", "mirrors")]
    [InlineData("rig.toml", "[0.0, 0.0, 1.0]", "[319.5, 239.5, 1.0]", ":4:", "no camera matrix")]
    [InlineData("rig.toml", "[-0.1, 0.0,", "[-0.1,", ":5:", "3 distortion coefficients")]
    [InlineData("rig.qca.txt", "x=\"1000\"", "x=\"1000,5\"", ":5:", "decimal points")]
    [InlineData("rig.qca.txt", "<fov_marker", "<fov", ":3:", "no <fov_marker>")]
    [InlineData("extri.yml", "2.5, -2.]", "2.5]", ":5:", "has 2 numbers")]
    [InlineData("camera_info.yaml", "distortion_model: equidistant", "", ":5:", "fit two models")]
    public void A_broken_file_gets_its_line_and_cause(string file, string good, string bad, string line, string cause)
    {
        folder.Write(file, File.ReadAllText(folder[file]).Replace(good, bad));
        string message = Assert.Throws<InputException>(() => Read(folder[file])).Message;
        Assert.StartsWith(folder[file] + line, message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void Endless_brackets_are_refused() =>
        Assert.Throws<InputException>(() => Read(folder.Write("deep.toml", "a = " + new string('[', 200_000))));

    [Fact]
    public void Cameras_that_are_ignored_or_have_no_pose_are_left_out_by_name()
    {
        string more = "[cam_1]\nignore = true\nsize = [64, 48]\n[cam_2]\nsize = [64, 48]\nrotation = \"null\"\n";
        Assert.Single(Read(folder.Write("rig.toml", CalibrationSamples.Toml + more)));
        Assert.Collection(warnings, first => Assert.Contains("'cam_1'", first), second => Assert.Contains("'cam_2'", second));
    }

    [Fact]
    public void A_binary_colmap_model_goes_before_stale_text()
    {
        folder.Write("cameras.txt", "1 PINHOLE 640 480 500 500 320 240");
        Camera camera = Read(folder.Write("images.txt", "1 1 0 0 0 9 9 9 1 door")).Single();

        Assert.Equal(0, camera.Pose.Position.DistanceTo(new(1, 2, 2.5)), 1e-9);
        Assert.Contains("ignored the text", Assert.Single(warnings));
    }

    [Fact]
    public void A_calibration_is_scaled_then_turned_then_shifted()
    {
        // (1, 2, 2.5) dm is doubled to (200, 500, -400) mm with Y up. A quarter turn about Y takes -Z to -X.
        var axes = new SceneAxes(LengthUnit.Mm, UpAxis.Y);
        Pose pose = CameraFile
            .Open(folder["rig.toml"])
            .Cameras(
                axes,
                [Shapes.Model()],
                new() { Units = LengthUnit.Dm, Scale = 2, RotateDeg = new(0, 90, 0), Translate = new(1000, 0, 0) },
                Assert.Fail
            )[0]
            .Pose;

        Assert.Equal(0, axes.ToScene(pose.Position).DistanceTo(new(600, 500, -200)), 1e-6);
        Assert.Equal(0, axes.DirectionToScene(pose.Forward).DistanceTo(new(-1, 0, 0)), 1e-9);
    }

    [Fact]
    public void The_qca_and_the_toml_of_one_rig_give_the_same_poses()
    {
        IReadOnlyList<Camera> qca = Read(Needs.Shared("calibrations/pose2sim-qca/Calib.qca.txt"));
        IReadOnlyList<Camera> toml = Read(Needs.Shared("calibrations/pose2sim-toml/Calib_qualisys.toml"));

        Assert.Equal(0, qca[0].Pose.Position.DistanceTo(new(1.460, -1.909, 1.897)), 1e-3);
        Assert.All(qca.Zip(toml), pair =>
        {
            (Pose one, Pose other) = (pair.First.Pose, pair.Second.Pose);
            Assert.Equal(0, one.Position.DistanceTo(other.Position), 1e-6);
            Assert.Equal(0, one.Forward.DistanceTo(other.Forward) + one.Right.DistanceTo(other.Right), 1e-6);
            Assert.Equal(pair.First.Model.Lens.CentreX, pair.Second.Model.Lens.CentreX, 1e-6);
        });
    }

    [Theory]
    [InlineData("caliscope/camera_array.toml", 4)]
    [InlineData("caliscope/config.toml", 4)]
    [InlineData("easymocap-anerf", 6)]
    [InlineData("easymocap-anerf/extri.yml", 6)]
    [InlineData("pose2sim-scene-toml/Calib_scene.toml", 4)]
    public void A_published_calibration_is_read(string file, int cameras) =>
        Assert.Equal(cameras, Read(Needs.Shared($"calibrations/{file}")).Count);

    [Fact]
    public void A_published_wide_lens_sees_what_its_distortion_gives()
    {
        Lens lens = Read(Needs.Shared("calibrations/caliscope/config.toml"))[0].Model.Lens;
        Assert.Equal(82.9, double.RadiansToDegrees(lens.FieldOfView), 0.1);
    }

    private IReadOnlyList<Camera> Read(string path) =>
        CameraFile.Open(path).Cameras(SceneAxes.World, [Shapes.Model()], warnings.Add);
}
