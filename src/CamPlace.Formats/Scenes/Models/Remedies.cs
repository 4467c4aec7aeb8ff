namespace CamPlace.Formats.Scenes.Models;

/// <summary>The remedies that every reader's errors end with.</summary>
internal static class Remedies
{
    public const string CutShort = "If the file was cut short, copy or export it again.";

    public const string Export = "Export the model again.";

    public const string Correct = "Correct it, or export the model again.";

    public const string OtherFormat = "export the model as GLB or OBJ.";
}
