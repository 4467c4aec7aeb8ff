using System.Text;
using CamPlace.Core;

namespace CamPlace.Cli.Inspecting;

/// <summary>The problem of one of the manual's walk-throughs: <c>configs/NAME.yaml</c>, and the scene that it reads.</summary>
/// <param name="Scene">The name of a file in <c>scenes/</c>. Null if the config describes the room itself.</param>
internal sealed record ShippedExample(string Name, string Summary, string? Scene)
{
    public const string SampleScene = "robot-cell.obj";

    /// <summary>Where the configs find their scenes in the checkout. Written out, the two files lie side by side.</summary>
    private const string SceneFolder = "../scenes/";

    public static IReadOnlyList<ShippedExample> All { get; } =
        [
            new("robot-cell", "a robot cell with a roaming person", SampleScene),
            new("mocap-lab", "a motion capture lab from its measurements", null),
            new("shop", "a shop from a floor plan", "shop.dxf"),
        ];

    public string ConfigText => Encoding.UTF8.GetString(Read($"{Name}.yaml")).Replace(SceneFolder, "", StringComparison.Ordinal);

    /// <exception cref="InputException">No example has this name.</exception>
    public static ShippedExample Named(string name) =>
        All.FirstOrDefault(example => example.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException(
            $"--example: there is no example '{name}'. Use one of "
                + string.Join(", ", All.Select(example => $"{example.Name} ({example.Summary})"))
                + ". For a scene of your own, leave out --example."
        );

    /// <summary>The content of a file that is built into the program.</summary>
    public static byte[] Read(string file)
    {
        using Stream resource = typeof(ShippedExample).Assembly.GetManifestResourceStream(file)!;
        byte[] content = new byte[resource.Length];
        resource.ReadExactly(content);
        return content;
    }
}
