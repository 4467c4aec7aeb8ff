using CamPlace.Core.Cameras;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Documents;
using CamPlace.Formats.Rigs;

namespace CamPlace.Formats.Results;

/// <summary>Reads the <c>cameras</c> list of a result, or of a YAML or JSON file written by hand.</summary>
internal static class CameraList
{
    private static readonly string[] HarmlessKeys = ["cameras", "config", "score", "objective", "renderer", "$schema"];

    public static IReadOnlyList<Camera> Read(Node root, SceneAxes axes, IReadOnlyList<CameraModel> models, Action<string> warn)
    {
        Sequence list = Find(root);
        if (root is Mapping file)
        {
            CheckAxes(file, axes);
            WarnOfOtherKeys(file, warn);
        }

        List<Camera> cameras = [];
        HashSet<string> names = [];
        foreach (Node item in list.Items)
        {
            CameraEntry entry = new Binder().Bind<CameraEntry>(item, $"cameras[{cameras.Count}]");
            if (!string.IsNullOrWhiteSpace(entry.Name) && !names.Add(entry.Name))
                throw item.Location.Error($"'{Printable.Excerpt(entry.Name)}' names two cameras. Rename one.");
            cameras.Add(entry.ToCamera(axes, models, item.Location, warn));
        }
        return cameras;
    }

    private static Sequence Find(Node root) =>
        (root is Mapping file ? file["cameras"] : root) switch
        {
            Sequence { Items.Count: > RigBuilder.MaxCameras } list => throw list.Location.Error(
                $"{list.Items.Count} cameras are more than the limit of {RigBuilder.MaxCameras}. Split the site."
            ),
            Sequence { Items.Count: > 0 } list => list,
            _ => throw root.Location.Error(
                "there is no 'cameras' list with a camera in it. "
                    + "Write cameras: [{position: [1, 2, 3], yaw_deg: 45, pitch_deg: -30}]."
            ),
        };

    /// <summary>Positions in other units, or with another axis up, would give a plausible but wrong score.</summary>
    private static void CheckAxes(Mapping file, SceneAxes axes)
    {
        var scene = (file["config"] as Mapping)?["scene"] as Mapping;
        foreach ((string key, string used) in new[] { ("units", Key.Word(axes.Units)), ("up", Key.Word(axes.Up)) })
        {
            if (scene?[key] is Scalar stored && stored.Text.ToLowerInvariant() is not "auto" and var text && text != used)
            {
                throw stored.Location.Error(
                    $"these cameras were placed with {key}: {text}, but the scene is read with {key}: {used}. "
                        + $"Pass --{key} {text}; or, if the cameras were converted, remove 'config' from their file."
                );
            }
        }
    }

    // A result states its format, and later versions may add keys. In any other file, the user expects 'units' to matter.
    private static void WarnOfOtherKeys(Mapping file, Action<string> warn)
    {
        if (file["format"] is not null)
            return;
        foreach (Entry entry in file.Entries.Where(entry => !HarmlessKeys.Any(entry.Is)))
            warn($"{entry.Location}: ignored the key '{Printable.Excerpt(entry.Key)}'. Set it in each camera, or in the config.");
    }
}
