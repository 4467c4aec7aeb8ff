namespace CamPlace.Formats.Scenes.Models;

/// <summary>
/// The names of a node of a hierarchy and of all above it, nearest first. A node with no name goes by its parent's.
/// </summary>
internal sealed class Lineage
{
    private readonly string name;
    private readonly string[] above;
    private string[]? all;

    private Lineage(string name, string[] above) => (this.name, this.above) = (name, above);

    public static Lineage Root => new("", []);

    public Lineage Child(string? child) =>
        string.IsNullOrWhiteSpace(child) || child == name || IsInvented(child)
            ? this
            : new(child, all ??= name == "" ? [] : [name, .. above]);

    public Shape Shape(params IReadOnlyList<Surface> frames) => new(name, frames) { Aliases = above };

    // Assimp adds nodes such as "<3DSRoot>", "$RelVoidsElement" and "Arm_$AssimpFbx$_Pivot".
    private static bool IsInvented(string name) =>
        name[0] is '<' or '$' || name.Contains("$AssimpFbx$", StringComparison.Ordinal);
}
