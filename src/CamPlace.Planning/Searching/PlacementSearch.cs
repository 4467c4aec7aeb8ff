using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Imaging;
using CamPlace.Core.Installing;
using CamPlace.Core.Objectives;
using CamPlace.Core.Placing;
using CamPlace.Core.Pricing;
using CamPlace.Formats.Checkpoints;
using CamPlace.Formats.Results;
using CamPlace.Optimization;

namespace CamPlace.Planning;

/// <summary>One search: for the best constellation, the fewest cameras that reach a score, or a mix by its price.</summary>
internal sealed class PlacementSearch
{
    /// <summary>What a resumed search gets if its time is spent: enough to score the checkpoint's cameras.</summary>
    private const double LeastSeconds = 1e-3;

    private readonly LoadedProblem loaded;
    private readonly OptimizeOptions options;
    private readonly CancellationToken cancellation;
    private readonly Checkpointer checkpoints;
    private readonly IRenderer renderer;

    public PlacementSearch(LoadedProblem loaded, OptimizeOptions options, CancellationToken cancellation)
    {
        this.loaded = loaded;
        this.options = options;
        this.cancellation = cancellation;
        options.Check(loaded.Config);
        checkpoints = OpenCheckpoints();
        renderer = loaded.Renderer(cancellation);
    }

    private SolverConfig Solver => loaded.Config.Solver;

    private PlanLog Log => loaded.Log;

    public Plan Run()
    {
        Site site = loaded.Site;
        ObjectiveTraits traits = site.Objective.Traits;
        Camera[] given = [.. site.Fixed, .. site.Pinned];
        string[] warnings = [.. traits.Warnings, .. traits.SearchWarnings, .. Placer.Doubts(site, renderer, given)];
        Array.ForEach(warnings, Log.Warn);

        Found found =
            options.FewestFor is { } required ? FindFewest(required)
            : options.PriceGoal is { } goal ? FindCheapest(goal)
            : FindBest();
        bool isFinished = found.Search.StoppedBy != StopReason.Interrupted;
        if (found.Search.Score == 0 && isFinished)
            Placer.CheckRegionIsVisible(site, renderer);

        Placement placement = Placer.Evaluate(found.Site, renderer, WalkingOrder.Sort(site, found.Cameras)) with
        {
            Search = found.Search with { Seconds = found.Search.Seconds + checkpoints.EarlierSeconds },
            Warnings = [.. site.Doubts, .. warnings],
        };
        placement = Scoring.WithWarnings(placement, Placer.Crowding(placement), Log);
        return new(loaded, isFinished ? WithComparisons(placement) : placement)
        {
            Fewest = found.Fewest,
            Cheapest = found.Cheapest,
            Checkpoints = checkpoints,
        };
    }

    /// <summary>Adds the scores in the corners and as installed, and why anything is blind, unless cancelled meanwhile.</summary>
    private Placement WithComparisons(Placement placement)
    {
        using var interruptible = new InterruptibleRenderer(renderer, cancellation);
        try
        {
            return Scoring.WithInstalledScore(placement, interruptible, cancellation) with
            {
                CornersScore = placement.Site.Groups.Count > 0 ? CornersScore(placement.Site, interruptible) : null,

                // The site as it was loaded still has the models of which none was placed.
                Blind = Scoring.Blind(loaded.Site, placement, interruptible),
            };
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return placement;
        }
    }

    private Checkpointer OpenCheckpoints()
    {
        if (options.Folder is not { } folder)
            return new(target: null, Log, cancellation);

        // Checkpoints store this text, so it cannot change.
        string?[] steering =
        [
            options.FewestFor is { } required ? $"--fewest --require {required}" : null,
            options.CheapestFor is { } score ? $"--cheapest --require {score}" : null,
            options.Budget is { } budget ? $"--budget {budget}" : null,
        ];
        RunIdentity identity = loaded.Identity(cancellation) with { Options = string.Join(' ', steering.OfType<string>()) };
        var opened = new Checkpointer(new(folder, CheckpointFile.FileName, identity, options.Resume), Log, cancellation);
        string path = folder[CheckpointFile.FileName];
        if (!opened.HasCheckpoint && File.Exists(path))
            Log.Warn($"{path} is from an unfinished run, which --resume would continue. This run replaces it.");
        else if (!opened.HasCheckpoint && options.Resume)
            Log.Inform("There is no checkpoint: starting afresh.");
        return opened;
    }

