using CamPlace.Core;
using CamPlace.Core.Comparing;
using CamPlace.Core.Configuration;
using CamPlace.Core.Imaging;
using CamPlace.Core.Objectives;
using CamPlace.Core.Placing;
using CamPlace.Formats.Checkpoints;
using CamPlace.Formats.Comparisons;
using CamPlace.Formats.Results;
using CamPlace.Optimization;

namespace CamPlace.Planning;

/// <summary>
/// Runs solvers on one site, side by side. Each run has one thread and its own cache, so that a second and a view
/// are worth the same to all of them.
/// </summary>
internal sealed class ComparisonRunner
{
    private const int DefaultViewsPerCamera = 100;
    private const int WarmUpViewsPerCamera = 20;

    private readonly LoadedProblem loaded;
    private readonly CompareOptions options;
    private readonly IRenderer renderer;
    private readonly CancellationToken cancellation;
    private readonly PlacementProblem problem;
    private readonly SolverOptions solverOptions;
    private readonly RunIdentity identity;
    private readonly ComparisonFolder? folder;
    private readonly Lock saving = new();

    /// <param name="renderer">It renders on the thread that calls it.</param>
    private ComparisonRunner(LoadedProblem loaded, CompareOptions options, IRenderer renderer, CancellationToken cancellation)
    {
        this.loaded = loaded;
        this.options = options;
        this.renderer = renderer;
        this.cancellation = cancellation;
        problem = new PlacementProblem(loaded.Site, renderer, threads: 1);
        solverOptions = SolverSetup.Options(loaded, problem) with { Budget = BudgetOf(loaded.Config.Solver) };
        identity = loaded.Identity(cancellation);
        folder = options.Folder is null ? null : new ComparisonFolder(options.Folder, loaded.Log);
    }

    /// <summary>A GL context serves one run at a time, and the caches of all runs must fit in the memory for one.</summary>
    private int RunsAtOnce =>
        renderer.Name == "gl" ? 1 : (int)Math.Clamp(Checkpointer.CacheLimit / solverOptions.CacheBytes, 1, loaded.Threads);

    /// <summary>Saves each run as it ends. If cancelled, the comparison has the runs that had ended.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled before any had.</exception>
    public static Comparison Run(LoadedProblem loaded, CompareOptions options, CancellationToken cancellation)
    {
        SolverSetup.RefusePinned(loaded.Config.Cameras, "a comparison of solvers");
        SolverChoice choice = options.Check(loaded.Config.Solver, loaded.Log.Warn);
        using IRenderer renderer = loaded.CreateRenderer(threads: 1, cancellation);
        using var interruptible = new InterruptibleRenderer(renderer, cancellation);
        return new ComparisonRunner(loaded, options, interruptible, cancellation).Run(choice);
    }

    private Budget BudgetOf(SolverConfig solver) =>
        solver is { MaxEvaluations: null, MaxViews: null, MaxSeconds: null }
            ? new(Views: DefaultViewsPerCamera * Math.Max(1, problem.Blocks.Count))
            : new(solver.MaxEvaluations, solver.MaxViews, solver.MaxSeconds);

    private Comparison Run(SolverChoice choice)
    {
        IEnumerable<int> seeds = Enumerable.Range(solverOptions.Seed, options.Runs);
        PlannedRun[] planned = [.. seeds.SelectMany(seed => choice.Names.Select(solver => Prepare(solver, seed)))];
        Comparison comparison = Begin(planned, choice.LeftOut);
        PlannedRun[] pending =
        [
            .. planned.ExceptBy(comparison.Runs.Select(run => (run.Solver, run.Seed)), run => (run.Solver, run.Seed)),
        ];
        if (!problem.KeepsCamerasApart)
            loaded.Log.Warn("the mount has no room to keep these cameras apart, so they are placed as if they had no size.");
        ObjectiveTraits traits = loaded.Site.Objective.Traits;
        foreach (string warning in traits.Warnings.Concat(traits.SearchWarnings))
            loaded.Log.Warn(warning);
        options.Progress?.Invoke(PlanProgress.Starting);
        loaded.Log.Inform($"{Words.Count(pending.Length, "run")} to do, {RunsAtOnce} at a time; {comparison.Runs.Count} kept.");

        comparison = RunAll(pending, comparison);
        if (cancellation.IsCancellationRequested && folder is not null)
            loaded.Log.Warn("the comparison is unfinished. To go on, repeat the command with --resume.");
        if (comparison.Runs.Count == 0)
            throw new OperationCanceledException(cancellation);
        folder?.Finish(comparison);
        return comparison;
    }

