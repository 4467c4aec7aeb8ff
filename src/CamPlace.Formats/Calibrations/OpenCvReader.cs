using CamPlace.Core.Cameras;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Documents;
using CamPlace.Formats.Rigs;

namespace CamPlace.Formats.Calibrations;

/// <summary>Reads the <c>opencv</c> export.</summary>
internal static class OpenCvReader
{
    public static bool Recognizes(Mapping root) =>
        root["cameras"] is Sequence { Items: [Mapping first, ..] } && (first["K"] ?? root["camera_count"]) is not null;

    public static Calibration Read(Mapping root, CalibrationRequest request)
    {
        CalibratedCamera[] cameras = [.. root.Required("cameras").Items().Select(item => ReadCamera(item.Table(), request))];
        if (root.Optional("camera_count") is { } count && count.Number() != cameras.Length)
            throw count.Error($"is {count.Number()}, but {cameras.Length} are listed. Check that the file is whole.");
        return OpenCvValues.InFrame(cameras, root, LengthUnit.Auto, UpAxis.Auto);
    }

    private static CalibratedCamera ReadCamera(Mapping camera, CalibrationRequest request)
    {
        Lens lens = OpenCvValues.LensOf(
            camera,
            camera.Required("K"),
            camera.Required("dist"),
            OpenCvValues.IsFisheye(camera.Optional("model")),
            OpenCvValues.SizeOf(camera, "image_width", "image_height"),
            request
        );
        Extrinsics pose = OpenCvValues.PoseOf(camera.Required("R"), camera.Required("t"));
        return new($"{camera.Location}", camera.Optional("name")?.Text() ?? "", lens, pose);
    }
}
