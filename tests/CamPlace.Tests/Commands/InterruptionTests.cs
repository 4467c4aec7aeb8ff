using System.Diagnostics;
using System.Text.Json.Nodes;
using CamPlace.Cli.Running;
using CamPlace.Core.Cameras;
using CamPlace.Formats.Checkpoints;
using CamPlace.Formats.Configs;
using CamPlace.Formats.Results;

namespace CamPlace.Tests.Commands;

public sealed class InterruptionTests : IDisposable
{
    private readonly Workshop shop = new();

    private string Checkpoint => Path.Combine(shop.Out, "checkpoint.bin");

    [Theory]
    [InlineData("INT", 130)]
    [InlineData("TERM", 143)]
    public void Signal_writes_the_best_so_far_and_keeps_the_checkpoint(string signal, int code)
    {
        Process run = StartEndlessSearch("--max-views", "2000000000");

        Process.Start(Needs.Program("bash", "bash"), ["-c", $"kill -{signal} {run.Id}"]).WaitForExit();

        Assert.Equal(code, run.Finish().Code);
        Assert.Equal(("interrupted", 3), ((string)shop.Result["solver"]["stopped_by"], shop.Result["cameras"].AsArray().Count));
        Assert.Equal(
            ["camplace.log", "checkpoint.bin", "result.json"],
            Directory.GetFiles(shop.Out).Select(Path.GetFileName).Order()
        );
    }

    [Fact]
    public void Killed_run_with_a_time_limit_goes_on_from_its_best_cameras()
    {
        Process run = StartEndlessSearch("--set", "solver.max_views=null", "--max-seconds", "6");
        run.Kill();
        run.Finish();

        Ran resumed = shop.Run(
            "optimize",
            "--json",
            "--resume",
            "--solver",
            "random-search",
            "--set",
            "solver.max_views=null",
            "--max-seconds",
            "6"
        );

        Assert.Matches(@"Resuming after \d+ s", resumed.Error);
        Assert.Equal("max_seconds", (string)resumed.Json["solver"]["stopped_by"]);
        Assert.Equal(["camplace.log", "result.json"], Directory.GetFiles(shop.Out).Select(Path.GetFileName).Order());
    }

    [Theory]
    [InlineData(0, "--solver rbf-bca-reuse --max-views 900")]
    [InlineData(7, "--solver rbf-bca-reuse --max-views 900")]
    [InlineData(0, "--solver cma-es --max-views 900")]
    [InlineData(0, "--solver rbf-bca --max-views 90")]
    public void Resumed_run_ends_as_one_never_interrupted(int bytesLost, string options)
    {
        string[] arguments = [.. options.Split(' '), "--json"];
        JsonNode whole = shop.Run("optimize", arguments).Json;
        Interrupt("evaluation 20:", arguments);
        Interrupt("evaluation 40:", [.. arguments, "--resume"]);
        File.WriteAllBytes(Checkpoint, File.ReadAllBytes(Checkpoint)[..^bytesLost]);

        Ran resumed = shop.Run("optimize", [.. arguments, "--resume", "--threads", "1"]);

        Assert.Contains("Resuming", resumed.Error);
        Assert.DoesNotContain("warning", resumed.Error);
        Assert.Equal(whole["cameras"].ToJsonString(), resumed.Json["cameras"].ToJsonString());
        Assert.Equal((int)whole["solver"]["views"], (int)resumed.Json["solver"]["views"]);
        Assert.False(File.Exists(Checkpoint));
    }

    [Fact]
    public void Resumed_search_for_the_fewest_ends_as_one_never_interrupted()
    {
        string[] arguments = ["--fewest", "--require", "0.8", "--json"];
        JsonNode whole = shop.Run("optimize", arguments).Json;
        Interrupt("2 cameras:", arguments);

        JsonNode resumed = shop.Run("optimize", [.. arguments, "--resume"]).Json;

        Assert.Equal(whole["cameras"].ToJsonString(), resumed["cameras"].ToJsonString());
        Assert.Equal(whole["fewest"].ToJsonString(), resumed["fewest"].ToJsonString());
    }

