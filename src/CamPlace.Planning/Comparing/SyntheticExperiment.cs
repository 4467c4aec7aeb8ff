using CamPlace.Core;
using CamPlace.Core.Comparing;
using CamPlace.Formats.Checkpoints;
using CamPlace.Formats.Comparisons;
using CamPlace.Formats.Documents;
using CamPlace.Optimization;
using CamPlace.Optimization.Experiments;
using CamPlace.Reporting.Comparisons;

namespace CamPlace.Planning;

/// <summary>The experiment of the paper's section IV-B: solvers on test functions.</summary>
/// <param name="place">Where the config names its solvers, for an error.</param>
internal sealed class SyntheticExperiment(SyntheticConfig config, string place, PlanLog log)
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

    private readonly SolverChoice choice = SolverChoice.Of(config.Solvers, place, PaperSolvers, log.Warn);

    /// <summary>The solvers that were wanted, but that this machine cannot run.</summary>
    public IReadOnlyList<string> LeftOut => choice.LeftOut;

    /// <summary>Writes the table and the plots, and returns the runs. If cancelled, it keeps those that had ended.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled before any had.</exception>
    public SyntheticRun[] Run(OutputFolder folder, bool resume, int threads, CancellationToken cancellation)
    {
        SyntheticRun[] plan = [.. Plan(config, choice.Names)];
        var checkpoint = new SyntheticCheckpoint(folder, Identity(config, choice), plan, resume);
        try
        {
            RunMissing(plan, checkpoint, threads, cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested && checkpoint.Finished.Count > 0)
        {
            log.Warn(
                $"only {checkpoint.Finished.Count} of {plan.Length} runs are done. To go on, repeat the command with --resume."
            );
        }

        SyntheticRun[] runs = [.. checkpoint.Finished.Values];
        folder.Write("synthetic.csv", SyntheticFiles.ToCsv(runs));
        ComparisonPlots.Write(runs, folder.Write);
        if (runs.Length == plan.Length)
            checkpoint.Discard();
        return runs;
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

    /// <summary>Does the runs of the plan that the checkpoint lacks.</summary>
    private void RunMissing(SyntheticRun[] plan, SyntheticCheckpoint done, int threads, CancellationToken cancellation)
    {
        var options = new SolverOptions
        {
            Budget = new(config.MaxEvaluations),
            BetaCycle = config.BetaCycle,
            Delta0 = config.Delta0,
        };
        int[] missing = [.. Enumerable.Range(0, plan.Length).Except(done.Finished.Keys)];
        foreach (IGrouping<string, int> batch in missing.GroupBy(index => Describe(plan[index])))
        {
            log.Inform($"Running {batch.Key}.");
            int[] indices = [.. batch];
            Workers.For(indices.Length, threads, i => done.Add(indices[i], Solve(plan[indices[i]])));
        }

        static string Describe(SyntheticRun run) => $"{Words.Of(run.Function)} with n = {run.Dimension}";

        SyntheticRun Solve(SyntheticRun run) =>
            SyntheticRun.Of(run.Function, run.Dimension, run.Solver, options with { Seed = run.Seed }, cancellation);
    }
}
