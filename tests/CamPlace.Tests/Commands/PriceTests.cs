using System.Text.Json.Nodes;
using CamPlace.Core;
using CamPlace.Planning;

namespace CamPlace.Tests.Commands;

public sealed class PriceTests : IDisposable
{
    /// <summary>A strip of 10 voxels under a rail, of which a narrow camera sees 3 and a wide one 7.</summary>
    private const string Yaml = """
        scene: {room: {corners: [[-1, -1], [11, -1], [11, 2], [-1, 2]], height_m: 3}}
        region: {min: [0, 0, 0.9], max: [10, 1, 1.1], voxels: [10, 1, 1]}
        cameras:
          resolution: [64, 64]
          pitch_deg: [-90, -90]
          yaw_deg: [0, 0]
          mount: {box: {min: [0, 0.5, 2], max: [10, 0.5, 2]}}
          models:
            - {name: narrow, fov_deg: 102.7, price: 99.9}
            - {name: wide, fov_deg: 145.8, price: 1250}
        solver: {max_views: 200}
        renderer: cpu

        """;

    private const string Fixed = "cameras.fixed=[{name: old, model: wide, position: [3.5, 0.5, 2], yaw_deg: 0, pitch_deg: -90}]";

    private readonly TempFolder folder = new();

    private string Config => folder.Write("shop.yaml", Yaml);

    private string ResultPath => folder["out/result.json"];

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_budget_does_no_worse_than_spending_it_all_on_one_model()
    {
        string config = Repository.File("configs/shop.yaml");
        string[] shop = ["optimize", "--config", config, "--out", folder["out"], "--max-views", "300", "--no-report", "--json"];
        JsonNode fourDomes = Camplace.Run([.. shop, "--set", "cameras.models[1].count=0"]).Json;

        JsonNode within = Camplace.Run([.. shop, "--budget", "600"]).Json;

        Assert.Equal(560, (double)fourDomes["cost"]);
        Assert.InRange((double)within["score"], (double)fourDomes["score"], 1);
    }

    [Fact]
    public void The_cheapest_mix_has_its_cost_and_equipment_in_the_result_the_summary_and_the_report()
    {
        Ran ran = Camplace.Run("optimize", "--config", Config, "--out", folder["out"], "--cheapest", "--require", "0.9");

        JsonNode result = JsonNode.Parse(File.ReadAllText(ResultPath));
        Assert.Equal((299.7, 0.9, true), ((double)result["cost"], (double)result["score"], (bool)result["cheapest"]["reached"]));
        Assert.Equal("""[{"model":"narrow","count":3,"price":99.9,"cost":299.7}]""", result["equipment"].ToJsonString());
        Assert.Equal((0.1, 1), ((double)result["blind"]["share"], (double)result["blind"]["more_cameras"]));
        Assert.Matches(@"narrow +3 +99\.90 +299\.70", ran.Succeeded().Out);
        Assert.Contains("100% more cameras would see", ran.Out);
        string page = File.ReadAllText(folder["out/report.html"]);
        Assert.Matches("for the cheapest cameras that score at least .*at a cost of 299.70,", page);
        Assert.Contains("<td>99.90</td><td>299.70</td>", page);
        Assert.Contains("no allowed position can see", page);
    }

    [Theory, InlineData("0.7", 0), InlineData("1", 99.9)]
    public void A_result_with_fixed_cameras_is_evaluated_at_the_same_cost(string required, double cost)
    {
        Assert.Equal(cost, (double)Optimize("--cheapest", "--require", required, "--set", Fixed).Json["cost"]);
        Ran again = Camplace.Run("evaluate", "--cameras", ResultPath, "--out", folder["again"], "--no-report", "--json");
        Assert.Equal(cost, (double)again.Json["cost"]);
    }

