using CamPlace.Cli.Running;
using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Placing;
using CamPlace.Optimization;
using Serilog.Events;

namespace CamPlace.Cli.Placing;

/// <summary>Runs the config's solver on a job's site, with progress and a log.</summary>
internal static class Search
{
    /// <summary>The most that cached views may take: a quarter of the memory that the machine or its container allows.</summary>
    public static long CacheLimit => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4;

    /// <summary>
    /// The options that the job's config asks for, with its start file read and the cache fitted to the memory.
    /// </summary>
    public static SolverOptions Options(Job job, PlacementProblem problem)
    {
        SolverConfig config = job.Config.Solver;
        SolverOptions options = problem.Options(config);
        options = options with { CacheBytes = Math.Min(options.CacheBytes, CacheLimit) };
        if (!Path.IsPathRooted(config.Start))
            return options;
        if (!Path.Exists(config.Start))
            throw new ConfigException(
                "solver.start",
                $"there is no file {config.Start}. Give prior, corners, random, or a result file."
            );

        Camera[] start = [.. CameraInput.Read(job, config.Start).Where(camera => !camera.IsFixed)];
        return start.Length <= problem.Blocks.Count
            ? options with
            {
                StartAt = problem.Values([.. start.Select(camera => camera.Pose)]),
            }
            : throw new ConfigException(
                "solver.start",
                $"the file has {start.Length} cameras, but only {problem.Blocks.Count} are to be placed. Raise --cams, "
                    + "or remove some."
            );
    }

    public static Summary Run(Job job, IBlockProblem problem, SolverOptions options)
    {
        string solver = job.Config.Solver.Name;
        job.Log.Information(
            "Placing {Count} cameras for {Objective} with {Solver}, seed {Seed}, within {Budget}.",
            problem.Blocks.Count,
            job.Site.Objective.Name,
            solver,
            options.Seed,
            Describe(options.Budget)
        );

        bool tellsAll = job.Log.IsEnabled(LogEventLevel.Debug);
        int tenthsTold = 0;
        Evaluation latest = default;
        Func<string> status = () => $"best {latest.Best:0.0000} after {latest.Views:N0} views";
        return ProgressDisplay.Show(job, update => Solvers.Run(
                solver,
                problem,
                options,
                evaluation =>
                {
                    latest = evaluation;
                    if (tellsAll)
                        Tell(job, evaluation);
                    double share = Spent(options.Budget, evaluation);
                    if ((int)(share * 10) > tenthsTold)
                        job.FileLog.Information(
                            "{Percent}% of the budget spent: {Status}.",
                            10 * (tenthsTold = (int)(share * 10)),
                            status()
                        );
                    update(share, status);
                },
                job.Cancellation
            ));
    }

    private static void Tell(Job job, Evaluation evaluation) =>
        job.FileLog.Debug(
            "evaluation {Number}: phase {Phase}, β {Beta}, Δ {Delta}, score {Score:0.000000}, best {Best:0.000000}, views {Views}",
            evaluation.Number,
            evaluation.Phase,
            evaluation.Beta?.ToString("0.###") ?? "-",
            evaluation.Delta?.ToString("0.####") ?? "-",
            evaluation.Score,
            evaluation.Best,
            evaluation.Views
        );

    private static double Spent(Budget budget, Evaluation at) =>
        Math.Min(
            1,
            Math.Max(
                Math.Max((double)at.Number / budget.Evaluations ?? 0, (double)at.Views / budget.Views ?? 0),
                at.Seconds / budget.Seconds ?? 0
            )
        );

    private static string Describe(Budget budget) =>
        string.Join(
            " or ",
            new[]
            {
                budget.Evaluations is { } evaluations ? $"{evaluations:N0} evaluations" : null,
                budget.Views is { } views ? $"{views:N0} views" : null,
                budget.Seconds is { } seconds ? $"{seconds} s" : null,
            }.OfType<string>()
        );
}
