using System.Text.Json.Nodes;

namespace CamPlace.Tests.Objectives;

/// <summary>A cube of 1 m³ in open space, and cameras 4 m from its centre that each see all of it.</summary>
public sealed class CalibrationTests : IDisposable
{
    private const string Cube = """
        scene: {units: m, up: z, parts: []}
        region: {min: [-0.5, -0.5, -0.5], max: [0.5, 0.5, 0.5], voxels: [6, 6, 6]}
        cameras:
          count: 2
          resolution: [1920, 1080]
          simulated_width: 64
          fov_deg: 70
          mount: {points: [[-4, 0, 0], [0, -4, 0], [-2, -3.4641, 0]]}
        objective: {type: accuracy, target_mm: 20}
        solver: {max_views: 400}
        """;

    private const string West = "{name: west, position: [-4, 0, 0], yaw_deg: 0, pitch_deg: 0}";
    private const string East = "{name: east, position: [4, 0, 0], yaw_deg: 180, pitch_deg: 0}";
    private const string South = "{name: south, position: [0, -4, 0], yaw_deg: 90, pitch_deg: 0}";

    private readonly TempFolder folder = new();

    [Fact]
    public void Facing_cameras_see_opposite_faces_of_the_board()
    {
        JsonNode result = Evaluate($"[{West}, {East}]");

        JsonNode pair = Assert.Single(result["calibration"]["pairs"].AsArray());
        Assert.Equal((1, 0, "opposite_faces"), ((double)pair["shared_m3"], (double)pair["board_m3"], (string)pair["link"]));
        Assert.Contains("These groups are apart: west; east.", result["warnings"].ToJsonString());
    }

    [Fact]
    public void A_camera_at_the_side_links_them_by_a_board_turned_halfway()
    {
        JsonNode calibration = Evaluate($"[{West}, {East}, {South}]")["calibration"];

        Assert.True((bool)calibration["linked"]);
        JsonNode normal = calibration["pairs"][1]["board_pose"]["normal"];
        Assert.Equal(-Math.Sqrt(0.5), (double)normal[0], 0.05);
        Assert.Equal(-Math.Sqrt(0.5), (double)normal[1], 0.05);
    }

    /// <summary>The image is 3.5 m high at the cube's far side.</summary>
    [Fact]
    public void A_board_that_does_not_fit_in_the_images_links_nothing() =>
        Assert.Equal(
            "too_small",
            (string)Evaluate($"[{West}, {South}]", "--set", "objective.board.height_m=4")["calibration"]["pairs"][0]["link"]
        );

    /// <summary>A right angle is the most accurate, but this board links only cameras within 70° of each other.</summary>
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_search_gives_up_a_little_score_for_a_link_and_reports_the_true_score(bool prefers)
    {
        string board = $"objective.board={{max_view_angle_deg: 35, prefer_linked: {(prefers ? "true" : "false")}}}";

        JsonNode found = Run("optimize", "--set", board);

        Assert.Equal(prefers, (bool)found["calibration"]["linked"]);
        Assert.Equal((double)found["score"], (double)Evaluate(found.ToJsonString())["score"]);
    }

    [Fact]
    public void The_report_maps_the_error_and_names_the_groups()
    {
        Evaluate($"[{West}, {East}]");

        string page = File.ReadAllText(folder["out/report.html"]);
        Assert.Contains("Median error over the height, in mm", page);
        Assert.Contains("<li>west</li><li>east</li>", page);
    }

    [Theory]
    [InlineData("hallway-board", """[["w1","w2","w3","w4"],["e1","e2","e3","e4"]]""", "opposite faces")]
    [InlineData("chain-overlap", """[["c1","c2","c3"],["c4"]]""", "too small")]
    public void Rigs_that_could_not_be_calibrated_are_found_out(string name, string groups, string reason)
    {
        string source = Needs.Shared($"cases/{name}");
        string[] files = ["--config", Path.Combine(source, "config.yaml"), "--cameras", Path.Combine(source, "rig.yaml")];
        string[] options = ["--set", "objective={type: triangulation}", "--out", folder["out"], "--no-report", "--json"];

        JsonNode result = Camplace.Run(["evaluate", .. files, .. options]).Json;

        Assert.Equal(groups, result["calibration"]["groups"].ToJsonString());
        Assert.Contains(reason, result["warnings"].ToJsonString());
    }

    public void Dispose() => folder.Dispose();

    private JsonNode Evaluate(string cameras, params string[] more) =>
        Run("evaluate", ["--cameras", folder.Write("rig.yaml", cameras), .. more]);

    private JsonNode Run(string command, params string[] more) =>
        Camplace.Run([command, "--config", folder.Write("cube.yaml", Cube), "--out", folder["out"], "--json", .. more]).Json;
}
