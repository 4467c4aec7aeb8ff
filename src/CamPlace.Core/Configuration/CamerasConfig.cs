using System.ComponentModel;
using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Configuration;

/// <summary>The keys that describe one kind of camera. A model takes those that it leaves out from <c>cameras</c>.</summary>
public abstract record CameraKeys
{
    public const int MaxCameras = 1000;

    [Description("How many cameras to place, besides the fixed ones. Default: 6. For the cheapest mix, an optional limit.")]
    [Within(0, MaxCameras)]
    public int? Count { get; init; }

    [Description("What one camera costs, in any currency. Fixed cameras cost nothing."), Within(0.001, 1e9)]
    public double? Price { get; init; }

    [Description("The image's width and height in pixels. Default: [320, 240]."), Items(2, 2), Within(1, 16384)]
    public IReadOnlyList<int>? Resolution { get; init; }

    [Description("fisheye has a round image whose radius grows with the angle; panorama is equirectangular. Default: pinhole.")]
    public LensProjection? Projection { get; init; }

    [Description("The horizontal field of view: from 0.1 to 179, or to 220 for a fisheye and 360 for a panorama. Default: 70.")]
    [Within(0, 360, ExcludeMin = true)]
    public double? FovDeg { get; init; }

    [Description("A data sheet's vertical field of view. With fov_deg, it implies the lens's distortion.")]
    [Within(0, 220, ExcludeMin = true)]
    public double? VerticalFovDeg { get; init; }

    [Description("The focal length, in place of fov_deg. Needs sensor_mm."), Within(0, 10_000, ExcludeMin = true)]
    public double? FocalMm { get; init; }

    [Description("The sensor's width, or its width and height."), Items(1, 2), Within(0, 1000, ExcludeMin = true)]
    public IReadOnlyList<double>? SensorMm { get; init; }

    [Description("An OpenCV calibration at this resolution, in place of fov_deg.")]
    public IntrinsicsConfig? Intrinsics { get; init; }

    [Description("A calibration file, such as a ROS camera_info, in place of resolution and fov_deg."), FilePath]
    public string? LensFile { get; init; }

    [Description("The name of the camera in lens_file whose lens to take. Needed if their lenses differ.")]
    public string? LensCamera { get; init; }

    [Description("A zoom lens: the solver picks each camera's field of view in this range."), Within(0, 360, ExcludeMin = true)]
    public Interval? ZoomFovDeg { get; init; }

    [Description("A zoom lens by its focal lengths. Needs sensor_mm."), Within(0, 10_000, ExcludeMin = true)]
    public Interval? ZoomFocalMm { get; init; }

    [Description("The width at which views are rendered. Default: the real one up to 800×600, else about 640."), Within(1, 16384)]
    public int? SimulatedWidth { get; init; }

    [Description("silhouette (the default) is background subtraction; depth measures distance.")]
    public Sensor? Sensor { get; init; }

    [Description("The depths at which points count: along the axis, or along the ray for a fisheye or panorama. Default: all.")]
    [Within(0, double.MaxValue)]
    public Interval? Range { get; init; }

    [Description("portrait is rolled by a quarter turn; with either, the solver chooses. Default: landscape.")]
    public Orientation? Orientation { get; init; }

    [Description("The limits of yaw, such as [135, 225]. Default: a full turn."), Within(-360, 360)]
    public Interval? YawDeg { get; init; }

    [Description("The limits of pitch, negative downward. Default: [-90, 90]."), Within(-90, 90)]
    public Interval? PitchDeg { get; init; }

    [Description("Yaw is a multiple of this, as on a bracket with detents."), Within(0.001, 360)]
    public double? YawStepDeg { get; init; }

    [Description("Pitch is a multiple of this."), Within(0.001, 180)]
    public double? PitchStepDeg { get; init; }

    [Description("The least distance from a camera to any surface. Default: 0.05."), Within(0, 100)]
    public double? ClearanceM { get; init; }

