using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Documents;
using CamPlace.Formats.Rigs;

namespace CamPlace.Formats.Calibrations;

/// <summary>Reads EasyMocap's <c>intri.yml</c> and <c>extri.yml</c>, given either.</summary>
internal static class EasyMocapReader
{
    /// <summary>The two files in a folder, or beside a file.</summary>
    public static string[] PairOf(string path)
    {
        string folder = Directory.Exists(path) ? path : Path.GetDirectoryName(path) ?? "";
        return [Path.Combine(folder, "intri.yml"), Path.Combine(folder, "extri.yml")];
    }

    public static Calibration Read(string path, Mapping given, CalibrationRequest request)
    {
        string[] pair = PairOf(path);
        Mapping lenses = Holds(given, "K_") ? given : Open(pair[0]);
        Mapping? poses =
            Holds(given, "T_") ? given
            : path == pair[0] && File.Exists(pair[1]) ? Open(pair[1])
            : null;

        string[] names = [.. NamesIn(lenses).Union(poses is null ? [] : NamesIn(poses))];
        if (names.Length > RigBuilder.MaxCameras)
            throw new InputException($"{path}: more than the limit of {RigBuilder.MaxCameras} cameras. Keep those of the rig.");
        return new([.. names.Select(name => ReadCamera(name, lenses, poses, request))], LengthUnit.M, UpAxis.Z);
    }

    private static CalibratedCamera ReadCamera(string name, Mapping lenses, Mapping? poses, CalibrationRequest request)
    {
        Setting matrix = lenses.Required($"K_{name}");

        // EasyMocap stands −1 for a size that it does not know.
        double[]? size = OpenCvValues.SizeOf(lenses, $"W_{name}", $"H_{name}") is [> 0, > 0] known ? known : null;
        Lens lens = OpenCvValues.LensOf(lenses, matrix, lenses.Required($"dist_{name}"), isFisheye: false, size, request);
        Extrinsics? pose = poses is null
            ? null
            : OpenCvValues.PoseOf(poses.Optional($"R_{name}") ?? poses.Required($"Rot_{name}"), poses.Required($"T_{name}"));
        return new($"{matrix.Node.Location}", name, lens, pose);
    }

    private static IEnumerable<string> NamesIn(Mapping file) => file.Required("names").Items().Select(name => name.Text());

    private static bool Holds(Mapping file, string prefix) =>
        file.Entries.Any(entry => entry.Key.StartsWith(prefix, StringComparison.Ordinal));

    private static Mapping Open(string path) => new Setting(Document.Read(path, "EasyMocap"), "", null).Table();
}
