using System.Xml;
using System.Xml.Linq;
using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Files;
using CamPlace.Formats.Rigs;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Calibrations;

/// <summary>Reads a Qualisys <c>.qca.txt</c>: XML, in millimetres, with cameras that look along −Z with Y up.</summary>
internal sealed class QualisysReader(string path)
{
    private const long MaxBytes = 16 << 20;
    private const double Subpixels = 64;

    /// <summary>Whether a <c>.txt</c> file is one, and so no table.</summary>
    public static bool Recognizes(string path) =>
        path.EndsWith(".qca.txt", StringComparison.OrdinalIgnoreCase)
        || (InputFile.IsFileWithContent(path) && InputFile.ReadText(path, "camera", 4 * MaxBytes).TrimStart().StartsWith('<'));

    public static Calibration Read(string path, Action<string> warn)
    {
        var reader = new QualisysReader(path);
        XElement root = SafeXml.Load(path, InputFile.ReadBytes(path, "calibration", MaxBytes));
        List<CalibratedCamera> cameras = [];
        foreach (XElement camera in reader.Child(root, "cameras").Elements("camera"))
        {
            string name = camera.Attribute("serial")?.Value ?? "";
            if (camera.Attribute("active")?.Value.ToLowerInvariant() is "0" or "false")
                warn($"{reader.At(camera)}: left out the camera '{Printable.Excerpt(name)}', which is not active.");
            else
                cameras.Add(new(reader.At(camera), name, reader.ReadLens(camera), reader.ReadPose(camera)));
        }
        return new(cameras, LengthUnit.Mm, UpAxis.Z);
    }

    private Lens ReadLens(XElement camera)
    {
        XElement intrinsic = Child(camera, "intrinsic");
        bool isVideo = camera.Attribute("model")?.Value.ToLowerInvariant() is { } model
            && (model == "none" || model.Contains("video", StringComparison.Ordinal));
        XElement window = (isVideo ? camera.Element("fov_video") : null) ?? Child(camera, "fov_marker");
        double left = Number(window, "left");
        double top = Number(window, "top");
        double[] distortion =
        [
            Number(intrinsic, "radialDistortion1"),
            Number(intrinsic, "radialDistortion2"),
            Number(intrinsic, "tangentalDistortion1"),
            Number(intrinsic, "tangentalDistortion2"),
            Number(intrinsic, "radialDistortion3"),
        ];
        var lens = new Lens(
            RigBuilder.Side(At(window), Number(window, "right") - left + 1),
            RigBuilder.Side(At(window), Number(window, "bottom") - top + 1),
            Number(intrinsic, "focalLengthU") / Subpixels,
            Number(intrinsic, "focalLengthV") / Subpixels,
            Number(intrinsic, "centerPointU") / Subpixels - left + 0.5,
            Number(intrinsic, "centerPointV") / Subpixels - top + 0.5
        );
        return RigBuilder.Checked(At(intrinsic), lens with { Model = RigBuilder.Distortion(At(intrinsic), distortion, false) });
    }

    private Extrinsics ReadPose(XElement camera)
    {
        XElement transform = Child(camera, "transform");
        double[] rows = [.. Enumerable.Range(0, 9).Select(i => (i < 3 ? 1 : -1) * Number(transform, $"r{i / 3 + 1}{i % 3 + 1}"))];
        var centre = new Vec3(Number(transform, "x"), Number(transform, "y"), Number(transform, "z"));
        return Extrinsics.At(centre, Rotation.FromRows(At(transform), rows));
    }

    private XElement Child(XElement parent, string name) =>
        parent.Element(name)
        ?? throw SafeXml.Error(path, parent, $"<{parent.Name}> has no <{name}>. Export the calibration from QTM again.");

    private double Number(XElement element, string name) =>
        SafeXml.Numbers(path, element, name, element.Attribute(name)?.Value, 1)[0];

    private string At(IXmlLineInfo element) => $"{path}:{element.LineNumber}";
}
