using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Mounts;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Configs;
using CamPlace.Formats.Documents;

namespace CamPlace.Formats.Results;

/// <summary>A result as far as it can be understood without its scene files.</summary>
/// <param name="Axes">The scene's units and up axis, with no shift of the origin.</param>
public sealed record StoredResult(Config Config, SceneAxes Axes, IReadOnlyList<Camera> Cameras);

/// <summary>Reads a <c>result.json</c>, or a YAML or JSON file written by hand with the same <c>cameras</c> list.</summary>
public static class ResultReader
{
    private const int MaxCameras = 2000;

    /// <summary>The cameras of a file, in world coordinates. Those that it leaves unnamed have an empty name.</summary>
    /// <param name="models">The config's camera models.</param>
    public static IReadOnlyList<Camera> ReadCameras(
        string path,
        SceneAxes axes,
        IReadOnlyList<CameraModel> models,
        Action<string> warn
    )
    {
        Node root = Document.Read(path, "camera");
        if ((root is Mapping mapping ? mapping["cameras"] : root) is not Sequence { Items.Count: > 0 } list)
            throw root.Place.Error(
                "there is no 'cameras' list with a camera in it. Write cameras: [{position: [1, 2, 3], yaw_deg: 45, "
                    + "pitch_deg: -30}]."
            );
        if (list.Items.Count > MaxCameras)
            throw list.Place.Error($"{list.Items.Count} cameras are more than the limit of {MaxCameras}. Split the site.");
        CheckAxes(root, axes);

        HashSet<string> names = [];
        return
        [
            .. list.Items.Select(
                (node, i) =>
                {
                    Camera camera = new Binder()
                        .Bind<CameraEntry>(node, $"cameras[{i}]")
                        .ToCamera(axes, models, node.Place, warn);
                    return camera.Name == "" || names.Add(camera.Name)
                        ? camera
                        : throw node.Place.Error($"'{camera.Name}' names two cameras. Rename one.");
                }
            ),
        ];
    }

    public static StoredResult Read(string path, Action<string> warn)
    {
        if (!ConfigFile.IsResult(path))
            throw new InputException(
                $"{path}: this is not a result, as it lacks 'cameras' or 'config'. "
                    + $"Make one with 'camplace evaluate --cameras {path}'."
            );

        ConfigFile file = ConfigFile.Read(path);
        try
        {
            SceneConfig scene = file.Config.Scene;
            if (scene.Units == LengthUnit.Auto || scene.Up == UpAxis.Auto)
                throw new ConfigException("scene", "a result must state its units and up axis. Add both keys.");
            var axes = new SceneAxes(scene.Units, scene.Up);
            IReadOnlyList<CameraModel> models = CameraRig
                .Build(file.Config.Cameras, axes, (_, _, _) => new BoxMount(default))
                .Models;
            return new(file.Config, axes, Core.Placing.Placer.Name(ReadCameras(path, axes, models, warn)));
        }
        catch (ConfigException error)
        {
            throw file.Locate(error);
        }
    }

    /// <summary>
    /// Positions from a result in other units, or with another axis up, would give a plausible but wrong score.
    /// </summary>
    private static void CheckAxes(Node root, SceneAxes axes)
    {
        var scene = ((root as Mapping)?["config"] as Mapping)?["scene"] as Mapping;
        foreach ((string key, string used) in new[] { ("units", Key.Word(axes.Units)), ("up", Key.Word(axes.Up)) })
        {
            if (
                scene?[key] is Scalar stored
                && !stored.Text.Equals(used, StringComparison.OrdinalIgnoreCase)
                && stored.Text != "auto"
            )
            {
                throw stored.Place.Error(
                    $"these cameras were placed with {key}: {stored.Text}, but the scene is read with {key}: {used}. "
                        + $"Pass --{key} {stored.Text}; or, if the cameras were converted, remove 'config' from their file."
                );
            }
        }
    }
}
