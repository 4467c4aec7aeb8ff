using System.Text.Json.Nodes;
using CamPlace.Tests.Scenes;
using Clipper2Lib;

namespace CamPlace.Tests.Editing;

/// <summary>A folder with a room of 8 × 6 × 3 m to edit, as a config and as a picture.</summary>
internal sealed class Hall : IDisposable
{
    /// <summary>Cameras hang from a grid 2.8 m up.</summary>
    public const string Yaml = """
        # The user's own words.
        scene:
          room: {corners: [[0, 0], [8, 0], [8, 6], [0, 6]], height_m: 3}
        region: {voxel_size_m: 0.25}
        cameras:
          count: 3
          resolution: [64, 48]
          mount: {box: {min: [0.5, 0.5, 2.8], max: [7.5, 5.5, 2.8]}}
        solver: {max_views: 200}
        renderer: cpu
        """;

    public const double PixelM = 0.02;

    /// <summary>Keeps a scene that has no config as quick as the one that has.</summary>
    public static readonly string[] Coarse =
        ["--set", "region.voxel_size_m=0.2", "--set", "cameras.resolution=[64, 48]", "--max-views", "200", "--renderer", "cpu"];

    public Hall() => Config = Folder.Write("hall.yaml", Yaml);

    public TempFolder Folder { get; } = new();

    public string Config { get; }

    public string Out => Folder["out"];

    public JsonNode Result => JsonNode.Parse(File.ReadAllText(Saved("result.json")));

    public string Saved(string name) => Path.Combine(Out, name);

    /// <param name="settings">Each as for --set.</param>
    public RunningEditor Edit(params string[] settings) =>
        new(["--config", Config, "--out", Out, .. settings.SelectMany(setting => new[] { "--set", setting })]);

    public RunningEditor Open(params string[] arguments) => new([.. arguments, "--out", Out]);

    /// <summary>Runs a command that writes elsewhere, and returns its document.</summary>
    public JsonNode Run(params string[] arguments) =>
        Camplace.Run([.. arguments, "--out", Folder["check"], "--no-report", "--json"]).Json;

    /// <summary>
    /// A sheet of 10 × 8 m, with the room's inside from (1, 1) to (9, 7). A stray line as thick as a wall runs from its
    /// bottom wall at x = 5 up to y = 5.
    /// </summary>
    public string DrawPicture(bool isBlank = false)
    {
        var sheet = new PlanPainter(10, 8, PixelM);
        if (!isBlank)
        {
            sheet.Fill([PlanPainter.Box(-4.2, -3.2, 4.2, 3.2), Clipper.ReversePath(PlanPainter.Box(-4, -3, 4, 3))]);
            sheet.Fill([PlanPainter.Box(-0.1, -3, 0.1, 1)]);
        }

        return Folder.Write("floor.png", ImageWriter.Png(sheet.Image()));
    }

    public void Dispose() => Folder.Dispose();
}
