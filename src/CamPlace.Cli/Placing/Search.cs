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
        CheckFailures(job.Site, job.Site.Fixed.Count + problem.Blocks.Count);
        SolverOptions options = problem.Options(job.Config.Solver);
        return options with
        {
            CacheBytes = Math.Min(options.CacheBytes, CacheLimit),
            StartAt = job.Config.Solver.StartFile is { } file ? ReadStart(job, problem, file) : [],
        };
    }

    /// <summary>Refuses to plan for the failure of every camera, which any constellation survives with a score of zero.</summary>
    public static void CheckFailures(Site site, int cameras)
    {
        int failures = site.Config.Objective.SurviveFailures;
        if (failures > 0 && failures >= cameras)
            throw new ConfigException(
                "objective.survive_failures",
                $"no camera is left when {failures} of {cameras} fail. Place at least {failures + 1}."
            );
    }

    public static Summary Run(Job job, IBlockProblem problem, SolverOptions options)
    {
        string solver = job.Config.Solver.Name;
        job.Log.Information(
            "Placing {Cameras} for {Objective} with {Solver}, seed {Seed}, within {Budget}.",
            Words.Count(problem.Blocks.Count, "camera"),
            job.Site.Objective.Name,
            solver,
            options.Seed,
            Describe(options.Budget)
        );

        Evaluation latest = default;
        Func<string> status = () => $"best {latest.Best:0.0000} after {latest.Views:N0} views";
        int percentLogged = 0;
        return ProgressDisplay.Show(job, update =>
            Solvers.Run(solver, problem, options, evaluation => Follow(evaluation, update), job.Cancellation)
        );

        void Follow(Evaluation evaluation, ProgressDisplay.Update update)
        {
            latest = evaluation;
            Log(job, evaluation);
            double share = Spent(options.Budget, evaluation);
            int percent = 10 * (int)(share * 10);
            if (percent > percentLogged)
                job.FileLog.Information("{Percent}% of the budget spent: {Status}.", percent, status());
            percentLogged = percent;
            update(share, status);
        }
    }

    /// <summary>Writes an evaluation to the debug log.</summary>
    /// <param name="prefix">Tells apart searches that run side by side.</param>
    public static void Log(Job job, Evaluation evaluation, string prefix = "")
    {
        if (!job.FileLog.IsEnabled(LogEventLevel.Debug))
            return;
        job.FileLog.Debug(
            "{Prefix}evaluation {Number}: phase {Phase}, β {Beta}, Δ {Delta}, "
                + "{Kind} {Score:0.000000}, best {Best:0.000000}, views {Views}",
            prefix,
            evaluation.Number,
            evaluation.Phase,
            evaluation.Beta?.ToString("0.###") ?? "-",
            evaluation.Delta?.ToString("0.####") ?? "-",
            evaluation.IsDraft ? "draft score" : "score",
            evaluation.Score,
            evaluation.Best,
            evaluation.Views
        );
    }

    private static IReadOnlyList<double[]> ReadStart(Job job, PlacementProblem problem, string file)
    {
        if (!Path.Exists(file))
            throw new ConfigException("solver.start", $"there is no file {file}. Give prior, corners, random, or a result file.");

        Camera[] start = [.. CameraInput.Read(job, CameraInput.Open(job, file)).Where(camera => !camera.IsFixed)];
        if (start.Length > problem.Blocks.Count)
            throw new ConfigException(
                "solver.start",
                $"the file has {start.Length} cameras, but only {problem.Blocks.Count} are to be placed. "
                    + "Raise --cams, or remove some."
            );
        return problem.Extend(start, new(job.Config.Solver.Seed));
    }

    private static double Spent(Budget budget, Evaluation at)
    {
        double evaluations = (double)at.Number / budget.Evaluations ?? 0,
            views = (double)at.Views / budget.Views ?? 0,
            seconds = at.Seconds / budget.Seconds ?? 0;
        return Math.Min(1, Math.Max(evaluations, Math.Max(views, seconds)));
    }

    private static string Describe(Budget budget)
    {
        string?[] limits =
        [
            budget.Evaluations is { } evaluations ? Words.Count(evaluations, "evaluation") : null,
            budget.Views is { } views ? Words.Count(views, "view") : null,
            budget.Seconds is { } seconds ? $"{seconds:0.###} s" : null,
        ];
        return string.Join(" or ", limits.OfType<string>());
    }
}
