using System.CommandLine;
using CamPlace.Cli.Running;
using CamPlace.Core;
using CamPlace.Core.Comparing;
using CamPlace.Formats.Comparisons;
using CamPlace.Formats.Documents;
using CamPlace.Formats.Files;
using CamPlace.Optimization;
using CamPlace.Optimization.Experiments;
using CamPlace.Reporting.Comparisons;

namespace CamPlace.Cli.Comparing;

/// <summary>The experiment of the paper's section IV-B. It has no scene, and so a config and options of its own.</summary>
internal static class SyntheticCommand
{
    private static readonly string[] PaperSolvers =
    [
        "rbf-bca",
        "rbf-bca-parallel",
        "rbf-bca-asymmetric",
        "rbf",
        "nelder-mead",
        "mma",
        "slsqp",
        "sbplx",
        "isres",
    ];

    public static Command Create(Host host)
    {
        var command = new Command("synthetic", "Repeat the paper's experiment on test functions.")
        {
            new Option<string>("--config") { HelpName = "FILE", Description = "The settings. Default: the paper's." },
            new Option<int?>("--threads") { HelpName = "N", Description = "Runs at a time. Default: all cores." },
            new Option<string>("--out")
            {
                HelpName = "DIR",
                Description = "The output folder.",
                DefaultValueFactory = _ => "camplace-out",
            },
            new Option<bool>("--json") { Description = "Print every run as JSON in place of the table." },
        };
        command.SetAction(parsed => Run(host, parsed));
        return command.WithExamples("camplace synthetic --config configs/experiments/synthetic.yaml");
    }

    private static int Run(Host host, ParseResult parsed)
    {
        string? file = parsed.GetValue<string>("--config");
        SyntheticConfig config = file is null ? new() : SyntheticFiles.ReadConfig(file);
        var choice = SolverChoice.Of(config.Solvers, $"{file}: solvers", PaperSolvers, host.Error.WriteLine);
        int threads = CommonOptions.Threads(parsed);
        using var folder = new OutputFolder(parsed.GetRequiredValue<string>("--out"));

        var options = new SolverOptions
        {
            Budget = new(config.MaxEvaluations),
            BetaCycle = config.BetaCycle,
            Delta0 = config.Delta0,
        };
        List<SyntheticRun> runs = [];
        foreach (TestFunction function in config.Functions.Distinct())
        {
            foreach (int dimension in config.Dimensions.Distinct())
            {
                host.Error.WriteLine($"Running {Name(function)} with n = {dimension}.");
                var batch = new SyntheticRun[choice.Names.Count * config.Runs];
                Workers.For(batch.Length, threads, i =>
                    batch[i] = SyntheticRun.Of(
                        function,
                        dimension,
                        choice.Names[i / config.Runs],
                        options with
                        {
                            Seed = 1 + i % config.Runs,
                        },
                        host.Interruption.Token
                    )
                );
                runs.AddRange(batch);
            }
        }

        AtomicFile.Write(folder["synthetic.csv"], SyntheticFiles.ToCsv(runs));
        ComparisonPlots.Write(runs, (name, write) => AtomicFile.Write(folder[name], write));
        host.Out.Write(parsed.GetValue<bool>("--json") ? RecordWriter.ToJson(new { Runs = runs, choice.LeftOut }) : Table(runs));
        return ExitCode.Done;
    }

    private static string Name(TestFunction function) => function.ToString().ToLowerInvariant();

    private static string Table(IEnumerable<SyntheticRun> runs) =>
        TextTable.Format([
            ["function", "n", "solver", "mean deviation", "min", "max", "mean evaluations", "sequential"],
            .. runs.GroupBy(run => (run.Function, run.Dimension, run.Solver))
                .Select(cell =>
                    new[]
                    {
                        Name(cell.Key.Function),
                        $"{cell.Key.Dimension}",
                        cell.Key.Solver,
                        $"{cell.Average(run => run.Deviation):0.000}",
                        $"{cell.Min(run => run.Deviation):0.000}",
                        $"{cell.Max(run => run.Deviation):0.000}",
                        $"{cell.Average(run => run.Evaluations):0}",
                        $"{cell.Average(run => run.SequentialEvaluations):0}",
                    }
                ),
        ]);
}
