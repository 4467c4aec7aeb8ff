namespace CamPlace.Formats.Scenes.Models;

/// <summary>
/// The names of a node of a hierarchy and of all above it, nearest first. A node with no name takes its parent's.
/// </summary>
internal sealed class NamePath
{
    private readonly string name;
    private readonly string[] ancestors;
    private string[]? all;

    private NamePath(string name, string[] ancestors)
    {
        this.name = name;
        this.ancestors = ancestors;
    }

    public static NamePath Root => new("", []);

    public NamePath Child(string? child) =>
        string.IsNullOrWhiteSpace(child) || child == name || IsAddedByAssimp(child)
            ? this
            : new(child, all ??= name == "" ? [] : [name, .. ancestors]);

    public Shape Shape(params IReadOnlyList<Surface> frames) => new(name, frames) { Aliases = ancestors };

    // Assimp adds nodes such as "<3DSRoot>", "$RelVoidsElement" and "Arm_$AssimpFbx$_Pivot".
    private static bool IsAddedByAssimp(string name) =>
        name[0] is '<' or '$' || name.Contains("$AssimpFbx$", StringComparison.Ordinal);
}