    private PlannedRun Prepare(string solver, int seed)
    {
        Site site = loaded.Site.SearchedWith(solver, seed, solverOptions.Budget);

        // Like the comparison as a whole, a run may go on with another renderer.
        RunIdentity own = identity with { Config = site.Config with { Renderer = RendererChoice.Auto } };
        CheckpointTarget? target = folder?.CheckpointOf(solver, seed, own, options.Resume);
        return new(solver, seed, site, new Checkpointer(target, loaded.Log, cancellation));
    }

    /// <summary>The comparison to add runs to: an empty one, or the one that is resumed.</summary>
    private Comparison Begin(PlannedRun[] planned, IReadOnlyList<string> leftOut)
    {
        Config config = loaded.Site.SearchedWith(loaded.Config.Solver.Name, solverOptions.Seed, solverOptions.Budget).Config;
        var empty = new Comparison
        {
            Problem = ComparisonFiles.Fingerprint(identity with { Config = config }),
            LeftOut = leftOut,
            Runs = [],
            Config = config,
        };
        if (folder is not null && options.Resume)
            return folder.Resume(empty, hasCheckpoint: planned.Any(run => run.Checkpoints.HasCheckpoint));
        folder?.DropCheckpoints();
        return empty;
    }

    private Comparison RunAll(PlannedRun[] pending, Comparison comparison)
    {
        int done = 0;
        try
        {
            if (solverOptions.Budget.Seconds is { } seconds)
                WarmUp(pending.Select(run => run.Solver).Distinct(), seconds);
            Workers.For(pending.Length, RunsAtOnce, i => Save(pending[i], Solve(pending[i])));
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // The runs that had ended are saved, and the others have their checkpoints.
        }
        return comparison;

        void Save(PlannedRun planned, Placement placement)
        {
            var run = ComparedRun.Of(placement.Search!, ResultWriter.Round(placement.Score));
            lock (saving)
            {
                if (run.Score == 0 && comparison.Runs.Count == 0)
                    Placer.CheckRegionIsVisible(loaded.Site, renderer);
                comparison = comparison.With([run]);
                folder?.Add(run, placement, comparison);
                planned.Checkpoints.Discard();
                loaded.Log.Detail($"{planned.Name}: {run.Score} after {run.Views} views.");
                done++;
                options.Progress?.Invoke(new((double)done / pending.Length, $"{done} of {pending.Length} runs"));
            }
        }
    }

    /// <summary>The first run of each solver would otherwise pay for compiling it out of its seconds.</summary>
    private void WarmUp(IEnumerable<string> solvers, double seconds)
    {
        var brief = new Budget(Views: WarmUpViewsPerCamera * problem.Blocks.Count, Seconds: Math.Min(seconds, 1));
        foreach (string solver in solvers)
            Solvers.Run(solver, problem, solverOptions with { Budget = brief }, null, cancellation);
    }

    /// <summary>
    /// A run with a time limit is fair only if it is unbroken. Its checkpointer is given no best cameras, so it starts again.
    /// </summary>
    private Placement Solve(PlannedRun run)
    {
        cancellation.ThrowIfCancellationRequested();
        string prefix = $"{run.Name}: ";
        Summary search = run.Checkpoints.Run(attempt =>
            Solvers.Run(
                run.Solver,
                problem,
                attempt.Adjust(solverOptions) with { Seed = run.Seed },
                evaluation => loaded.Log.Evaluated(evaluation, prefix),
                cancellation
            )
        );
        cancellation.ThrowIfCancellationRequested();
        Placement placement = Placer.Evaluate(run.Site, renderer, problem.Cameras(search.Best));
        return placement with
        {
            Warnings = [.. loaded.Site.Doubts, .. Placer.PrivacyWarnings(placement), .. Placer.Crowding(placement)],
            Search = search with { Seconds = search.Seconds + run.Checkpoints.EarlierSeconds },
        };
    }

    /// <param name="Site">With this solver and seed in its config.</param>
    private sealed record PlannedRun(string Solver, int Seed, Site Site, Checkpointer Checkpoints)
    {
        public string Name => $"{Solver}, seed {Seed}";
    }
}
