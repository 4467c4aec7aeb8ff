using CamPlace.Cli.Placing;
using CamPlace.Cli.Running;
using CamPlace.Core;
using CamPlace.Core.Comparing;
using CamPlace.Core.Configuration;
using CamPlace.Core.Imaging;
using CamPlace.Core.Placing;
using CamPlace.Formats.Checkpoints;
using CamPlace.Formats.Comparisons;
using CamPlace.Formats.Results;
using CamPlace.Optimization;

namespace CamPlace.Cli.Comparing;

/// <summary>
/// Runs solvers on a job's site, side by side. Each run has one thread and its own cache, so that a second and a view
/// are worth the same to all of them.
/// </summary>
internal sealed class Contest
{
    private const int DefaultViewsPerCamera = 100;
    private const int WarmUpViewsPerCamera = 20;

    private readonly Job job;
    private readonly IRenderer renderer;
    private readonly PlacementProblem problem;
    private readonly SolverOptions options;
    private readonly Site site;
    private readonly Lock saving = new();

    /// <param name="renderer">It renders on the thread that calls it.</param>
    public Contest(Job job, IRenderer renderer)
    {
        (this.job, this.renderer) = (job, renderer);
        problem = new(job.Site, renderer, threads: 1);
        SolverConfig solver = job.Site.Config.Solver;
        if (solver is { MaxEvaluations: null, MaxViews: null, MaxSeconds: null })
            solver = solver with { MaxViews = DefaultViewsPerCamera * Math.Max(1, problem.Blocks.Count) };
        options = Search.Options(job, problem) with { Budget = new(solver.MaxEvaluations, solver.MaxViews, solver.MaxSeconds) };
        site = job.Site with { Config = job.Site.Config with { Solver = solver } };
    }

    /// <summary>A GL context serves one run at a time, and the caches of all runs must fit in the memory for one.</summary>
    private int RunsAtOnce =>
        renderer.Name == "gl" ? 1 : (int)Math.Clamp(Search.CacheLimit / options.CacheBytes, 1, job.Threads);

    /// <summary>Saves each run as it ends. After an interruption, the comparison has the runs that had ended.</summary>
    /// <exception cref="OperationCanceledException">A signal came before any had.</exception>
    public Comparison Run(SolverChoice choice, int runs)
    {
        Entrant[] entrants =
        [
            .. Enumerable.Range(options.Seed, runs).SelectMany(seed => choice.Names.Select(solver => Enter(solver, seed))),
        ];
        Comparison comparison = Begin(entrants, choice.LeftOut);
        Entrant[] pending =
        [
            .. entrants.ExceptBy(comparison.Runs.Select(run => (run.Solver, run.Seed)), run => (run.Solver, run.Seed)),
        ];
        job.OpenLog();
        job.Log.Information(
            "{Pending} to do, {AtOnce} at a time; {Kept} kept.",
            Words.Count(pending.Length, "run"),
            RunsAtOnce,
            comparison.Runs.Count
        );

        comparison = ProgressDisplay.Show(job, update => RunAll(pending, comparison, update));
        if (job.Cancellation.IsCancellationRequested)
            job.Warn("the comparison is unfinished. To go on, repeat the command with --resume.");
        return comparison.Runs.Count > 0 ? comparison : throw new OperationCanceledException();
    }

    private static string CheckpointName(string run) => $"{run}.{CheckpointFile.FileName}";

    private Entrant Enter(string solver, int seed)
    {
        Config own = site.Config with { Solver = site.Config.Solver with { Name = solver, Seed = seed } };

        // Like the comparison as a whole, a run may go on with another renderer.
        RunIdentity identity = job.Identity with { Config = own with { Renderer = RendererChoice.Auto } };
        return new(solver, seed, site with { Config = own }, new(job, CheckpointName($"{solver}-{seed}"), identity));
    }

