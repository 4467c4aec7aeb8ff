using System.Text.Json.Nodes;
using CamPlace.Planning;

namespace CamPlace.Tests.Commands;

public sealed class EarlierResultTests : IDisposable
{
    private readonly Workshop shop = new();

    private string Earlier => Path.Combine(shop.Out, "earlier");

    [Fact]
    public void Evaluate_keeps_the_plan_that_it_scores_with_its_report_and_log_and_says_where()
    {
        string[] files = ["result.json", "report.html", "plan.png", "camplace.log"];
        Camplace.Run("optimize", "--config", shop.Config, "--out", shop.Out).Succeeded();
        byte[][] before = [.. files.Select(name => File.ReadAllBytes(Path.Combine(shop.Out, name)))];

        Ran ran = shop.Run("evaluate", "--cameras", shop.ResultPath, "--quiet").Succeeded();

        Assert.Equal(before, files.Select(name => File.ReadAllBytes(Path.Combine(Earlier, "plan-1", name))));
        Assert.Equal($"The result that this run replaces is kept in {Path.Combine(Earlier, "plan-1")}.", ran.Error.Trim());
        Assert.Equal(["camplace.log", "earlier", "result.json"], Entries(shop.Out));
        Assert.Null(shop.Result["solver"]);
    }

    [Fact]
    public void Loop_of_gates_and_interrupted_runs_keeps_the_plan_and_one_result_of_each_other_kind()
    {
        shop.Run("optimize").Succeeded();
        string plan = File.ReadAllText(shop.ResultPath);

        for (int i = 1; i <= 3; i++)
        {
            Interrupt(seed: i);
            string cameras = Path.Combine(Earlier, "plan-1", "result.json");
            shop.Run("evaluate", "--cameras", cameras, "--set", $"cameras.fov_deg={40 + i}").Succeeded();
        }

        Assert.Equal(["evaluated", "interrupted", "plan-1"], Entries(Earlier));
        Assert.Equal(plan, Kept("plan-1"));
        Assert.Equal(3, (int)JsonNode.Parse(Kept("interrupted"))["solver"]["seed"]);
        Assert.Equal(42, (double)JsonNode.Parse(Kept("evaluated"))["config"]["cameras"]["fov_deg"]);
    }

    [Fact]
    public void Each_finished_plan_is_kept_once_however_often_it_is_found()
    {
        foreach (int seed in (int[])[1, 1, 2, 1, 2, 2])
            shop.Run("optimize", "--seed", $"{seed}").Succeeded();

        Assert.Equal([1, 2], Entries(Earlier).Select(name => (int)JsonNode.Parse(Kept(name))["solver"]["seed"]));
    }

    [Theory]
    [InlineData("not JSON")]
    [InlineData("[1, 2]")]
    [InlineData("{\"cameras\": []}")]
    public void File_that_is_no_result_is_kept_like_a_plan(string text)
    {
        shop.Folder.Write("out/result.json", text);

        shop.Run("optimize").Succeeded();

        Assert.Equal(text, Kept("plan-1"));
    }

    [Fact]
    public void Result_that_cannot_be_kept_is_not_replaced()
    {
        shop.Run("optimize").Succeeded();
        string plan = File.ReadAllText(shop.ResultPath);
        shop.Folder.Write("out/report.html", "report");
        shop.Folder.Write("out/earlier", "in the way");

        Assert.Contains("cannot write here", shop.Run("evaluate", "--cameras", shop.ResultPath).Refusal());

        Assert.Equal(plan, File.ReadAllText(shop.ResultPath));
        Assert.Equal("report", File.ReadAllText(shop.Folder["out/report.html"]));
    }

    [Fact]
    public void Next_run_completes_what_a_killed_one_began_to_keep()
    {
        shop.Run("optimize").Succeeded();
        shop.Folder.Write("out/earlier/plan-1/result.json", File.ReadAllText(shop.ResultPath));
        shop.Folder.Write("out/earlier/plan-1/report.html", "moved");
        shop.Folder.Write("out/plan.png", "not yet moved");
        shop.Folder.Write("out/camplace.earlier.log", "of the plan");
        shop.Folder.Write("out/camplace.log", "of the killed run");

        shop.Run("evaluate", "--cameras", shop.ResultPath).Succeeded();

        Assert.Equal(["plan-1"], Entries(Earlier));
        Assert.Equal("moved", Kept("plan-1", "report.html"));
        Assert.Equal("not yet moved", Kept("plan-1", "plan.png"));
        Assert.Equal("of the plan", Kept("plan-1", "camplace.log"));
    }

    [Fact]
    public void Library_keeps_the_plan_that_it_replaces()
    {
        shop.Run("optimize").Succeeded();
        string plan = File.ReadAllText(shop.ResultPath);
        using var problem = PlanningProblem.Open(shop.Config);
        using var folder = new OutputFolder(shop.Out);

        problem.Evaluate(problem.Optimize().Cameras).Save(folder, new() { Report = false });

        Assert.Equal(plan, Kept("plan-1"));
        Assert.Contains("Outcome", Kept("plan-1", "camplace.log"));
    }

    public void Dispose() => shop.Dispose();

    private static IEnumerable<string> Entries(string folder) =>
        Directory.GetFileSystemEntries(folder).Select(Path.GetFileName).Order();

    private string Kept(string place, string name = "result.json") => File.ReadAllText(Path.Combine(Earlier, place, name));

    private void Interrupt(int seed) =>
        InterruptionTests.InterruptAt("evaluation 20:", shop.Arguments("optimize", "--seed", $"{seed}", "--verbose"));
}
