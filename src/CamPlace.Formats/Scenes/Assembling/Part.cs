using CamPlace.Core.Configuration;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Assembling;

/// <summary>An entry of <c>scene.parts</c> with the model that its file holds.</summary>
internal sealed record Part(int Index, PartConfig Config, Model Model) : ModelRequest(Index, Config)
{
    /// <summary>Whether to check its declared unit and axis against its shape. A plan's reader has done so already.</summary>
    public bool NeedsAxesChecked => IsMain && Model.Underlay is null;

    public string FileName => System.IO.Path.GetFileName(Path);
}
