using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Mounts;
using CamPlace.Core.Scenes;

namespace CamPlace.Tests.Cameras;

public class CameraRigTests
{
    private static readonly IntrinsicsConfig Calibration = new()
    {
        Fx = 500,
        Fy = 510,
        Cx = 159.5,
        Cy = 100,
    };
    private static readonly FixedCameraConfig Installed = new()
    {
        Position = default,
        YawDeg = 0,
        PitchDeg = 0,
    };
    private static readonly CameraModelConfig[] Two = [new() { Name = "dome", Count = 2 }, new() { Name = "bullet", Count = 1 }];

    private static readonly (string Key, string Cause, CamerasConfig Config)[] Bad =
    [
        ("count", "0 cameras", new() { Count = 0 }),
        ("count", "add up to 3", new() { Count = 4, Models = Two }),
        ("fov_deg", "fisheye", new() { FovDeg = 185 }),
        ("fov_deg", "outside the limits", new() { FovDeg = 1e-300 }),
        ("focal_mm", "outside the limits", new() { FocalMm = 0.004, SensorMm = [4.8] }),
        ("intrinsics", "outside the limits", new() { Intrinsics = Calibration with { Fx = 0.8, Fy = 0.8 } }),
        ("intrinsics", "times apart", new() { Intrinsics = Calibration with { Fy = 0.8 } }),
        ("simulated_width", "million pixels", new() { Resolution = [16384, 16384], SimulatedWidth = 16384 }),
        ("fixed[0].position", "km from the scene", new() { Fixed = [Installed with { Position = new(1e12, 0, 0) }] }),
        ("focal_mm", "Keep one", new() { FovDeg = 60, FocalMm = 4 }),
        ("focal_mm", "sensor_mm", new() { FocalMm = 4 }),
        ("sensor_mm", "focal length", new() { SensorMm = [4.8] }),
        (
            "sensor_mm",
            "upright",
            new()
            {
                Resolution = [240, 320],
                FocalMm = 4,
                SensorMm = [4.8, 3.6],
            }
        ),
        ("intrinsics.distortion", "4, 5 or 8", new() { Intrinsics = Calibration with { Distortion = [-0.2, 0, 0] } }),
        ("intrinsics.model", "no lens model", new() { Intrinsics = Calibration with { Model = "omni" } }),
        ("intrinsics", "Set resolution", new() { Intrinsics = Calibration with { Cx = 960 } }),
        ("simulated_width", "wider than the image", new() { SimulatedWidth = 640 }),
        ("range", "empty", new() { Range = new(2, 2) }),
        ("pitch_step_deg", "no multiple", new() { PitchDeg = new(-40, -10), PitchStepDeg = 45 }),
        ("models[1]", "no count", new() { Models = [Two[0], new() { Name = "b" }] }),
        ("models[1].name", "two models", new() { Models = [Two[0], Two[0]] }),
        ("fixed[0]", "dome, bullet", new() { Models = Two, Fixed = [Installed] }),
        ("fixed[0].model", "'ptz'", new() { Models = Two, Fixed = [Installed with { Model = "ptz" }] }),
        ("fixed[0]", "zoom lens", new() { ZoomFovDeg = new(30, 90), Fixed = [Installed] }),
        ("fixed", "two cameras", new() { Fixed = [Installed with { Name = "a" }, Installed with { Name = "a" }] }),
    ];

    public static TheoryData<int> BadConfigs => [.. Enumerable.Range(0, Bad.Length)];

