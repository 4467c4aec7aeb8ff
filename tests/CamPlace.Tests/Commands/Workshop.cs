using System.Text.Json.Nodes;

namespace CamPlace.Tests.Commands;

/// <summary>A folder with a small scene and its config, on which a command takes a fraction of a second.</summary>
internal sealed class Workshop : IDisposable
{
    public const string Yaml = """
        scene: {units: m, up: z, parts: [{file: room.obj}]}
        region: {min: [0, 0, 0], max: [4, 5, 3], voxels: [16, 20, 12]}
        cameras:
          count: 3
          resolution: [64, 48]
          fov_deg: 60
          mount:
            box: {min: [0.1, 0.1, 2.8], max: [3.9, 4.9, 2.8]}
        solver: {max_views: 300}
        renderer: cpu

        """;

    public Workshop()
    {
        Folder.Write(
            "room.obj",
            Cuboid("room", 0, 0, 0, 4, 5, 3) + Cuboid("cupboard", 0, 2, 0, 1, 3, 2) + Cuboid("person", 2, 2, 0, 2.5, 2.4, 1.8)
        );
        Config = Folder.Write("cell.yaml", Yaml);
    }

    public TempFolder Folder { get; } = new();

    public string Config { get; }

    public string Out => Folder["out"];

    public string ResultPath => Path.Combine(Out, "result.json");

    public JsonNode Result => JsonNode.Parse(File.ReadAllText(ResultPath));

    public string[] Arguments(string command, params string[] more) =>
        [command, "--config", Config, "--out", Out, "--no-report", .. more];

    public Ran Run(string command, params string[] more) => Camplace.Run(Arguments(command, more));

    public void Dispose() => Folder.Dispose();

    public static string Cuboid(string name, double x0, double y0, double z0, double x1, double y1, double z1) =>
        $"o {name}\n"
        + string.Concat(
            Shapes
                .Cuboid(new(x0, y0, z0), new(x1, y1, z1))
                .Corners.ToArray()
                .Select((corner, i) => $"v {corner.X} {corner.Y} {corner.Z}\n" + (i % 3 == 2 ? "f -3 -2 -1\n" : ""))
        );
}
