using CamPlace.Core.Cameras;
using CamPlace.Optimization;

namespace CamPlace.Core.Placing;

/// <summary>Some cameras, the site with their counts, and the search that found them.</summary>
internal sealed record CountTrial(Site Site, IReadOnlyList<Camera> Cameras, Summary Search)
{
    public bool SeesPrivacyZone { get; } = PrivacyRule.IsBroken(Site, Cameras);

    /// <summary>A rig that sees a privacy zone counts for nothing.</summary>
    public double Score => SeesPrivacyZone ? 0 : Search.Score;
}

/// <summary>Runs the solver at the counts that <see cref="Fewest"/> asks for, and keeps the best of each.</summary>
/// <param name="progress">Told the outcome of each run.</param>
internal sealed class CountTrials(Site site, double required, SolverRuns runs, Action<CurvePoint>? progress)
{
    /// <summary>The share of the time that is left which one run may take.</summary>
    private const double TimeShare = 1 / 3.0;

    /// <summary>For a final search that has only margin to gain.</summary>
    private const int MarginViewsPerCamera = 400;

    /// <summary>More than a default run renders in full, since missing the score narrowly costs a whole camera.</summary>
    private const int ThoroughViewsPerCamera = 1200;

    /// <summary>With more cameras than this, the default budget of a thorough search stops growing.</summary>
    private const int MostCamerasAtFullBudget = 100;

    private readonly SortedDictionary<int, CountTrial> best = [];

    public Site Site => site;

    public double Required => required;

    public SolverRuns Runs => runs;

    public Action<CurvePoint>? Progress => progress;

    /// <summary>By rising count.</summary>
    public IReadOnlyDictionary<int, CountTrial> Best => best;

    public PlacementProblem ProblemOf(int count) => runs.ProblemOf(CameraAllocation.Resize(site, count));

    /// <summary>Searches at a count. Returns whether that count is known to reach the required score.</summary>
    public bool Reaches(int count, Effort effort)
    {
        Site sized = CameraAllocation.Resize(site, count);
        PlacementProblem problem = runs.ProblemOf(sized);
        SolverOptions options = Options(problem, effort) with
        {
            Target = effort == Effort.Final || site.IsSearchedOnSample ? null : required,
            StartAt = StartFor(problem),
        };
        Summary search = runs.Run(problem, effort, options);
        IReadOnlyList<Camera> cameras = problem.Cameras(search.Best);

        // A solver's own score may be that of a sample, or lowered for a rig that no board links.
        if (site.IsSearchedOnSample || site.Objective.Traits.Board is not null)
            search = search with { Score = Placer.Score(sized, runs.Renderer, cameras) };
        Keep(new(sized, cameras, search));
        return best[count].Score >= required;
    }

    /// <summary>Keeps a trial unless its count has a better one.</summary>
    public void Keep(CountTrial trial)
    {
        int count = trial.Cameras.Count;
        if (!best.TryGetValue(count, out CountTrial? before) || trial.Score >= before.Score)
            best[count] = trial;
        progress?.Invoke(new(count, best[count].Score));
    }

    /// <summary>The best cameras of this count or of the nearest below, with more from the prior.</summary>
    private IReadOnlyList<double[]> StartFor(PlacementProblem problem) =>
        best.Values.LastOrDefault(earlier => earlier.Cameras.Count <= problem.Blocks.Count) is { Cameras.Count: > 0 } smaller
            ? problem.Extend(smaller.Cameras, new(runs.Config.Seed))
            : [];

    private SolverOptions Options(PlacementProblem problem, Effort effort)
    {
        SolverOptions options = runs.Options(problem, effort, TimeShare);
        if (effort == Effort.Brief || runs.Config.MaxViews is not null)
            return options;

        int count = Math.Max(1, problem.Blocks.Count);
        int? views = options.Budget.Views;
        if (views is { } usual)
        {
            double share = Math.Min(1, MostCamerasAtFullBudget / (double)count);
            int thorough = (int)(share * Math.Max(usual, ThoroughViewsPerCamera * count));
            views = Math.Max(thorough, SolverRuns.BriefViewsPerCamera * count);
        }
        if (effort == Effort.Final && best.GetValueOrDefault(count)?.Score >= 1)
            views = Math.Min(views ?? int.MaxValue, MarginViewsPerCamera * count);
        return options with { Budget = options.Budget with { Views = views } };
    }
}