    [Theory, MemberData(nameof(BadConfigs))]
    public void A_config_that_cannot_be_meant_is_refused_by_its_key(int index)
    {
        var error = Assert.Throws<ConfigException>(() => Build(Bad[index].Config));

        Assert.Equal($"cameras.{Bad[index].Key}", error.Key);
        Assert.Contains(Bad[index].Cause, error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(3000, 2000, 39.6)]
    [InlineData(1920, 1080, 39.6)]
    [InlineData(1000, 1000, 27.0)]
    public void A_50_mm_lens_on_a_full_frame_sensor_has_its_well_known_angles(int width, int height, double degrees)
    {
        Lens lens = Build(
            new()
            {
                Resolution = [width, height],
                FocalMm = 50,
                SensorMm = [36, 24],
            }
        )
            .Models[0]
            .Lens;

        Assert.Equal(degrees, double.RadiansToDegrees(lens.FieldOfView), 0.05);
    }

    [Fact]
    public void The_centre_of_an_OpenCV_image_is_half_a_pixel_short_of_half_its_width() =>
        Assert.Equal(
            new(320, 240, 500, 510, 160, 100.5),
            Build(new() { Intrinsics = Calibration with { Distortion = [0, 0, 0, 0] } }).Models[0].Lens
        );

    [Theory]
    [InlineData(640, 480, null, 640, 480)]
    [InlineData(752, 480, null, 752, 480)]
    [InlineData(1920, 1080, null, 640, 360)]
    [InlineData(3840, 2160, null, 640, 360)]
    [InlineData(3840, 2160, 320, 320, 180)]
    [InlineData(1920, 1080, 1920, 1920, 1080)]
    [InlineData(7680, 4320, 7680, 7680, 4320)]
    public void Only_large_images_are_simulated_smaller_and_the_run_says_so(
        int width,
        int height,
        int? wanted,
        int simulatedWidth,
        int simulatedHeight
    )
    {
        CameraRig rig = Build(new() { Resolution = [width, height], SimulatedWidth = wanted });
        CameraModel model = rig.Models[0];

        Assert.Equal(
            (width, simulatedWidth, simulatedHeight),
            (model.Lens.Width, model.SimulatedLens.Width, model.SimulatedLens.Height)
        );
        Assert.Equal(
            simulatedWidth != width,
            rig.Assumptions.Any(text => text.Contains($"{simulatedWidth}×{simulatedHeight}", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void Models_inherit_the_keys_that_they_leave_out_and_resolve_to_themselves()
    {
        CameraRig rig = Build(
            new()
            {
                FovDeg = 90,
                PitchDeg = new(-90, 0),
                YawStepDeg = 45,
                Models = [Two[0], Two[1] with { ZoomFocalMm = new(18, 50), SensorMm = [36] }, new() { Name = "old", Count = 0 }],
            }
        );

        Assert.Equal([("dome", 2), ("bullet", 1)], rig.Groups.Select(group => (group.Model.Name, group.Count)));
        Assert.All(rig.Groups, group => Assert.Equal((0, Math.PI / 4), (group.Pitch.Max, group.YawStep)));
        Assert.Equal(160, rig.Groups[0].Model.Lens.FocalX, 1e-9);
        Assert.Equal(Math.PI / 2, rig.Groups[1].Zoom.Value.Max, 1e-9);
        Assert.Equal(0.05, rig.ClearanceM);
        Assert.Equal(rig.Models, Build(rig.Resolved).Models);
    }

    [Fact]
    public void Fixed_cameras_and_ranges_are_in_the_units_and_axes_of_the_scene()
    {
        var config = new CamerasConfig
        {
            Range = new(300, 12_000),
            Orientation = Orientation.Portrait,
            Fixed = [Installed with { Position = new(1000, 3000, -2000), YawDeg = 90 }],
        };
        Camera camera = Build(config, new(LengthUnit.Mm, UpAxis.Y)).Fixed.Single();

        Assert.Equal(new Pose(new(1, 2, 3), Math.PI / 2, 0, Math.PI / 2), camera.Pose);
        Assert.Equal(("fixed1", true, new Interval(0.3, 12)), (camera.Name, camera.IsFixed, camera.Model.Range));
    }

    private static CameraRig Build(CamerasConfig config, SceneAxes axes = null) =>
        CameraRig.Build(config, axes ?? SceneAxes.World, (_, _, _) => new BoxMount(default));
}
