using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Core.Scenes;

namespace CamPlace.Formats.Rigs;

/// <summary>Reads cameras from other programs' files: a COLMAP text model, or a table.</summary>
internal static class RigFile
{
    /// <summary>Whether a path names such a file, or the folder of a COLMAP model.</summary>
    public static bool CanRead(string path) =>
        ColmapReader.FolderOf(path) is not null || Path.GetExtension(path).ToLowerInvariant() is ".csv" or ".tsv" or ".txt";

    /// <summary>The cameras of a file, named, in world coordinates.</summary>
    public static IReadOnlyList<Camera> Read(string path, SceneAxes axes, IReadOnlyList<CameraModel> models, Action<string> warn)
    {
        var rig = new RigBuilder(models);
        if (ColmapReader.FolderOf(path) is { } folder)
            ColmapReader.Read(folder, axes, rig, warn);
        else
            CsvCameraReader.Read(path, axes, rig, warn);
        IReadOnlyList<Camera> cameras = rig.Cameras();
        return cameras.Count > 0 ? cameras : throw new InputException($"{path}: it lists no camera. Add at least one.");
    }
}
