using System.CommandLine;
using CamPlace.Cli.Running;
using CamPlace.Core;
using CamPlace.Core.Comparing;
using CamPlace.Formats.Checkpoints;
using CamPlace.Formats.Comparisons;
using CamPlace.Formats.Documents;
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
        var choice = SolverChoice.Of(config.Solvers, $"{file}: solvers", PaperSolvers, host.Warn);
        int threads = CommonOptions.Threads(parsed);
        using var folder = new OutputFolder(parsed.GetRequiredValue<string>("--out"));

        SyntheticRun[] plan = [.. Plan(config, choice.Names)];
        var checkpoint = new SyntheticCheckpoint(folder, Identity(config, choice), plan, parsed.GetValue<bool>("--resume"));
        bool isFinished = RunMissing(host, config, plan, checkpoint, threads);
        SyntheticRun[] runs = [.. checkpoint.Finished.Values];
        if (runs.Length == 0)
            throw new OperationCanceledException();

        folder.Write("synthetic.csv", SyntheticFiles.ToCsv(runs));
        ComparisonPlots.Write(runs, folder.Write);
        host.Out.Write(parsed.GetValue<bool>("--json") ? RecordWriter.ToJson(new { Runs = runs, choice.LeftOut }) : Table(runs));
        if (!isFinished)
        {
            host.Warn($"only {runs.Length} of {plan.Length} runs are done. To go on, repeat the command with --resume.");
            return host.Interruption.Code;
        }
        checkpoint.Discard();
        return ExitCode.Done;
    }

    private static IEnumerable<SyntheticRun> Plan(SyntheticConfig config, IReadOnlyList<string> solvers) =>
        from function in config.Functions.Distinct()
        from dimension in config.Dimensions.Distinct()
        from solver in solvers
        from seed in Enumerable.Range(1, config.Runs)
        select new SyntheticRun(function, dimension, solver, seed, Deviation: 0, Evaluations: 0, SequentialEvaluations: 0);

    private static RunIdentity Identity(SyntheticConfig config, SolverChoice choice)
    {
        string settings = RecordWriter.ToJson(config with { Solvers = choice.Names });
        return RunIdentity.Of(new(), string.Concat(settings.Where(letter => !char.IsWhiteSpace(letter))), files: []);
    }

    /// <summary>Does the runs of the plan that the checkpoint lacks. Returns false if a signal came first.</summary>
    private static bool RunMissing(Host host, SyntheticConfig config, SyntheticRun[] plan, SyntheticCheckpoint done, int threads)
    {
        var options = new SolverOptions
        {
            Budget = new(config.MaxEvaluations),
            BetaCycle = config.BetaCycle,
            Delta0 = config.Delta0,
        };
        int[] missing = [.. Enumerable.Range(0, plan.Length).Except(done.Finished.Keys)];
        try
        {
            foreach (IGrouping<string, int> batch in missing.GroupBy(place => Describe(plan[place])))
            {
                host.Error.WriteLine($"Running {batch.Key}.");
                int[] places = [.. batch];
                Workers.For(places.Length, threads, i => done.Add(places[i], Solve(plan[places[i]])));
            }
            return true;
        }
        catch (OperationCanceledException) when (host.Interruption.Token.IsCancellationRequested)
        {
            return false;
        }

        static string Describe(SyntheticRun run) => $"{Words.Of(run.Function)} with n = {run.Dimension}";

        SyntheticRun Solve(SyntheticRun run) =>
            SyntheticRun.Of(run.Function, run.Dimension, run.Solver, options with { Seed = run.Seed }, host.Interruption.Token);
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
