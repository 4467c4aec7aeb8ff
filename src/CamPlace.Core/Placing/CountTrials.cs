using System.Diagnostics;
using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Imaging;
using CamPlace.Optimization;

namespace CamPlace.Core.Placing;

/// <summary>How much a search at one count of cameras may spend.</summary>
internal enum Effort
{
    Brief,
    Thorough,

    /// <summary>Thorough, and on past the required score, for the best score and margin at that count.</summary>
    Last,
}

/// <summary>Some cameras, the site with their counts, and the search that found them.</summary>
internal sealed record CountTrial(Site Site, IReadOnlyList<Camera> Cameras, Summary Search)
{
    public bool SeesPrivacyZone { get; } = PrivacyRule.IsBroken(Site, Cameras);

    /// <summary>A rig that sees a privacy zone counts for nothing.</summary>
    public double Score => SeesPrivacyZone ? 0 : Search.Score;
}

/// <summary>Runs the solver at the counts that <see cref="Fewest"/> asks for, and keeps the best of each.</summary>
internal sealed class CountTrials(Site site, double required, SolverConfig config, IRenderer renderer, int threads)
{
    private const double LeastSeconds = 1e-3;
    private const int BriefViewsPerCamera = 150;

    /// <summary>For a last search that has only margin to gain.</summary>
    private const int MarginViewsPerCamera = 400;

    /// <summary>More than a default run renders in full, since missing the score narrowly costs a whole camera.</summary>
    private const int ThoroughViewsPerCamera = 1200;

    /// <summary>With more cameras than this, the default budget of a thorough search stops growing.</summary>
    private const int MostCamerasAtFullBudget = 100;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly SortedDictionary<int, CountTrial> best = [];
    private int evaluations;
    private int views;
    private int draftViews;

    /// <summary>Changes the options of each run of a solver.</summary>
    public required Func<SolverOptions, SolverOptions> Adjust { get; init; }

    public required Action<CurvePoint>? Progress { get; init; }

    public required CancellationToken Cancellation { get; init; }

    public Site Site => site;

    public double Required => required;

    public SolverConfig Config => config;

    public IRenderer Renderer => renderer;

    /// <summary>By rising count.</summary>
    public IReadOnlyDictionary<int, CountTrial> Best => best;

    public double? SecondsLeft => config.MaxSeconds - clock.Elapsed.TotalSeconds;

    public StopReason? Interruption =>
        Cancellation.IsCancellationRequested ? StopReason.Interrupted
        : SecondsLeft <= 0 ? StopReason.MaxSeconds
        : null;

    /// <summary>The problem of so many cameras. Once there is a result to return, cancellation abandons its views.</summary>
    public PlacementProblem ProblemOf(int count) =>
        new(
            CameraAllocation.Resize(site, count),
            best.Count == 0 ? renderer : new InterruptibleRenderer(renderer, Cancellation),
            threads
        );

    /// <summary>Searches at a count. Returns whether that count is known to reach the required score.</summary>
    public bool Reaches(int count, Effort effort)
    {
        Site sized = CameraAllocation.Resize(site, count);
        PlacementProblem problem = ProblemOf(count);

        // On a sample of places or of voxels, the search's own score does not tell whether the required one is reached.
        bool isSampled = site.Roaming is not null || site.Objective.ForSearch() is not null;
        SolverOptions options = Options(problem, effort) with
        {
            Target = effort == Effort.Last || isSampled ? null : required,
            StartAt = StartFor(problem),
        };
        Summary search = effort == Effort.Last
            ? problem.Solve(config.Name, Adjust(options), null, Cancellation)
            : Solvers.Run(config.Name, problem, Adjust(options), null, Cancellation);

        // Nor is it the true score if it was lowered for a rig that no board links.
        if (isSampled || site.Objective.Traits.Board is not null)
            search = search with { Score = Placer.Score(sized, renderer, problem.Cameras(search.Best)) };

        Spend(search.Evaluations, search.Views, search.DraftViews);
        Keep(new(sized, problem.Cameras(search.Best), search));
        return best[count].Score >= required;
    }

    /// <summary>Keeps a trial unless its count has a better one.</summary>
    public void Keep(CountTrial trial)
    {
        int count = trial.Cameras.Count;
        if (!best.TryGetValue(count, out CountTrial? before) || trial.Score >= before.Score)
            best[count] = trial;
        Progress?.Invoke(new(count, best[count].Score));
    }

    public void Spend(int moreEvaluations, int moreViews, int moreDraftViews)
    {
        evaluations += moreEvaluations;
        views += moreViews;
        draftViews += moreDraftViews;
    }

    /// <summary>A search's summary, with what all searches have spent.</summary>
    public Summary WithTotals(Summary search) =>
        search with
        {
            Evaluations = evaluations,
            Views = views,
            DraftViews = draftViews,
            Seconds = clock.Elapsed.TotalSeconds,
        };

    /// <summary>The best cameras of this count or of the nearest below, with more from the prior.</summary>
    private IReadOnlyList<double[]> StartFor(PlacementProblem problem) =>
        best.Values.LastOrDefault(earlier => earlier.Cameras.Count <= problem.Blocks.Count) is { Cameras.Count: > 0 } smaller
            ? problem.Extend(smaller.Cameras, new(config.Seed))
            : [];

    private SolverOptions Options(PlacementProblem problem, Effort effort)
    {
        int count = Math.Max(1, problem.Blocks.Count);
        SolverOptions options = problem.Options(
            config with
            {
                MaxSeconds = null,
                MaxViews = config.MaxViews is { } limit ? Math.Max(limit, count) : null,
            }
        );
        Budget budget = options.Budget with { Seconds = SecondsLeft is { } left ? Math.Max(left / 3, LeastSeconds) : null };
        if (config.MaxViews is null && budget.Views is { } usual)
        {
            double share = Math.Min(1, MostCamerasAtFullBudget / (double)count);
            int thorough = (int)(share * Math.Max(usual, ThoroughViewsPerCamera * count));
            budget = budget with { Views = Math.Max(thorough, BriefViewsPerCamera * count) };
        }
        if (effort == Effort.Last && config.MaxViews is null && best.GetValueOrDefault(count)?.Score >= 1)
            budget = budget with { Views = Math.Min(budget.Views ?? int.MaxValue, MarginViewsPerCamera * count) };
        if (effort == Effort.Brief)
            budget = budget with { Views = Math.Min(budget.Views ?? int.MaxValue, BriefViewsPerCamera * count) };
        return options with { Budget = budget };
    }
}