    [Description(
        "The diameter of a camera's body. Bodies do not touch, and none is in another's image nearer than five times "
            + "its size. Default: 0.1, and cameras may then share one of a mount's points or steps."
    )]
    [Within(0, 10)]
    public double? SizeM { get; init; }

    [Description("Where cameras may go: one mount or a list. Default: interior walls and ceilings out of reach.")]
    public IReadOnlyList<MountConfig>? Mount { get; init; }
}

public enum LensProjection
{
    Pinhole,
    Fisheye,
    Panorama,
}

public sealed record CamerasConfig : CameraKeys
{
    [Description("Several kinds of camera. Each takes the keys that it leaves out from this level."), Items(1, 100)]
    public IReadOnlyList<CameraModelConfig>? Models { get; init; }

    [Description("Installed cameras, which stay where they are: each a camera, or a file of cameras."), Items(0, MaxCameras)]
    public IReadOnlyList<FixedCameraConfig>? Fixed { get; init; }

    [Description("Cameras to buy whose poses are decided. They are part of the count, and a search places only the rest.")]
    [Items(0, MaxCameras)]
    public IReadOnlyList<FixedCameraConfig>? Pinned { get; init; }

    [Description("The unit of calibration files, and their place in the scene.")]
    public CalibrationConfig? Calibration { get; init; }
}

public sealed record CalibrationConfig
{
    [Description("The unit of the file. auto takes what it or its format declares, or else the scene's.")]
    public LengthUnit Units { get; init; }

    [Description("The up axis of the file. auto takes what it declares; else z, or for COLMAP the scene's.")]
    public UpAxis Up { get; init; }

    [Description("A factor on the rig's size."), Within(0, 1e9, ExcludeMin = true)]
    public double? Scale { get; init; }

    [Description("Turns about the scene's X, Y and Z axes, in that order.")]
    public Vec3? RotateDeg { get; init; }

    [Description("Where the calibration's origin lies, in scene coordinates.")]
    public Vec3? Translate { get; init; }

    [Description("The image's width and height, for a file that states none."), Items(2, 2), Within(1, 16384)]
    public IReadOnlyList<int>? Resolution { get; init; }
}

public sealed record CameraModelConfig : CameraKeys
{
    [Description("The model's name in results.")]
    public required string Name { get; init; }
}

public sealed record IntrinsicsConfig
{
    [Description("The horizontal focal length in pixels."), Within(0, 1e7, ExcludeMin = true)]
    public required double Fx { get; init; }

    [Description("The vertical focal length in pixels."), Within(0, 1e7, ExcludeMin = true)]
    public required double Fy { get; init; }

    [Description("The principal point's column. As in OpenCV, the centre of the first pixel is 0.")]
    public required double Cx { get; init; }

    [Description("The principal point's row.")]
    public required double Cy { get; init; }

    [Description("OpenCV's 4, 5 or 8 distortion coefficients, or the 4 of its fisheye module."), Items(0, 14)]
    public IReadOnlyList<double>? Distortion { get; init; }

    [Description("fisheye for OpenCV's fisheye module. Default: its radial and tangential model.")]
    public string? Model { get; init; }
}

public sealed record FixedCameraConfig
{
    [Description("A file of cameras, in place of position and angles. The path alone may stand for the entry.")]
    [FilePath, ReplacesRequired]
    public string? File { get; init; }

    [Description("Its name in results. Default: fixed1, fixed2 and so on.")]
    public string? Name { get; init; }

    [Description("Where it is.")]
    public required Vec3 Position { get; init; }

    [Description("Its yaw, as in results."), Within(-360, 360)]
    public required double YawDeg { get; init; }

    [Description("Its pitch, negative downward."), Within(-90, 90)]
    public required double PitchDeg { get; init; }

    [Description("Its turn about the optical axis. Default: 0, or 90 for a portrait model."), Within(-360, 360)]
    public double? RollDeg { get; init; }

    [Description("The name of its model. Needed if there are several.")]
    public string? Model { get; init; }

    [Description("Its field of view, if not its model's. Needed for a zoom lens."), Within(0, 360, ExcludeMin = true)]
    public double? FovDeg { get; init; }
}
