namespace CamPlace.Formats.Scenes.Models;

/// <summary>The names of a node of a hierarchy and of all above it, nearest first. A node with no name goes by its parent's.</summary>
internal sealed class Lineage
{
    private readonly string name;
    private readonly string[] above;
    private string[]? all;

    private Lineage(string name, string[] above) => (this.name, this.above) = (name, above);

    public static Lineage Root => new("", []);

    // Assimp calls the nodes that it invents "<3DSRoot>", "$RelVoidsElement" or "Arm_$AssimpFbx$_Pivot".
    public Lineage Child(string? child) =>
        string.IsNullOrWhiteSpace(child) || child == name || child[0] is '<' or '$' || child.Contains("$AssimpFbx$", StringComparison.Ordinal)
            ? this
            : new(child, all ??= name == "" ? [] : [name, .. above]);

    public Shape Shape(params IReadOnlyList<Surface> frames) => new(name, frames) { Aliases = above };
}
