using System.Diagnostics;
using CamPlace.Core.Configuration;
using CamPlace.Core.Imaging;
using CamPlace.Optimization;
using CamPlace.Optimization.Journals;

namespace CamPlace.Core.Placing;

/// <summary>How much one of several runs of the solver may spend.</summary>
internal enum Effort
{
    /// <summary>Enough to compare counts or mixes of cameras.</summary>
    Brief,

    /// <summary>An ordinary run's budget, which ends at the required score.</summary>
    Thorough,

    /// <summary>An ordinary run's budget, all of it, for the best score and margin.</summary>
    Final,
}

/// <summary>Runs of the solver that follow one another, each with other cameras, and what they have spent together.</summary>
/// <param name="config">A limit on views or evaluations holds for each run, and one on seconds for all together.</param>
/// <param name="adjust">Changes the options of each run.</param>
internal sealed class SolverRuns(
    SolverConfig config,
    IRenderer renderer,
    int threads,
    Func<SolverOptions, SolverOptions>? adjust,
    CancellationToken cancellation
)
{
    public const int BriefViewsPerCamera = 150;
    private const double LeastSeconds = 1e-3;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private bool hasResult;
    private int evaluations;
    private int views;
    private int draftViews;

    public SolverConfig Config => config;

    public IRenderer Renderer => renderer;

    public CancellationToken Cancellation => cancellation;

    /// <summary>The journal that the runs write to, for the searches between them; null if there is none.</summary>
    public Journal? Journal => adjust?.Invoke(new() { Budget = new() }).Journal;

    public double? SecondsLeft => config.MaxSeconds - clock.Elapsed.TotalSeconds;

    public StopReason? Interruption =>
        cancellation.IsCancellationRequested ? StopReason.Interrupted
        : SecondsLeft <= 0 ? StopReason.MaxSeconds
        : null;

    /// <summary>Once there is a result to return, cancellation abandons the problem's views.</summary>
    public PlacementProblem ProblemOf(Site site) =>
        new(site, hasResult ? new InterruptibleRenderer(renderer, cancellation) : renderer, threads);

    /// <param name="timeShare">The share of the time that is left which the run may take.</param>
    public SolverOptions Options(PlacementProblem problem, Effort effort, double timeShare)
    {
        int count = Math.Max(1, problem.Blocks.Count);
        int? mostViews = config.MaxViews is { } limit ? Math.Max(limit, count) : null;
        SolverOptions options = problem.Options(config with { MaxSeconds = null, MaxViews = mostViews });
        double? seconds = SecondsLeft is { } left ? Math.Max(left * timeShare, LeastSeconds) : null;
        Budget budget = options.Budget with { Seconds = seconds };
        if (effort == Effort.Brief)
            budget = budget with { Views = Math.Min(budget.Views ?? int.MaxValue, BriefViewsPerCamera * count) };
        return options with { Budget = budget };
    }

    public Summary Run(PlacementProblem problem, Effort effort, SolverOptions options)
    {
        options = adjust?.Invoke(options) ?? options;
        Summary search =
            effort == Effort.Final
                ? problem.Solve(config.Name, options, null, cancellation)
                : Solvers.Run(config.Name, problem, options, null, cancellation);
        hasResult = true;
        Spend(search.Evaluations, search.Views, search.DraftViews);
        return search;
    }

    /// <summary>Counts the work of a search between the runs.</summary>
    public void Spend(int moreEvaluations, int moreViews, int moreDraftViews)
    {
        evaluations += moreEvaluations;
        views += moreViews;
        draftViews += moreDraftViews;
    }

    /// <summary>The summary of one run, with what all have spent and why they ended.</summary>
    public Summary Total(Summary search, bool isScoreReached) =>
        search with
        {
            Evaluations = evaluations,
            Views = views,
            DraftViews = draftViews,
            Seconds = clock.Elapsed.TotalSeconds,
            StoppedBy = Interruption ?? (isScoreReached ? StopReason.Target : StopReason.Finished),
        };
}
