using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Mounts;
using CamPlace.Core.Placing;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Configs;
using CamPlace.Formats.Files;

namespace CamPlace.Formats.Results;

/// <summary>A result as far as it can be understood without its scene files.</summary>
/// <param name="Axes">The scene's units and up axis, with no shift of the origin.</param>
public sealed record StoredResult(Config Config, SceneAxes Axes, IReadOnlyList<Camera> Cameras);

/// <summary>Reads a <c>result.json</c> without its scene files.</summary>
public static class ResultReader
{
    public static StoredResult Read(string path, Action<string> warn)
    {
        InputFile.Require(path, "result");
        var result = CameraFile.Open(path);
        if (!result.HoldsConfig)
        {
            throw new InputException(
                $"{path}: this is not a result, as it lacks 'cameras' or 'config'. "
                    + $"Make one with 'camplace evaluate --cameras {path}'."
            );
        }

        ConfigFile file = result.Config();
        try
        {
            SceneConfig scene = file.Config.Scene;
            if (scene.Units == LengthUnit.Auto || scene.Up == UpAxis.Auto)
                throw new ConfigException("scene", "a result must state its units and up axis. Add both keys.");
            var axes = new SceneAxes(scene.Units, scene.Up);
            IReadOnlyList<CameraModel> models = CameraRig
                .Build(file.Config.Cameras, axes, (_, _, _) => new BoxMount(default))
                .Models;
            return new(file.Config, axes, Placer.Name(result.Cameras(axes, models, warn)));
        }
        catch (ConfigException error)
        {
            throw file.Locate(error);
        }
    }
}
