using CamPlace.Core;
using CamPlace.Core.Configuration;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Files;
using CamPlace.Formats.Scenes.BuiltIn;
using CamPlace.Formats.Scenes.Models;
using CamPlace.Formats.Scenes.Staging;

namespace CamPlace.Formats.Scenes;

/// <param name="Resolved">The config with every unit and axis filled in. Loading it gives the same scene.</param>
public sealed record LoadedScene(Scene Scene, SceneConfig Resolved)
{
    /// <summary>Every file that was read, such as a robot's meshes and a glTF's buffers, in order.</summary>
    public IReadOnlyList<string> Files { get; init; } = [];
}

public sealed record SceneLoaderOptions
{
    /// <summary>Told which reader took each file and why, for the debug log.</summary>
    public Action<string>? Trace { get; init; }
}

/// <summary>Reads the files of a scene and puts them together.</summary>
public static class SceneLoader
{
    /// <exception cref="InputException">A file or the config cannot be used.</exception>
    /// <exception cref="MachineException">A file needs a library or a program that is not installed.</exception>
    public static LoadedScene Load(SceneConfig config, SceneLoaderOptions options, CancellationToken cancellation)
    {
        IReadOnlyList<PartConfig> parts = config.Parts
            ?? throw new ConfigException("scene.parts", "there is no scene. Name a model file, or write 'parts: []' for empty space.");

        Part[] read = [.. parts.Select((part, index) => new Part(index, part, Read(part.File)))];
        return Stage.Set(config, read, cancellation) with { Files = [.. parts.Select(part => part.File).Distinct()] };
    }

    private static Model Read(string path)
    {
        Model model = ObjReader.Read(path, InputFile.ReadBytes(path, "scene", SceneLimits.FileBytes));
        return model.TriangleCount > 0 ? model : throw new InputException($"{path}: the file holds no triangles. Export the model as a mesh.");
    }
}