    private Found FindBest()
    {
        using var interruptible = new InterruptibleRenderer(renderer, cancellation);
        using var timed = new TimedRenderer(interruptible);
        var problem = new PlacementProblem(PinnedCameras.Hold(loaded.Site), timed, loaded.Threads);
        SolverOptions asked = SolverSetup.Options(loaded, problem);
        options.Progress?.Invoke(PlanProgress.Starting);

        Summary search = checkpoints.Run(attempt =>
        {
            SolverOptions adjusted = attempt.Adjust(asked) with
            {
                Budget = asked.Budget with { Seconds = SecondsLeft() },
                StartAt = attempt.StartFrom is { Best.Count: > 0 } page
                    ? problem.Values(page.Best, page.FieldsOfView)
                    : asked.StartAt,
                Improved = best => checkpoints.Best = () => problem.Cameras(best),
            };
            var reporter = new SearchReporter(Log, adjusted.Budget, options.Progress);
            reporter.Start(problem.Blocks.Count, loaded.Site.Objective.Name, Solver.Name, Solver.Seed);
            return problem.Solve(Solver.Name, adjusted, reporter.Follow, cancellation);
        });
        Log.Detail($"Views took {timed.Seconds:0.000} s of the search's {search.Seconds:0.000} s.");
        Camera[] cameras = [.. loaded.Site.Pinned, .. problem.Cameras(search.Best)];
        return new(loaded.Site.SearchedWith(Solver.Name, Solver.Seed, asked.Budget), cameras, search);
    }

    private Found FindFewest(double required)
    {
        options.Progress?.Invoke(PlanProgress.Starting);
        FewestOutcome found = checkpoints.Run(attempt =>
            Fewest.Search(loaded.Site, required, Solver, renderer, loaded.Threads, attempt.Adjust, Report, cancellation)
        );

        CurvePoint[] curve = [.. found.Curve.Select(point => point with { Score = ResultWriter.Round(point.Score) })];
        return new(found.Site, found.Cameras, found.Search, new(required, found.Reached, curve, found.Shortfall));

        void Report(CurvePoint point)
        {
            string status = $"{Words.Count(point.Cameras, "camera")}: {point.Score:0.0000}";
            Log.Inform(status);
            options.Progress?.Invoke(new(null, status));
        }
    }

    private Found FindCheapest(PriceGoal goal)
    {
        options.Progress?.Invoke(PlanProgress.Starting);
        CheapestOutcome found = checkpoints.Run(attempt =>
            Cheapest.Search(loaded.Site, goal, Solver, renderer, loaded.Threads, attempt.Adjust, Report, cancellation)
        );

        TriedMix[] tried = [.. found.Tried.Select(mix => mix with { Score = ResultWriter.Round(mix.Score) })];
        bool? reached = goal.Required is null ? null : found.Shortfall is null;
        var summary = new CheapestSummary(goal.Required, goal.Budget, reached, tried, found.Shortfall);
        return new(found.Site, found.Cameras, found.Search) { Cheapest = summary };

        void Report(TriedMix mix)
        {
            string status = $"{Words.Of(mix)} for {Equipment.AmountText(mix.Cost)}: {mix.Score:0.0000}";
            Log.Inform(status);
            options.Progress?.Invoke(new(null, status));
        }
    }

    private double? SecondsLeft() =>
        Solver.MaxSeconds is { } limit ? Math.Max(limit - checkpoints.EarlierSeconds, Math.Min(limit, LeastSeconds)) : null;

    private double CornersScore(Site site, IRenderer interruptible)
    {
        var problem = new PlacementProblem(site, interruptible, loaded.Threads);
        Summary corners = Solvers.Run("corners", problem, new() { Budget = new(Evaluations: 1) });
        return Placer.Score(site, interruptible, problem.Cameras(corners.Best));
    }

    /// <param name="Site">With the budget that was used and the counts that were found.</param>
    private sealed record Found(Site Site, IReadOnlyList<Camera> Cameras, Summary Search, FewestSummary? Fewest = null)
    {
        public CheapestSummary? Cheapest { get; init; }
    }
}
