using System.ComponentModel;
using CamPlace.Core;
using CamPlace.Core.Configuration;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Scenes.Assembling;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes;

/// <param name="Resolved">The config with nothing left to guess about units and axes. Loading it gives the same scene.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record LoadedScene(Scene Scene, SceneConfig Resolved)
{
    /// <summary>Every file that was read, such as a robot's meshes and a glTF's buffers, in order.</summary>
    public IReadOnlyList<string> Files { get; init; } = [];
}

/// <summary>Reads the files of a scene and puts them together.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class SceneLoader
{
    /// <exception cref="InputException">A file or the config cannot be used.</exception>
    /// <exception cref="MachineException">A file needs a library or a program that is not installed.</exception>
    public static LoadedScene Load(SceneConfig config, SceneLoaderOptions options, CancellationToken cancellation)
    {
        if (!config.HasContent())
        {
            throw new ConfigException(
                "scene.parts",
                "there is no scene. Name a model file, give scene.room, or write 'parts: []' for empty space."
            );
        }

        ModelRequest Request(PartConfig part, int index) => new(index, part) { IsMain = index == 0 && config.Room is null };
        ModelRequest[] requests = [.. (config.Parts ?? []).Select(Request)];
        Array.ForEach(requests, PartRules.Check);

        using var files = new ModelFiles(config, options, cancellation);
        Part[] read =
        [
            .. requests.Select(each => new Part(each.Index, each.Config, files.Read(each)) { IsMain = each.IsMain }),
        ];
        (Scene scene, SceneConfig resolved) = SceneAssembler.Assemble(config, read, cancellation);
        return new(scene, resolved) { Files = files.Opened };
    }
}
