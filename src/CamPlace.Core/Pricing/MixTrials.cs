using CamPlace.Core.Cameras;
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

/// <summary>Runs the solver on one mix after another, and keeps the best outcome of each.</summary>
internal sealed class MixTrials(Site site, PriceList prices, double required, SolverRuns runs)
{
    /// <summary>The share of the time that is left which one step may take, and that an ordinary run may.</summary>
    private const double TimeShare = 0.25;
    private const double FinalTimeShare = 0.5;

    private readonly Dictionary<Mix, MixTrial> best = [];

    public IReadOnlyCollection<MixTrial> All => best.Values;

    /// <summary>The cheapest trial that reaches the score, or else the best.</summary>
    public MixTrial Leader =>
        All.Where(trial => trial.Score >= required).MinBy(trial => (trial.Cost, -trial.Score))
        ?? All.MinBy(trial => (trial.SeesPrivacyZone, -trial.Score, trial.Cost))!;

    /// <summary>Whether a mix was passed over because the mounts have no room for its cameras.</summary>
    public bool HasMetFullMount { get; private set; }

    /// <summary>A test of whether a step that starts now has used its share of the time.</summary>
    /// <remarks>The test throws on cancellation, so that no journal records a step that was cut short by it.</remarks>
    public Func<bool> StartStep()
    {
        double? leftAtEnd = runs.SecondsLeft * (1 - TimeShare);
        return () =>
        {
            runs.Cancellation.ThrowIfCancellationRequested();
            return runs.SecondsLeft <= leftAtEnd;
        };
    }

    /// <summary>The best trial of a start's mix, after one more run; null if the mounts have no room for it.</summary>
    /// <remarks>The first run always has an outcome, even if it is cancelled.</remarks>
    public MixTrial? Run(Start start, Effort effort)
    {
        Site sized = CameraAllocation.WithCounts(site, start.Mix.Counts);
        PlacementProblem problem = runs.ProblemOf(sized);
        if (problem.CannotKeepGivenSize && best.Count > 0)
        {
            HasMetFullMount = true;
            return null;
        }

        SolverOptions options = runs.Options(problem, effort, effort == Effort.Final ? FinalTimeShare : TimeShare) with
        {
            Target = effort == Effort.Thorough && !site.IsSearchedOnSample ? required : null,
            StartAt = start.Cameras.Count > 0 ? problem.Extend(start.Cameras, new(runs.Config.Seed)) : [],
        };
        Summary search = runs.Run(problem, effort, options);

        // A solver's own score may be that of a sample, or lowered for a rig that no board links.
        IReadOnlyList<Camera> cameras = problem.Cameras(search.Best);
        bool isExposed = PrivacyRule.IsBroken(site, cameras);
        double score = isExposed ? 0 : Placer.Score(sized, runs.Renderer, cameras);
        var trial = new MixTrial(start.Mix, prices.Cost(start.Mix), sized, cameras, search, score)
        {
            SeesPrivacyZone = isExposed,
        };
        return best[start.Mix] = best.GetValueOrDefault(start.Mix) is { } earlier && earlier.Score > score ? earlier : trial;
    }
}
