using CamPlace.Cli.Placing;
using CamPlace.Cli.Running;
using CamPlace.Core;
using CamPlace.Core.Comparing;
using CamPlace.Core.Configuration;
using CamPlace.Core.Imaging;
using CamPlace.Core.Placing;
using CamPlace.Formats.Comparisons;
using CamPlace.Formats.Files;
using CamPlace.Formats.Results;
using CamPlace.Optimization;
using CamPlace.Rendering;
using CamPlace.Rendering.Cpu;

namespace CamPlace.Cli.Comparing;

/// <summary>
/// Runs solvers on a job's site, side by side. Each run has one thread and its own cache, so that a second and a view
/// are worth the same to all of them.
/// </summary>
internal sealed class Contest : IDisposable
{
    private const int DefaultViewsPerCamera = 100;

    private readonly Job job;
    private readonly IRenderer renderer;
    private readonly PlacementProblem problem;
    private readonly SolverOptions options;
    private readonly Site site;
    private readonly Lock saving = new();

    public Contest(Job job)
    {
        this.job = job;
        (renderer, _) = Renderers.Create(job.Config.Renderer, job.Site.Scene, 1, Placer.Probes(job.Site, 1, seed: 1)[0]);
        problem = new(job.Site, renderer, 1);
        SolverConfig solver = job.Site.Config.Solver;
        if (solver is { MaxEvaluations: null, MaxViews: null, MaxSeconds: null })
            solver = solver with { MaxViews = DefaultViewsPerCamera * problem.Blocks.Count };
        options = Search.Options(job, problem) with { Budget = new(solver.MaxEvaluations, solver.MaxViews, solver.MaxSeconds) };
        site = job.Site with { Config = job.Site.Config with { Solver = solver } };
    }

    /// <summary>A GL context serves one run at a time, and the caches of all runs must fit in half of the memory.</summary>
    private int RunsAtOnce =>
        renderer is CpuRenderer
            ? (int)Math.Clamp(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2 / options.CacheBytes, 1, job.Threads)
            : 1;

    /// <summary>Saves each run as it ends. After an interruption, the comparison has the runs that had ended.</summary>
    public Comparison Run(SolverChoice choice, int runs, bool resume)
    {
        Comparison comparison = Begin(choice, resume);
        job.OpenLog();
        (string Solver, int Seed)[] pending =
        [
            .. Enumerable
                .Range(options.Seed, runs)
                .SelectMany(seed => choice.Names.Select(solver => (solver, seed)))
                .Except(comparison.Runs.Select(run => (run.Solver, run.Seed))),
        ];
        job.Log.Information(
            "{Pending} runs to do, {AtOnce} at a time; {Kept} kept.",
            pending.Length,
            RunsAtOnce,
            comparison.Runs.Count
        );
        if (options.Budget.Seconds is not null)
            WarmUp(choice.Names);

        return ProgressDisplay.Show(job, update =>
        {
            int done = 0;
            Workers.For(pending.Length, RunsAtOnce, i =>
            {
                if (RunOne(pending[i].Solver, pending[i].Seed) is not { } run)
                    return;
                lock (saving)
                {
                    comparison = comparison.With([run]);
                    ComparisonFiles.Write(comparison, name => job.Folder[name]);
                    job.FileLog.Information(
                        "{Solver}, seed {Seed}: {Score} after {Views} views.",
                        run.Solver,
                        run.Seed,
                        run.Score,
                        run.Views
                    );
                    update((double)++done / pending.Length, () => $"{done} of {pending.Length} runs");
                }
            });
            return comparison;
        });
    }

    public void Dispose() => renderer.Dispose();

    private Comparison Begin(SolverChoice choice, bool resume)
    {
        string?[] named = [site.Config.Solver.Start, site.Config.Objective.PathsFile];
        string[] files = [.. job.Scene.Files, .. named.OfType<string>().Where(Path.IsPathRooted)];
        var fresh = new Comparison
        {
            Problem = ComparisonFiles.Fingerprint(site.Config, files),
            LeftOut = choice.LeftOut,
            Runs = [],
            Config = site.Config,
        };
        string saved = job.Folder[ComparisonFiles.JsonName];
        if (!resume || !File.Exists(saved))
            return fresh;

        Comparison earlier = ComparisonFiles.Read(saved);
        return earlier.Problem == fresh.Problem
            ? fresh.With(earlier.Runs)
            : throw new InputException(
                $"{saved}: cannot resume, as the scene, config or budget has changed. "
                    + "Undo that, or leave out --resume to start afresh."
            );
    }

    /// <summary>The first run of each solver would otherwise pay for compiling it out of its seconds.</summary>
    private void WarmUp(IEnumerable<string> solvers)
    {
        var brief = new Budget(Views: 20 * problem.Blocks.Count, Seconds: Math.Min(options.Budget.Seconds!.Value, 1));
        foreach (string solver in solvers)
            Solvers.Run(solver, problem, options with { Budget = brief }, null, job.Cancellation);
    }

    private ComparedRun? RunOne(string solver, int seed)
    {
        if (job.Cancellation.IsCancellationRequested)
            return null;
        job.FileLog.Debug("Starting {Solver}, seed {Seed}.", solver, seed);

        // A run with a time limit is fair only if it is unbroken, so it starts again instead.
        Checkpointer? checkpoints = options.Budget.Seconds is null ? new(job, options: "", run: $"{solver}-{seed}") : null;
        Summary Solve(SolverOptions given) => Solvers.Run(solver, problem, given with { Seed = seed }, null, job.Cancellation);
        Summary search = checkpoints?.Run(attempt => Solve(attempt.Adjust(options))) ?? Solve(options);
        if (search.StoppedBy == StopReason.Interrupted)
            return null;
        search = search with { Seconds = search.Seconds + (checkpoints?.EarlierSeconds ?? 0) };

        Site own = site with { Config = site.Config with { Solver = site.Config.Solver with { Name = solver, Seed = seed } } };
        Placement placement = Placer.Evaluate(own, renderer, problem.Cameras(search.Best)) with { Search = search };
        var run = ComparedRun.Of(search, ResultWriter.Round(placement.Score));
        AtomicFile.Write(
            job.Folder[ComparisonFiles.ResultName(run)],
            ResultWriter.ToJson(placement, new Dictionary<string, object>())
        );
        checkpoints?.Discard();
        return run;
    }
}
