using CamPlace.Core.Cameras;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Documents;

namespace CamPlace.Formats.Calibrations;

/// <summary>Reads the lens in a ROS <c>camera_info</c> file. Its projection matrix is of the rectified image.</summary>
internal static class CameraInfoReader
{
    public static Calibration Read(Mapping root, CalibrationRequest request)
    {
        Lens lens = OpenCvValues.LensOf(
            root,
            root.Required("camera_matrix"),
            root.Required("distortion_coefficients"),
            OpenCvValues.IsFisheye(root.Optional("distortion_model")),
            OpenCvValues.SizeOf(root, "image_width", "image_height"),
            request
        );
        var camera = new CalibratedCamera($"{root.Location}", root.Optional("camera_name")?.Text() ?? "", lens, null);
        return new([camera], LengthUnit.Auto, UpAxis.Auto);
    }
}
