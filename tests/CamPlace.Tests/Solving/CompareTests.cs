using System.Text.Json.Nodes;
using CamPlace.Optimization;
using CamPlace.Tests.Commands;

namespace CamPlace.Tests.Solving;

public sealed class CompareTests : IDisposable
{
    private readonly Workshop shop = new();

    public void Dispose() => shop.Dispose();

    [Fact]
    public void A_run_is_the_one_that_optimize_does_with_that_solver_and_seed()
    {
        JsonNode comparison = Compare("a", "--solvers", "greedy,rbf-bca-reuse", "--runs", "3", "--seed", "4", "--json").Json;
        JsonNode[] greedy = [.. comparison["runs"].AsArray().Where(run => (string)run["solver"] == "greedy")];
        Assert.Equal([4, 5, 6], greedy.Select(run => (int)run["seed"]));

        JsonNode alone = shop.Run("optimize", "--solver", "greedy", "--seed", "5", "--max-views", "60", "--json").Json;
        Assert.Equal(
            ((double)alone["score"], (int)alone["solver"]["views"]),
            ((double)greedy[1]["score"], (int)greedy[1]["views"])
        );
        Assert.Equal(
            (double)alone["score"],
            (double)shop.Run("evaluate", "--cameras", shop.Folder["a/runs/greedy-5.json"], "--json").Json["score"]
        );

        JsonNode standing = comparison["solvers"].AsArray().Single(entry => (string)entry["solver"] == "greedy")["score"];
        Assert.Equal(
            greedy.Select(run => (double)run["score"]).Order(),
            new[] { "min", "median", "max" }.Select(key => (double)standing[key])
        );
        Assert.Equal(1 + 6, File.ReadAllLines(shop.Folder["a/compare.csv"]).Length);
        Assert.Equal("PNG"u8, File.ReadAllBytes(shop.Folder["a/compare.png"]).AsSpan(1, 3));
    }

    [Fact]
    public void Separate_jobs_merge_into_the_comparison_of_one_job()
    {
        Compare("whole", "--solvers", "greedy,random", "--runs", "2", "--threads", "2").Succeeded();
        Compare("one", "--solvers", "greedy", "--runs", "2", "--threads", "1").Succeeded();
        Compare("two", "--solvers", "random", "--runs", "1").Succeeded();
        Compare("three", "--solvers", "random", "--runs", "1", "--seed", "2").Succeeded();
        Merge("one", "two", "three").Succeeded();
        Assert.Equal(Scores("whole"), Scores("merged"));
        Assert.True(File.Exists(shop.Folder["merged/runs/random-2.json"]));
    }

    [Fact]
    public void Jobs_on_different_problems_neither_merge_nor_resume()
    {
        Compare("one", "--solvers", "corners", "--runs", "1").Succeeded();
        Compare("two", "--solvers", "random", "--runs", "1", "--cams", "2").Succeeded();
        Assert.Contains("cannot be compared", Merge("one", "two").Refusal());

        File.AppendAllText(shop.Folder["room.obj"], "f 1 2 5\n");
        Assert.Contains("cannot resume", Compare("one", "--solvers", "corners", "--resume").Refusal());
    }

    [Fact]
    public void Resuming_does_only_the_runs_that_are_missing()
    {
        Compare("a", "--solvers", "random", "--runs", "2").Succeeded();
        File.Delete(shop.Folder["a/runs/random-1.json"]);
        Compare("a", "--solvers", "random", "--runs", "3", "--resume").Succeeded();
        Assert.Equal(
            ["random-2.json", "random-3.json"],
            Directory.GetFiles(shop.Folder["a/runs"]).Select(Path.GetFileName).Order()
        );
        Assert.Equal(1 + 3, Scores("a").Length);
    }

    [Fact]
    public void Without_a_list_every_solver_that_the_machine_has_is_run() =>
        Assert.Equal(
            Solvers.Names.Where(name => Solvers.Lacks(name) is null).Order(),
            Compare("a", "--runs", "1", "--json").Json["runs"].AsArray().Select(run => (string)run["solver"]).Order()
        );

    [Theory]
    [InlineData("--solvers", "greedy,anneal", "no solver 'anneal'")]
    [InlineData("--solvers", ",", "no solver ''")]
    [InlineData("--runs", "0", "1 to 100")]
    [InlineData("--merge", "elsewhere", "runs nothing")]
    public void Bad_options_are_refused(string option, string value, string cause) =>
        Assert.Contains(cause, Compare("a", option, value).Refusal());

    [Theory]
    [InlineData("objective.survive_failures=3", "no camera is left")]
    [InlineData("cameras.range=[50,60]", "nothing of it can be seen")]
    public void A_problem_on_which_all_solvers_score_zero_is_refused(string setting, string cause)
    {
        Assert.Contains(cause, Compare("a", "--solvers", "greedy", "--set", setting).Refusal());
        Assert.False(File.Exists(shop.Folder["a/compare.json"]));
    }

    [Fact]
    public void The_synthetic_experiment_writes_a_row_for_each_run_and_a_plot()
    {
        string config = shop.Folder.Write(
            "small.yaml",
            "{functions: ridge, dimensions: [2, 3], runs: 2, solvers: [rbf-bca, rbf], max_evaluations: 30}"
        );
        JsonArray runs = Camplace.Run("synthetic", "--config", config, "--out", shop.Out, "--json").Json["runs"].AsArray();
        Assert.Equal(2 * 2 * 2, runs.Count);
        Assert.All(runs, run => Assert.InRange((int)run["evaluations"], 3, 30));
        Assert.Equal(1 + 8, File.ReadAllLines(Path.Combine(shop.Out, "synthetic.csv")).Length);
        Assert.Contains("rbf-bca", File.ReadAllText(Path.Combine(shop.Out, "synthetic.svg")));
    }

    [Fact]
    public void The_papers_config_and_its_JSON_twin_say_the_same()
    {
        static string Read(string name) =>
            CamPlace.Formats.Documents.RecordWriter.ToJson(
                CamPlace.Formats.Configs.ConfigFile.Read(Path.Combine(Repository.Root, "configs", name)).Config
            );
        Assert.Equal(Read("paper.yaml"), Read("paper.json"));
    }

    private Ran Compare(string folder, params string[] more) =>
        Camplace.Run(["compare", "--config", shop.Config, "--max-views", "60", "--out", shop.Folder[folder], .. more]);

    private Ran Merge(params string[] folders) =>
        Camplace.Run(["compare", "--out", shop.Folder["merged"], "--merge", .. folders.Select(folder => shop.Folder[folder])]);

    /// <summary>The CSV without its seconds.</summary>
    private string[] Scores(string folder) =>
        [.. File.ReadLines(shop.Folder[$"{folder}/compare.csv"]).Select(line => line[..line.LastIndexOf(',')])];
}
