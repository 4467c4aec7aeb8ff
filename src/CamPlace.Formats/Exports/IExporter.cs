using CamPlace.Core.Cameras;
using CamPlace.Core.Scenes;

namespace CamPlace.Formats.Exports;

/// <summary>Writes cameras for another program.</summary>
public interface IExporter
{
    /// <summary>What follows <c>--format</c>.</summary>
    string Name { get; }

    /// <summary>The file or folder that it writes unless told otherwise.</summary>
    string DefaultPath { get; }

    /// <param name="warn">Gets a message for anything that the format cannot hold.</param>
    void Write(Rig rig, string path, Action<string> warn);
}

/// <summary>Named cameras in a scene.</summary>
/// <param name="LoadScene">Called only by a format that holds geometry.</param>
public sealed record Rig(IReadOnlyList<Camera> Cameras, SceneAxes Axes, Func<Scene> LoadScene)
{
    internal string UnitName => Axes.Units.ToString().ToLowerInvariant();

    /// <summary>
    /// The cameras' names for a format that allows only some letters. Others become underscores; no two are alike.
    /// </summary>
    internal string[] NamesWith(Func<char, bool> isAllowed)
    {
        HashSet<string> taken = [];
        return
        [
            .. Cameras.Select(camera => Unique(string.Concat(camera.Name.Select(letter => isAllowed(letter) ? letter : '_')))),
        ];

        string Unique(string name) =>
            Enumerable.Range(1, Cameras.Count).Select(number => number == 1 ? name : $"{name}_{number}").First(taken.Add);
    }
}