    [Theory]
    [InlineData("--seed 2 --runs 1")]
    [InlineData("--seed 1 --runs 2")]
    [InlineData("--seed 2 --runs 1 --renderer auto")]
    public void Comparison_goes_on_from_the_middle_of_a_run_whichever_seed_it_starts_at(string options)
    {
        string checkpoint = Path.Combine(shop.Out, "greedy-2.checkpoint.bin");
        JsonNode alone = shop.Run("optimize", "--solver", "greedy", "--seed", "2", "--json").Json;
        InterruptAt("greedy, seed 2: evaluation 2:", Compare("--runs", "2", "--verbose"));
        Assert.True(File.Exists(checkpoint));

        Ran resumed = Camplace.Run(Compare([.. options.Split(' '), "--resume"]));

        Assert.Contains("Resuming", resumed.Error);
        Assert.Equal((double)alone["score"], (double)resumed.Json["runs"][1]["score"]);
        Assert.False(File.Exists(checkpoint));
    }

    [Fact]
    public void Comparison_resumes_in_a_folder_that_other_comparisons_used_before()
    {
        InterruptAt("greedy, seed 2: evaluation 2:", Compare("--cams", "2", "--runs", "2", "--verbose"));
        InterruptAt("greedy, seed 1: evaluation 2:", Compare("--runs", "2", "--verbose"));
        Assert.Contains("cannot resume", Camplace.Run(Compare("--cams", "4", "--runs", "2", "--resume")).Refusal());

        JsonNode resumed = Camplace.Run(Compare("--runs", "2", "--resume")).Json;

        Assert.Equal(2, resumed["runs"].AsArray().Count);
        Assert.Equal(3, JsonNode.Parse(File.ReadAllText(shop.Folder["out/runs/greedy-1.json"]))["cameras"].AsArray().Count);
    }

    [Fact]
    public void Synthetic_experiment_keeps_its_finished_runs_and_resumes_to_the_same_table()
    {
        const string Settings = "{functions: ridge, dimensions: [2, 3], runs: 2, solvers: [rbf-bca], max_evaluations: 30}";
        string[] command = ["synthetic", "--config", shop.Folder.Write("small.yaml", Settings), "--out", shop.Out];
        string table = Path.Combine(shop.Out, "synthetic.csv");
        Camplace.Run(command).Succeeded();
        string[] whole = File.ReadAllLines(table);

        InterruptAt("Running ridge with n = 3", command);
        Assert.Equal(whole[..(1 + 2)], File.ReadAllLines(table));
        shop.Folder.Write("small.yaml", Settings.Replace("30", "31"));
        Assert.Contains("cannot resume", Camplace.Run([.. command, "--resume"]).Refusal());
        shop.Folder.Write("small.yaml", Settings);

        Assert.DoesNotContain("n = 2", Camplace.Run([.. command, "--resume"]).Succeeded().Error);
        Assert.Equal(whole, File.ReadAllLines(table));
        Assert.Empty(Directory.GetFiles(shop.Out, "*.bin"));
    }

    [Fact]
    public void Signal_after_the_search_skips_the_report_and_keeps_the_checkpoint_to_finish_from()
    {
        string[] command = ["optimize", "--config", shop.Config, "--out", shop.Out, "--verbose", "--resume"];
        InterruptAt("evaluation 20:", command);

        InterruptAt("Views took", command);

        Assert.Equal("max_views", (string)shop.Result["solver"]["stopped_by"]);
        Assert.Equal(
            ["camplace.log", "checkpoint.bin", "result.json"],
            Directory.GetFiles(shop.Out).Select(Path.GetFileName).Order()
        );
    }

    [Fact]
    public void Page_of_a_checkpoint_keeps_the_zoom_of_its_best_cameras()
    {
        var page = new CheckpointPage(2, 1000, [new(new(1, 2, 3), 4, 5), new(new(6, 7, 8), 9, 10)], [0.25, 0.5])
        {
            FieldsOfView = [0.3, 1.2],
        };

        CheckpointPage read = CheckpointPage.Decode(page.Encode());

        Assert.Equal(page.Best, read.Best);
        Assert.Equal([0.3, 1.2, 0.25, 0.5], [.. read.FieldsOfView, .. read.Answers]);
    }

    [Fact]
    public void Search_for_the_fewest_with_a_time_limit_does_not_promise_to_resume()
    {
        Interrupt("2 cameras:", "--fewest", "--require", "0.9", "--max-seconds", "600");

        Assert.Equal("interrupted", (string)shop.Result["solver"]["stopped_by"]);
        Assert.False(File.Exists(Checkpoint));
    }

    [Fact]
    public void Resume_with_a_start_file_that_is_gone_names_it()
    {
        string start = shop.Folder.Write("start.yaml", "[{position: [3, 1, 2.8], yaw_deg: 90, pitch_deg: -30}]");
        Interrupt("evaluation 20:", "--set", $"solver.start={start}");
        File.Delete(start);

        Assert.Contains("start.yaml has changed", shop.Run("optimize", "--resume", "--set", $"solver.start={start}").Refusal());
    }

