using System.Text.Json.Nodes;

namespace CamPlace.Tests.Commands;

public sealed class OptimizeTests : IDisposable
{
    private readonly Workshop shop = new();

    [Fact]
    public void Result_has_the_members_of_the_contract_and_json_prints_it_alone()
    {
        Ran ran = shop.Run("optimize", "--json", "--cams", "2", "--seed", "7");

        JsonNode result = ran.Json,
            solver = result["solver"],
            camera = result["cameras"][1];
        Assert.Equal(File.ReadAllText(shop.ResultPath), ran.Out);
        Assert.Equal((1, "visual-hull", "cpu"), ((int)result["format"], (string)result["objective"], (string)result["renderer"]));
        Assert.Equal(
            ("rbf-bca-reuse", 7, 300, "max_views"),
            ((string)solver["name"], (int)solver["seed"], (int)solver["views"], (string)solver["stopped_by"])
        );
        Assert.Equal(
            ("cam2", 2.8, 2),
            ((string)camera["name"], (double)camera["position"][2], (int)result["config"]["cameras"]["count"])
        );
        (double yaw, double pitch) = (
            double.DegreesToRadians((double)camera["yaw_deg"]),
            double.DegreesToRadians((double)camera["pitch_deg"])
        );
        Assert.Equal(Math.Cos(pitch) * Math.Sin(yaw), (double)camera["forward"][1], 1e-5);
        Assert.Equal(Math.Cos(pitch), (double)camera["up"][2], 1e-5);
        Assert.Equal(["camplace.log", "result.json"], Directory.GetFiles(shop.Out).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void Sample_scene_with_no_config_beats_the_corners_and_says_what_was_assumed()
    {
        Ran ran = Camplace
            .Run("optimize", Repository.File("scenes/robot-cell.obj"), "--cams", "6", "--max-views", "600", "--out", shop.Out)
            .Succeeded();

        Assert.True((double)shop.Result["score"] > (double)shop.Result["corners_score"]);
        Assert.Equal([80, 90, 75], shop.Result["config"]["region"]["voxels"].AsArray().GetValues<int>());
        Assert.Matches("dynamic.*robot", ran.Error);
        Assert.Matches("corners(.|\n)*cam6(.|\n)*report.html", ran.Out);
    }

    [Theory]
    [InlineData("rbf-bca-reuse", "600")]
    [InlineData("rbf-bca", "60")]
    public void One_seed_gives_the_same_cameras_on_any_number_of_threads(string solver, string views)
    {
        string Cameras(string threads, string seed) =>
            shop.Run("optimize", "--json", "--solver", solver, "--max-views", views, "--threads", threads, "--seed", seed)
                .Json["cameras"]
                .ToJsonString();

        Assert.Equal(Cameras("1", "3"), Cameras("5", "3"));
        Assert.NotEqual(Cameras("1", "3"), Cameras("1", "4"));
    }

    [Fact]
    public void Config_in_a_result_repeats_the_run()
    {
        JsonNode first = shop.Run("optimize", "--json", "--seed", "5", "--set", "cameras.fov_deg=48").Json;

        JsonNode again = Camplace
            .Run("optimize", "--config", shop.ResultPath, "--out", shop.Folder["again"], "--json", "--no-report")
            .Json;

        Assert.Equal(first["cameras"].ToJsonString(), again["cameras"].ToJsonString());
        Assert.Equal(first["config"].ToJsonString(), again["config"].ToJsonString());
    }

    [Fact]
    public void Run_that_starts_from_a_result_is_no_worse_than_it()
    {
        double earlier = (double)shop.Run("optimize", "--json").Json["score"];

        Assert.Equal(
            earlier,
            (double)shop.Run("optimize", "--json", "--set", $"solver.start={shop.ResultPath}", "--max-views", "3").Json["score"],
            1e-3
        );
    }

    [Fact]
    public void Start_file_gives_each_camera_its_zoom_and_a_place_of_its_own_model()
    {
        string[] models =
        [
            "--set",
            "cameras.count=null",
            "--set",
            "cameras.fov_deg=null",
            "--set",
            "cameras.models=[{name: wide, count: 1, fov_deg: 90}, {name: zoom, count: 1, zoom_fov_deg: [20, 80]}]",
        ];
        string start = shop.Folder.Write(
            "start.yaml",
            """
            - {position: [1, 1, 2.8], yaw_deg: 45, pitch_deg: -30, model: zoom, fov_deg: 33}
            - {position: [3, 4, 2.8], yaw_deg: -120, pitch_deg: -40, model: wide}
            """
        );

        JsonNode cameras = shop.Run("optimize", ["--json", "--set", $"solver.start={start}", "--max-views", "2", .. models]).Json[
            "cameras"
        ];

        Assert.Equal(("zoom", 33.0), ((string)cameras[0]["model"], (double)cameras[0]["fov_deg"]));
        Assert.Equal(("wide", 3.0), ((string)cameras[1]["model"], (double)cameras[1]["position"][0]));
    }

    [Theory]
    [InlineData("{type: coverage, k: 4}", "a point needs 4 cameras and there are 3.")]
    [InlineData("{type: triangulation, survive_failures: 2}", "needs 2 cameras and there are 1 left after the failures")]
    [InlineData("{type: coverage, min_px_per_m: 9000}", "as sharply as objective.min_px_per_m asks")]
    public void Score_of_zero_comes_with_its_reason(string objective, string reason) =>
        Assert.Contains(reason, shop.Run("optimize", "--set", $"objective={objective}").Error);

    [Fact]
    public void Debug_log_tells_every_evaluation_and_the_default_log_does_not()
    {
        string log = Path.Combine(shop.Out, "camplace.log");
        shop.Run("optimize", "--solver", "rbf-bca", "--max-evaluations", "30", "--log-level", "debug").Succeeded();
        Assert.All(Enumerable.Range(1, 30), i =>
            Assert.Matches($@"evaluation {i}: phase \S.*, β \S+, Δ \S+, score 0\.\d+, best 0\.\d+", File.ReadAllText(log))
        );
        Assert.Matches(@"β 0\.98, Δ \d", File.ReadAllText(log));

        shop.Run("optimize").Succeeded();
        Assert.DoesNotContain("phase", File.ReadAllText(log));
        Assert.Contains("Score 0.", File.ReadAllText(log));
    }

    [Fact]
    public void Fewest_reaches_the_score_with_a_count_that_one_less_does_not()
    {
        JsonNode result = shop.Run("optimize", "--json", "--fewest", "--require", "0.8").Json;

        int count = result["cameras"].AsArray().Count;
        Assert.InRange((double)result["score"], 0.8, 1);
        Assert.Contains(result["fewest"]["curve"].AsArray(), point =>
            (int)point["cameras"] == count - 1 && (double)point["score"] < 0.8
        );
    }

    [Fact]
    public void Fewest_says_what_can_be_reached_when_the_inside_of_a_cupboard_is_required()
    {
        Ran ran = shop.Run("optimize", "--fewest", "--require", "0.99");

        Assert.Equal(1, ran.Code);
        Assert.False((bool)shop.Result["fewest"]["reached"]);
        Assert.Contains((string)shop.Result["fewest"]["shortfall"], ran.Out);
        Assert.InRange((double)shop.Result["score"], 0.9, 1 - 2.0 / 60);
    }

    [Fact]
    public void Fixed_camera_in_a_cupboard_gets_a_warning() =>
        Assert.Matches(
            "warning: door .*cupboard",
            shop.Run("optimize", "--set", "cameras.fixed=[{name: door, position: [0.5, 2.5, 1], yaw_deg: 0, pitch_deg: 0}]").Error
        );

    [Fact]
    public void Score_that_equals_the_corners_gains_nothing() =>
        Assert.Matches(@"1 camera\);.*\(\+0\.0 points\)", shop.Run("optimize", "--solver", "Corners", "--cams", "1").Out);

    [Fact]
    public void Quiet_run_prints_nothing_but_its_outcome()
    {
        Ran ran = shop.Run("optimize", "--quiet").Succeeded();

        Assert.Equal("", ran.Error);
        Assert.StartsWith("Score 0.", ran.Out);
    }

    [Fact]
    public void Run_without_a_report_removes_the_report_of_the_earlier_result()
    {
        Camplace.Run("optimize", "--config", shop.Config, "--out", shop.Out).Succeeded();
        Assert.True(File.Exists(Path.Combine(shop.Out, "report.html")));

        shop.Run("optimize").Succeeded();

        Assert.False(File.Exists(Path.Combine(shop.Out, "report.html")));
    }

    [Fact]
    public void German_locale_changes_nothing()
    {
        Ran german = Camplace
            .Start(shop.Arguments("optimize", "--json", "--require", "0.5"), ("LC_ALL", "de_DE.UTF-8"), ("LANG", "de_DE.UTF-8"))
            .Finish();

        Assert.Equal(shop.Run("optimize", "--json").Json["cameras"].ToJsonString(), german.Json["cameras"].ToJsonString());
    }

    [Fact]
    public void Bench_reports_views_per_second_and_writes_no_file()
    {
        JsonNode bench = Camplace.Run("bench", "--config", shop.Config, "--out", shop.Out, "--json", "--threads", "1").Json;

        Assert.True((double)bench["views_per_second"] > 0);
        Assert.Equal((36, 16 * 20 * 12), ((int)bench["triangles"], (int)bench["voxels"]));
        Assert.False(Directory.Exists(shop.Out));
    }

    public void Dispose() => shop.Dispose();
}
