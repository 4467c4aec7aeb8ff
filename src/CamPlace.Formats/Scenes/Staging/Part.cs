using CamPlace.Core.Configuration;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Staging;

/// <summary>An entry of <c>scene.parts</c> with the model that its file holds.</summary>
internal sealed record Part(int Index, PartConfig Config, Model Model)
{
    public string FileName => Path.GetFileName(Config.File);

    public ConfigException Error(string key, string problem) => new($"scene.parts[{Index}].{key}", problem);
}
