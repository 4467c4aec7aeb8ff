using System.CommandLine;
using CamPlace.Cli.Running;
using CamPlace.Core.Comparing;
using CamPlace.Formats.Comparisons;
using CamPlace.Formats.Documents;
using CamPlace.Optimization.Experiments;
using CamPlace.Planning;

namespace CamPlace.Cli.Comparing;

/// <summary>The experiment of the paper's section IV-B. It has no scene, and so a config and options of its own.</summary>
internal static class SyntheticCommand
{
    public static Command Create(Host host)
    {
        var command = new Command("synthetic", "Repeat the paper's experiment on test functions.")
        {
            new Option<string>("--config") { HelpName = "FILE", Description = "The settings. Default: the paper's." },
            CommonOptions.ThreadsOption(),
            CommonOptions.OutOption(),
            new Option<bool>("--resume") { Description = "Keep the runs of an unfinished experiment in --out, and do the rest." },
            new Option<bool>("--json") { Description = "Print every run as JSON in place of the table." },
        };
        command.SetAction(parsed => Run(host, parsed));
        return command.WithExamples("camplace synthetic --config configs/experiments/synthetic.yaml");
    }

    private static int Run(Host host, ParseResult parsed)
    {
        string? file = parsed.GetValue<string>("--config");
        SyntheticConfig config = file is null ? new() : SyntheticFiles.ReadConfig(file);
        var experiment = new SyntheticExperiment(config, $"{file}: solvers", new PlanLog(host.Tell, PlanLogLevel.Information));
        int threads = CommonOptions.Threads(parsed);
        using var folder = new OutputFolder(parsed.GetRequiredValue<string>("--out"));

        SyntheticRun[] runs = experiment.Run(folder, parsed.GetValue<bool>("--resume"), threads, host.Interruption.Token);
        bool wantsJson = parsed.GetValue<bool>("--json");
        host.Out.Write(wantsJson ? RecordWriter.ToJson(new { Runs = runs, experiment.LeftOut }) : Table(runs));
        return host.Interruption.Code;
    }

    private static string Table(IEnumerable<SyntheticRun> runs) =>
        TextTable.Format([
            ["function", "n", "solver", "mean deviation", "min", "max", "mean evaluations", "sequential"],
            .. runs.GroupBy(run => (run.Function, run.Dimension, run.Solver)).Select(cell => Row([.. cell])),
        ]);

    private static string[] Row(SyntheticRun[] runs) =>
        [
            Words.Of(runs[0].Function),
            $"{runs[0].Dimension}",
            runs[0].Solver,
            $"{runs.Average(run => run.Deviation):0.000}",
            $"{runs.Min(run => run.Deviation):0.000}",
            $"{runs.Max(run => run.Deviation):0.000}",
            $"{runs.Average(run => run.Evaluations):0}",
            $"{runs.Average(run => run.SequentialEvaluations):0}",
        ];
}
