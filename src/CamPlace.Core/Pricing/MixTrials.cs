using System.Diagnostics;
using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Imaging;
using CamPlace.Core.Placing;
using CamPlace.Optimization;

namespace CamPlace.Core.Pricing;

/// <summary>A mix, with the poses that a solver found for it.</summary>
/// <param name="Site">With the mix's counts.</param>
/// <param name="Score">The true one. A rig that sees a privacy zone counts for nothing.</param>
internal sealed record MixTrial(Mix Mix, double Cost, Site Site, IReadOnlyList<Camera> Cameras, Summary Search, double Score)
{
    public bool SeesPrivacyZone { get; init; }

    public Start AsStart => new(Mix, Cameras);
}

internal enum Effort
{
    /// <summary>Enough to compare mixes.</summary>
    Brief,

    /// <summary>An ordinary run's budget, which ends at the required score.</summary>
    Thorough,

    /// <summary>An ordinary run's budget, all of it, for the best score and margin.</summary>
    Final,
}

/// <summary>Runs the solver on one mix after another, and keeps the best outcome of each.</summary>
/// <param name="config">A limit on views or evaluations holds for each run, and one on seconds for all together.</param>
internal sealed class MixTrials(
    Site site,
    PriceList prices,
    double required,
    SolverConfig config,
    IRenderer renderer,
    int threads,
    Func<SolverOptions, SolverOptions> adjust,
    CancellationToken cancellation
)
{
    private const int BriefViewsPerCamera = 150;
    private const double LeastSeconds = 1e-3;

    /// <summary>The share of the time that is left which one step may take, and that an ordinary run may.</summary>
    private const double TimeShare = 0.25;
    private const double FinalTimeShare = 0.5;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Dictionary<Mix, MixTrial> best = [];
    private readonly List<Summary> runs = [];

    public IReadOnlyCollection<MixTrial> All => best.Values;

    /// <summary>The cheapest trial that reaches the score, or else the best.</summary>
    public MixTrial Leader =>
        All.Where(trial => trial.Score >= required).MinBy(trial => (trial.Cost, -trial.Score))
        ?? All.MinBy(trial => (trial.SeesPrivacyZone, -trial.Score, trial.Cost))!;

    /// <summary>Whether a mix was passed over because the mounts have no room for its cameras.</summary>
    public bool HasMetFullMount { get; private set; }

    public StopReason? Interruption =>
        cancellation.IsCancellationRequested ? StopReason.Interrupted
        : SecondsLeft <= 0 ? StopReason.MaxSeconds
        : null;

    private double? SecondsLeft => config.MaxSeconds - clock.Elapsed.TotalSeconds;

    /// <summary>A test of whether a step that starts now has used its share of the time.</summary>
    /// <remarks>The test throws on cancellation, so that no journal records a step that was cut short by it.</remarks>
    public Func<bool> StartStep()
    {
        double? leftAtEnd = SecondsLeft * (1 - TimeShare);
        return () =>
        {
            cancellation.ThrowIfCancellationRequested();
            return SecondsLeft <= leftAtEnd;
        };
    }

    /// <summary>The best trial of a start's mix, after one more run; null if the mounts have no room for it.</summary>
    /// <remarks>The first run always has an outcome, even if it is cancelled.</remarks>
    public MixTrial? Run(Start start, Effort effort)
    {
        Site sized = CameraAllocation.WithCounts(site, start.Mix.Counts);
        using var interruptible = new InterruptibleRenderer(renderer, best.Count == 0 ? default : cancellation);
        var problem = new PlacementProblem(sized, interruptible, threads);
        if (problem.CannotKeepGivenSize && best.Count > 0)
        {
            HasMetFullMount = true;
            return null;
        }

        SolverOptions options = Options(problem, effort);
        if (start.Cameras.Count > 0)
            options = options with { StartAt = problem.Extend(start.Cameras, new(config.Seed)) };
        Summary search = effort == Effort.Final
            ? problem.Solve(config.Name, adjust(options), null, cancellation)
            : Solvers.Run(config.Name, problem, adjust(options), null, cancellation);
        runs.Add(search);

        // A solver's own score may be that of a sample, or lowered for a rig that no board links.
        IReadOnlyList<Camera> cameras = problem.Cameras(search.Best);
        bool isExposed = PrivacyRule.IsBroken(site, cameras);
        double score = isExposed ? 0 : Placer.Score(sized, renderer, cameras);
        var trial = new MixTrial(start.Mix, prices.Cost(start.Mix), sized, cameras, search, score)
        {
            SeesPrivacyZone = isExposed,
        };
        return best[start.Mix] = best.GetValueOrDefault(start.Mix) is { } earlier && earlier.Score > score ? earlier : trial;
    }

    /// <summary>The leader's search, with what all runs and the pool have spent.</summary>
    public Summary Total(int poolViews, bool areDrafts) =>
        Leader.Search with
        {
            Score = Leader.Score,
            Evaluations = runs.Sum(run => run.Evaluations),
            Views = runs.Sum(run => run.Views) + poolViews,
            DraftViews = runs.Sum(run => run.DraftViews) + (areDrafts ? poolViews : 0),
            Seconds = clock.Elapsed.TotalSeconds,
            StoppedBy = Interruption ?? (Leader.Score >= required ? StopReason.Target : StopReason.Finished),
        };

    private SolverOptions Options(PlacementProblem problem, Effort effort)
    {
        int count = Math.Max(1, problem.Blocks.Count);
        int? views = config.MaxViews is { } limit ? Math.Max(limit, count) : null;
        SolverOptions options = problem.Options(config with { MaxSeconds = null, MaxViews = views });
        double? seconds = SecondsLeft * (effort == Effort.Final ? FinalTimeShare : TimeShare);
        Budget budget = options.Budget with { Seconds = seconds is { } share ? Math.Max(share, LeastSeconds) : null };
        if (effort == Effort.Brief)
            budget = budget with { Views = Math.Min(budget.Views ?? int.MaxValue, BriefViewsPerCamera * count) };

        // On a sample of places or of voxels, the search's own score does not tell whether the required one is reached.
        bool isSampled = site.Roaming is not null || site.Objective.ForSearch() is not null;
        return options with { Budget = budget, Target = effort == Effort.Thorough && !isSampled ? required : null };
    }
}
