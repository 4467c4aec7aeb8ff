using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Documents;
using CamPlace.Formats.Rigs;

namespace CamPlace.Formats.Calibrations;

/// <summary>A file of cameras in another program's format. Its name tells the format; for YAML, its keys do.</summary>
internal sealed class CalibrationFile(string path, Func<CalibrationRequest, Calibration> read)
{
    /// <summary>Null unless the name alone shows a calibration.</summary>
    public static CalibrationFile? ByName(string path)
    {
        if (Directory.Exists(path) && EasyMocapReader.PairOf(path) is [var lenses, _] && File.Exists(lenses))
            return ByKeys(lenses, Document.Read(lenses, "calibration"));
        if (ColmapReader.FolderOf(path) is { } folder)
            return new(path, request => ColmapReader.Read(folder, request.Warn));
        return Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".toml" => new(path, request => TomlReader.Read(path, request)),
            ".glb" => new(path, _ => GlbCameraReader.Read(path)),
            ".xml" => new(path, _ => RosLaunchReader.Read(path)),
            ".qca" => new(path, request => QualisysReader.Read(path, request.Warn)),
            ".txt" when QualisysReader.Recognizes(path) => new(path, request => QualisysReader.Read(path, request.Warn)),
            _ => null,
        };
    }

    /// <summary>Null for a result or a list of cameras.</summary>
    public static CalibrationFile? ByKeys(string path, Node document) =>
        document is not Mapping root ? null
        : root["names"] is not null && root["cameras"] is null ? new(path, request => EasyMocapReader.Read(path, root, request))
        : root["camera_matrix"] is not null ? new(path, request => CameraInfoReader.Read(root, request))
        : OpenCvReader.Recognizes(root) ? new(path, request => OpenCvReader.Read(root, request))
        : null;

    /// <summary>The files or folders that reading a path may open.</summary>
    public static IEnumerable<string> InputsOf(string path) =>
        ColmapReader.FolderOf(path) is { } folder ? [.. ColmapReader.FilesIn(folder), .. EasyMocapReader.PairOf(path)]
        : EasyMocapReader.PairOf(path) is var pair && pair.Contains(path) ? pair
        : [path];

    public Calibration Read(CalibrationRequest request) => read(request);

    /// <summary>The cameras that have a pose, named, in world coordinates.</summary>
    public IReadOnlyList<Camera> Place(SceneAxes axes, RigBuilder rig, CalibrationConfig keys, Action<string> warn)
    {
        Calibration calibration = read(new(keys.Resolution, warn));
        if (calibration.Cameras.Count > 0 && calibration.Cameras.All(camera => camera.Pose is null))
        {
            throw new InputException(
                $"{path}: it has no camera's pose, only a lens. To place cameras with that lens, name it in cameras.lens_file."
            );
        }

        if (calibration.IsExport && keys with { Resolution = null } != new CalibrationConfig())
        {
            warn(
                $"{path}: camplace exported this in its scene's frame, and cameras.calibration now moves it. "
                    + "Remove that key if the scene is the same."
            );
        }

        var frame = new CalibrationFrame(calibration, keys, axes);
        foreach (CalibratedCamera camera in calibration.Cameras)
        {
            if (camera.Pose is not { } pose)
            {
                warn($"{camera.Location}: left out the camera '{Printable.Excerpt(camera.Name)}', which has no pose.");
                continue;
            }
            Lens lens = camera.Lens ?? rig.FirstModel.Lens;
            rig.Add(camera.Location, camera.Name, frame.ToWorld(pose), rig.Closest(lens), lens);
        }
        return [.. rig.Cameras(path).Select(camera => camera with { CalibrationFile = path })];
    }
}
