using CamPlace.Core.Cameras;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Documents;

namespace CamPlace.Formats.Calibrations;

/// <summary>Reads the lens in a ROS <c>camera_info</c> file. Its projection matrix is of the rectified image.</summary>
internal static class CameraInfoReader
{
    public static Calibration Read(Mapping root, CalibrationRequest request)
    {
        Setting? model = root.Optional("distortion_model");
        Setting distortion = root.Required("distortion_coefficients");
        if (model is null && distortion.Numbers() is { Length: 4 } four && four.Any(coefficient => coefficient != 0))
            throw distortion.Error("has 4 numbers, which fit two models. Add distortion_model: plumb_bob or equidistant.");

        Lens lens = OpenCvValues.LensOf(
            root,
            root.Required("camera_matrix"),
            distortion,
            OpenCvValues.IsFisheye(model),
            OpenCvValues.SizeOf(root, "image_width", "image_height"),
            request
        );
        var camera = new CalibratedCamera($"{root.Location}", root.Optional("camera_name")?.Text() ?? "", lens, null);
        return new([camera], LengthUnit.Auto, UpAxis.Auto);
    }
}