    [Fact]
    public void Interrupted_replay_leaves_the_better_result_of_the_earlier_attempt()
    {
        Interrupt("evaluation 200:");
        string earlier = File.ReadAllText(shop.ResultPath);

        Interrupt("evaluation 1:", "--resume");

        Assert.Equal(earlier, File.ReadAllText(shop.ResultPath));
    }

    [Fact]
    public void Resume_refuses_another_config_scene_or_format_and_keeps_the_checkpoint()
    {
        Interrupt("evaluation 20:");
        byte[] saved = File.ReadAllBytes(Checkpoint);

        Assert.Contains(
            "it had \"seed\": 1 where it now has \"seed\": 2",
            shop.Run("optimize", "--resume", "--seed", "2").Refusal()
        );
        File.AppendAllText(shop.Folder["room.obj"], "# changed\n");
        Assert.Contains("room.obj has changed", shop.Run("optimize", "--resume").Refusal());
        Assert.Equal(saved, File.ReadAllBytes(Checkpoint));

        CheckpointFile.Create(
            Checkpoint,
            new()
            {
                Format = 2,
                Config = new(),
                Options = "",
                Files = [],
            }
        );
        Assert.Contains("has format 2", shop.Run("optimize", "--resume").Refusal());
    }

    [Fact]
    public void Journal_of_another_solver_version_is_dropped_for_its_best_cameras()
    {
        JsonNode whole = shop.Run("optimize", "--json").Json;
        Pose[] best = [.. ResultReader.Read(shop.ResultPath, _ => { }).Cameras.Select(camera => camera.Pose)];
        var identity = RunIdentity.Of(
            ConfigFile.Read(shop.Config, Override.Parse("solver.max_views=3")).Config,
            "",
            [shop.Folder["room.obj"]]
        );
        CheckpointFile.Create(Checkpoint, identity).Append(new(1, 1 << 20, best, Answers: [123, 1, 0.5]));

        Ran resumed = shop.Run("optimize", "--json", "--resume", "--max-views", "3");

        Assert.Contains("cannot be replayed", resumed.Error);
        Assert.Equal((double)whole["score"], (double)resumed.Json["score"]);
    }

    [Fact]
    public void Damaged_checkpoint_gives_the_same_cameras_or_is_refused()
    {
        string whole = shop.Run("optimize", "--json").Json["cameras"].ToJsonString();
        Interrupt("evaluation 20:");
        byte[] saved = File.ReadAllBytes(Checkpoint);

        Assert.All(Mutations.Seeds(20), seed =>
        {
            File.WriteAllBytes(Checkpoint, Mutations.Of(saved, seed));
            Ran ran = shop.Run("optimize", "--json", "--resume");
            Assert.True(
                ran.Code == 0 ? ran.Json["cameras"].ToJsonString() == whole : ran.Refusal().Contains("damaged"),
                ran.Error
            );
        });
    }

    public void Dispose() => shop.Dispose();

    private Process StartEndlessSearch(params string[] budget)
    {
        Process run = Camplace.StartInterruptible(shop.Arguments("optimize", ["--solver", "random-search", .. budget]));
        Assert.True(SpinWait.SpinUntil(() => HasPage() || run.HasExited, TimeSpan.FromMinutes(2)) && !run.HasExited);
        return run;

        // The first page ends the file, in which the heading's JSON would otherwise come last.
        bool HasPage() => File.Exists(Checkpoint) && File.ReadAllBytes(Checkpoint) is not [.., (byte)'}', (byte)'\n'];
    }

    private string[] Compare(params string[] more) =>
        ["compare", "--config", shop.Config, "--solvers", "greedy", "--threads", "1", "--out", shop.Out, "--json", .. more];

    private void Interrupt(string at, params string[] more) =>
        InterruptAt(at, shop.Arguments("optimize", [.. more, "--verbose"]));

    /// <summary>Runs a command until it prints a line, and interrupts it there.</summary>
    internal static void InterruptAt(string line, string[] arguments)
    {
        using var interruption = new Interruption();
        using var error = new Tripwire(line, () => interruption.Raise(130));

        Assert.Equal(130, Cli.CommandLine.Run(new(arguments, TextWriter.Null, error, interruption)));
    }

    private sealed class Tripwire(string line, Action trip) : StringWriter
    {
        public override void WriteLine(string value)
        {
            if (value.StartsWith(line, StringComparison.Ordinal))
                trip();
        }
    }
}