    [Theory]
    [InlineData(0, 0.6, "--budget", "250")]
    [InlineData(0, 0.6, "--budget", "250", "--cheapest")]
    [InlineData(0, 0.6, "--budget", "250", "--require", "0.3")]
    [InlineData(0, 0.3, "--budget", "250", "--require", "0.3", "--cheapest")]
    [InlineData(1, 0.6, "--budget", "250", "--require", "0.9", "--cheapest")]
    public void A_budget_is_spent_unless_a_score_is_to_be_reached_cheaply(int code, double score, params string[] options)
    {
        Ran ran = Optimize(options);
        Assert.Equal((code, score), (ran.Code, (double)JsonNode.Parse(ran.Out)["score"]));
    }

    [Fact]
    public void An_ordinary_run_has_a_cost_if_each_camera_has_a_price()
    {
        Assert.Equal(1449.8, (double)Optimize("--set", Models("count: 2, price: 99.9", "count: 1, price: 1250")).Json["cost"]);
        JsonNode partly = Optimize("--set", Models("count: 2, price: 99.9", "count: 1")).Json;
        Assert.Equal((null, 2), (partly["cost"], partly["equipment"].AsArray().Count));
        Assert.Null(Optimize("--set", Models("count: 2", "count: 1")).Json["equipment"]);
    }

    [Theory]
    [InlineData("needs a score", "--cheapest")]
    [InlineData("needs a score", "--cheapest", "--require", "0")]
    [InlineData("Leave one out", "--cheapest", "--fewest", "--require", "0.5")]
    [InlineData("Leave one out", "--budget", "500", "--fewest", "--require", "0.5")]
    [InlineData("the cheapest costs 99.90", "--budget", "99")]
    [InlineData("above 0", "--budget", "0")]
    [InlineData("above 0", "--budget", "NaN")]
    [InlineData("shop.yaml:9:7: cameras.models[0]: has no count")]
    [InlineData("has no count", "--fewest", "--require", "0.5")]
    [InlineData("cannot start from a file", "--budget", "500", "--set", "solver.start=earlier.json")]
    public void A_search_that_makes_no_sense_is_refused(string message, params string[] options) =>
        Assert.Contains(message, Optimize(options).Refusal());

    [Theory]
    [InlineData("count: 1", "cameras.models[1]: 'wide' has no price")]
    [InlineData("price: 0", "cameras.models[1].price")]
    [InlineData("price: -5", "cameras.models[1].price")]
    public void A_missing_or_senseless_price_is_refused(string keys, string message) =>
        Assert.Contains(message, Optimize("--budget", "500", "--set", Models("price: 1", keys)).Refusal());

    [Fact]
    public void A_time_limit_ends_the_whole_search()
    {
        Ran ran = Optimize("--cheapest", "--require", "1", "--max-seconds", "0.000001");
        Assert.Equal((1, "max_seconds"), (ran.Code, (string)JsonNode.Parse(ran.Out)["solver"]["stopped_by"]));
    }

    [Fact]
    public void The_library_resumes_a_search_by_price_but_not_with_another_budget()
    {
        using PlanningProblem problem = PlanningProblem.Open(Config);
        using var output = new OutputFolder(folder["out"]);
        using var stop = new CancellationTokenSource();
        var options = new OptimizeOptions { Budget = 300, Folder = output, Resume = true };
        int reports = 0;
        Plan stopped = problem.Optimize(options with { Progress = _ => (++reports == 3 ? stop : null)?.Cancel() }, stop.Token);

        Assert.True(stopped.CanResume);
        InputException refusal = Assert.Throws<InputException>(() => problem.Optimize(options with { Budget = 200 }));
        Assert.Contains("--budget 300", refusal.Message);
        Plan resumed = problem.Optimize(options);
        Assert.Equal((299.7, 0.9), (resumed.Cost, resumed.Score));
        Assert.Equal(problem.Optimize(new() { Budget = 300 }).Cameras, resumed.Cameras);
    }

    private static string Models(string narrow, string wide) =>
        $"cameras.models=[{{name: narrow, fov_deg: 102.7, {narrow}}}, {{name: wide, fov_deg: 145.8, {wide}}}]";

    private Ran Optimize(params string[] options) =>
        Camplace.Run(["optimize", "--config", Config, "--out", folder["out"], "--no-report", "--json", .. options]);
}