    /// <summary>The comparison to add runs to: an empty one, or with --resume the one in the folder.</summary>
    private Comparison Begin(Entrant[] entrants, IReadOnlyList<string> leftOut)
    {
        var fresh = new Comparison
        {
            Problem = ComparisonFiles.Fingerprint(job.Identity with { Config = site.Config }),
            LeftOut = leftOut,
            Runs = [],
            Config = site.Config,
        };
        if (!job.Parsed.GetValue<bool>("--resume"))
        {
            DropCheckpoints();
            return fresh;
        }

        string saved = job.Folder[ComparisonFiles.JsonName];
        Comparison earlier = File.Exists(saved) ? ComparisonFiles.Read(saved) : fresh;
        if (earlier.Problem == fresh.Problem)
            return fresh.With(earlier.Runs);

        // If this comparison was stopped before any run had ended, the file is still that of the one which it replaces.
        return entrants.Any(entrant => entrant.Checkpoints.HasCheckpoint)
            ? fresh
            : throw new InputException(
                $"{saved}: cannot resume, as the scene, config or budget has changed. "
                    + "Undo that, or leave out --resume to start afresh."
            );
    }

    /// <summary>Those of an earlier comparison would stand in the way of resuming this one.</summary>
    private void DropCheckpoints()
    {
        string[] stale = job.Folder.Find(CheckpointName("*"));
        if (stale.Length > 0)
            job.Warn($"without --resume, this replaces {Words.Count(stale.Length, "unfinished run")} in the folder.");
        Array.ForEach(stale, job.Folder.Remove);
    }

    private Comparison RunAll(Entrant[] pending, Comparison comparison, ProgressDisplay.Update update)
    {
        int done = 0;
        try
        {
            if (options.Budget.Seconds is { } seconds)
                WarmUp(pending.Select(entrant => entrant.Solver).Distinct(), seconds);
            Workers.For(pending.Length, RunsAtOnce, i => Save(pending[i], Solve(pending[i])));
        }
        catch (OperationCanceledException) when (job.Cancellation.IsCancellationRequested)
        {
            // The runs that had ended are saved, and the others have their checkpoints.
        }
        return comparison;

        void Save(Entrant entrant, Placement placement)
        {
            var run = ComparedRun.Of(placement.Search!, ResultWriter.Round(placement.Score));
            string result = ResultWriter.ToJson(placement, new Dictionary<string, object>());
            lock (saving)
            {
                if (run.Score == 0 && comparison.Runs.Count == 0)
                    Placer.CheckRegionIsVisible(site, renderer);
                job.Folder.Write(ComparisonFiles.ResultName(run), result);
                comparison = comparison.With([run]);
                ComparisonFiles.Write(comparison, name => job.Folder[name]);
                entrant.Checkpoints.Discard();
                job.FileLog.Information("{Run}: {Score} after {Views} views.", entrant.Name, run.Score, run.Views);
                update((double)++done / pending.Length, () => $"{done} of {pending.Length} runs");
            }
        }
    }

    /// <summary>The first run of each solver would otherwise pay for compiling it out of its seconds.</summary>
    private void WarmUp(IEnumerable<string> solvers, double seconds)
    {
        var brief = new Budget(Views: WarmUpViewsPerCamera * problem.Blocks.Count, Seconds: Math.Min(seconds, 1));
        foreach (string solver in solvers)
            Solvers.Run(solver, problem, options with { Budget = brief }, null, job.Cancellation);
    }

    /// <summary>
    /// A run with a time limit is fair only if it is unbroken. Its checkpointer is given no best cameras, so it starts again.
    /// </summary>
    private Placement Solve(Entrant entrant)
    {
        job.Cancellation.ThrowIfCancellationRequested();
        string prefix = $"{entrant.Name}: ";
        Summary search = entrant.Checkpoints.Run(attempt =>
            Solvers.Run(
                entrant.Solver,
                problem,
                attempt.Adjust(options) with { Seed = entrant.Seed },
                evaluation => Search.Log(job, evaluation, prefix),
                job.Cancellation
            )
        );
        job.Cancellation.ThrowIfCancellationRequested();
        return Placer.Evaluate(entrant.Site, renderer, problem.Cameras(search.Best)) with
        {
            Search = search with { Seconds = search.Seconds + entrant.Checkpoints.EarlierSeconds },
        };
    }

    /// <summary>One run to do.</summary>
    /// <param name="Site">The contest's, with this solver and seed in its config.</param>
    private sealed record Entrant(string Solver, int Seed, Site Site, Checkpointer Checkpoints)
    {
        public string Name => $"{Solver}, seed {Seed}";
    }
}
