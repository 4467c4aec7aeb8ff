using System.Text.Json.Serialization;

namespace CamPlace.Editing.Edits;

/// <summary>What the page asks for. Points and heights are in the scene's coordinates, and angles in degrees.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "do")]
[JsonDerivedType(typeof(AddCamera), "addCamera")]
[JsonDerivedType(typeof(MoveCamera), "moveCamera")]
[JsonDerivedType(typeof(NudgeCamera), "nudgeCamera")]
[JsonDerivedType(typeof(RenameCamera), "renameCamera")]
[JsonDerivedType(typeof(PinCamera), "pinCamera")]
[JsonDerivedType(typeof(DeleteCamera), "deleteCamera")]
[JsonDerivedType(typeof(PutShape), "putShape")]
[JsonDerivedType(typeof(DeleteShape), "deleteShape")]
[JsonDerivedType(typeof(SetScale), "setScale")]
[JsonDerivedType(typeof(Optimize), "optimize")]
[JsonDerivedType(typeof(Undo), "undo")]
[JsonDerivedType(typeof(Redo), "redo")]
[JsonDerivedType(typeof(Save), "save")]
[JsonDerivedType(typeof(RestoreDraft), "restoreDraft")]
internal abstract record Command;

internal sealed record Undo : Command;

internal sealed record Redo : Command;

internal sealed record Save : Command;

internal sealed record RestoreDraft : Command;

/// <summary>A command that makes a new plan of the current one, and changes nothing itself.</summary>
internal abstract record Edit : Command
{
    /// <exception cref="Core.InputException">It cannot be done.</exception>
    public abstract Change Apply(EditContext context);
}
