using CamPlace.Core.Configuration;

namespace CamPlace.Formats.Scenes.Models;

/// <summary>A file to read, and the entry of <c>scene.parts</c> that says how to pose it.</summary>
internal record ModelRequest(int Index, PartConfig Config)
{
    /// <summary>How many frames a walk or an animation gives, unless the part says.</summary>
    public const int DefaultFrames = 8;

    /// <summary>Whether it is the site itself, which gives the scene its axes: the first part, unless there is a room.</summary>
    public bool IsMain { get; init; }

    public string Path => Config.File;

    public string Key(string name) => $"scene.parts[{Index}].{name}";

    public ConfigException Error(string name, string problem) => new(Key(name), problem);
}
