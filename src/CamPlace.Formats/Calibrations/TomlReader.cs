using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Documents;
using CamPlace.Formats.Files;
using CamPlace.Formats.Rigs;

namespace CamPlace.Formats.Calibrations;

/// <summary>Reads the TOML of Pose2Sim, Anipose, FreeMoCap and Caliscope, which all have a table for each camera.</summary>
internal static class TomlReader
{
    private const long MaxBytes = 16 << 20;

    private static readonly string[] CameraKeys = ["matrix", "distortions", "rotation", "translation", "size"];

    public static Calibration Read(string path, CalibrationRequest request)
    {
        Mapping root = TomlTree.Parse(InputFile.ReadText(path, "calibration", MaxBytes), SourceLocation.InFile(path));
        List<CalibratedCamera> cameras = [];
        foreach (Entry entry in (root["cameras"] as Mapping ?? root).Entries)
        {
            if (entry.Is("metadata") || entry.Value is not Mapping table || !CameraKeys.Any(key => table[key] is not null))
                continue;
            string name = table.Optional("name")?.Text() ?? (entry.Key.All(char.IsAsciiDigit) ? $"cam_{entry.Key}" : entry.Key);
            if (table.Optional("ignore")?.Flag() == true)
                request.Warn($"{table.Location}: left out the camera '{Printable.Excerpt(name)}', which is marked 'ignore'.");
            else
                cameras.Add(ReadCamera(name, table, request));
        }
        return cameras.Count > 0
            ? OpenCvValues.InFrame(cameras, root["metadata"] as Mapping, LengthUnit.M, UpAxis.Z)
            : throw new InputException($"{path}: it lists no camera. Name a calibration, whose tables have 'matrix' and 'size'.");
    }

    private static CalibratedCamera ReadCamera(string name, Mapping table, CalibrationRequest request)
    {
        Extrinsics? pose = (table.Optional("rotation") ?? table.Optional("translation")) is null
            ? null
            : OpenCvValues.PoseOf(table.Required("rotation"), table.Required("translation"));
        if (pose is null && table.Optional("matrix") is null)
            return new($"{table.Location}", name, null, null);

        Lens lens = OpenCvValues.LensOf(
            table,
            table.Required("matrix"),
            table.Required("distortions"),
            table.Optional("fisheye")?.Flag() == true,
            table.Required("size").Numbers(2),
            request
        );
        return new($"{table.Location}", name, lens, pose);
    }
}
