using System.Text.Json.Nodes;

namespace CamPlace.Tests.Objectives;

/// <summary>An empty room of 10 × 7 m with a rail around it, whose cameras all see the whole stage in its middle.</summary>
public sealed class MarginTests : IDisposable
{
    private const string Stage = """
        scene: {units: m, up: z, parts: []}
        region: {min: [4, 2.5, 0], max: [6, 4.5, 2], voxels: [8, 8, 8]}
        cameras:
          count: 4
          resolution: [1920, 1080]
          simulated_width: 64
          fov_deg: 80
          mount: {line: [[0, 0, 2.6], [10, 0, 2.6], [10, 7, 2.6], [0, 7, 2.6], [0, 0, 2.6]]}
        objective: {type: coverage}
        solver: {max_views: 1500}
        """;

    /// <summary>One point, 4 m before cameras with a focal length of 960 px.</summary>
    private static readonly string[] OnePoint =
    [
        "--set",
        "region={min: [-0.1, -0.1, -0.1], max: [0.1, 0.1, 0.1], voxels: [1, 1, 1]}",
        "--set",
        "cameras.fov_deg=90",
    ];

    private readonly TempFolder folder = new();

    /// <summary>Each view has 240 px/m, so q = 240 / 265. Bearings 90° apart are two, and the same one is one.</summary>
    [Theory]
    [InlineData(new[] { 0.0 }, 1, 0)]
    [InlineData(new[] { 0.0, 0 }, 1.4142136, 0)]
    [InlineData(new[] { 0.0, 90 }, 2, 90)]
    [InlineData(new[] { 0.0, 90, 180, 270 }, 4, 180)]
    public void Margin_counts_cameras_and_their_bearings(double[] bearings, double views, double angle)
    {
        JsonNode margin = Run("evaluate", [.. OnePoint, "--cameras", Ring(bearings)])["margin"];

        double counted = views * 240 / 265;
        Assert.Equal(counted / (counted + 1), (double)margin["value"], 1e-4);
        Assert.Equal(bearings.Length, (double)margin["median_cameras"]);
        Assert.Equal(angle, (double)margin["median_angle_deg"], 0.01);
        Assert.Equal(240, (double)margin["median_px_per_m"], 0.01);
    }

    [Fact]
    public void View_at_the_edge_of_the_image_adds_next_to_nothing()
    {
        JsonNode result = Run("evaluate", [.. OnePoint, "--cameras", Ring([0], turnDeg: 44.9)]);

        Assert.Equal(1, (double)result["score"]);
        Assert.InRange((double)result["margin"]["value"], 0, 0.04);
        Assert.Equal(0, (double)result["margin"]["clear_of_edge_share"]);
        Assert.Equal(0, (double)result["as_installed"]["worst"]);
    }

    /// <summary>At right angles, each camera fixes one level axis to 4 m / 960, and both together the height.</summary>
    [Fact]
    public void Margin_of_triangulation_is_the_error_of_a_marker()
    {
        string[] arguments = [.. OnePoint, "--set", "objective.type=triangulation", "--cameras", Ring([0, 90])];

        JsonNode margin = Run("evaluate", arguments)["margin"];

        double error = 4000.0 / 960 * Math.Sqrt(1 + 1 + 0.5);
        Assert.Equal(error, (double)margin["median_error_mm"], 0.01);
        Assert.Equal(1 / (1 + Math.Pow(error / 5, 2)), (double)margin["value"], 1e-4);
    }

    [Theory, InlineData("coverage"), InlineData("visual-hull"), InlineData("triangulation")]
    public void Search_goes_on_past_a_score_of_one_and_gains_margin(string objective)
    {
        JsonNode corners = Run("optimize", "--set", $"objective.type={objective}", "--solver", "corners");

        JsonNode found = Run("optimize", "--set", $"objective.type={objective}");

        Assert.Equal((1, 1), ((double)corners["score"], (double)found["score"]));
        Assert.Equal(1500, (int)found["solver"]["views"]);
        Assert.InRange((int)found["solver"]["margin_views"], 1400, 1500);
        Assert.InRange((double)found["margin"]["value"], (double)corners["margin"]["value"] + 0.003, 1);
    }

    /// <summary>Of three layers of voxels, at heights of −29, −9 and 11 m, the lowest is out of range.</summary>
    [Fact]
    public void Search_turns_to_margin_on_a_plateau_below_one_and_keeps_its_score()
    {
        string[] tall =
        [
            "--set",
            "region={min: [4, 2.5, -39], max: [6, 4.5, 21], voxels: [4, 4, 3]}",
            "--set",
            "cameras.range=[0, 15]",
        ];

        JsonNode found = Run("optimize", tall);

        Assert.Equal(2 / 3.0, (double)found["score"], 1e-6);
        Assert.InRange((int)found["solver"]["margin_views"], 500, 1500);
    }

    [Fact]
    public void Fewest_cameras_get_margin_too()
    {
        JsonNode found = Run("optimize", "--fewest", "--require", "1");

        Assert.Single(found["cameras"].AsArray());
        Assert.Equal((1, 1), ((double)found["score"], (double)found["as_installed"]["worst"]));
    }

    public void Dispose() => folder.Dispose();

    private JsonNode Run(string command, params string[] more)
    {
        string config = folder.Write("stage.yaml", Stage);
        return Camplace.Run([command, "--config", config, "--out", folder["out"], "--no-report", "--json", .. more]).Json;
    }

    private string Ring(double[] bearings, double turnDeg = 0)
    {
        IEnumerable<string> cameras =
            from bearing in bearings
            let x = -4 * double.CosPi(bearing / 180)
            let y = -4 * double.SinPi(bearing / 180)
            select $"{{position: [{x:F6}, {y:F6}, 0], yaw_deg: {bearing + turnDeg}, pitch_deg: 0}}";
        return folder.Write("ring.yaml", $"[{string.Join(", ", cameras)}]");
    }
}
