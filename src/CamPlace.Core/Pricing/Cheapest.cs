using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Imaging;
using CamPlace.Core.Placing;
using CamPlace.Optimization;

namespace CamPlace.Core.Pricing;

/// <summary>The best score found with a mix, besides the fixed cameras.</summary>
/// <param name="Counts">The cameras of each model that it holds, by name.</param>
public sealed record TriedMix(double Cost, double Score, IReadOnlyDictionary<string, int> Counts);

/// <param name="Site">The site with the counts that were found.</param>
/// <param name="Cameras">Without the fixed ones. If the score was not reached, the best constellation within the budget.</param>
/// <param name="Search">The last search of that mix, with the evaluations, views and seconds of all searches.</param>
/// <param name="Tried">The mixes that a solver was run on, from the cheapest.</param>
/// <param name="Shortfall">If a required score was not reached: what can be, and why not more.</param>
public sealed record CheapestOutcome(
    Site Site,
    IReadOnlyList<Camera> Cameras,
    Summary Search,
    IReadOnlyList<TriedMix> Tried,
    string? Shortfall
);

/// <summary>
/// Finds the cheapest mix of camera models that reaches a score, or else the best within a budget. A search of a pool of views
/// proposes mixes, and the solver refines only those, from the proposed poses. With no required score, 1 stands for it.
/// </summary>
public sealed class Cheapest
{
    /// <summary>From this required score up, the last few voxels count, and the pool holds no drafts.</summary>
    private const double FullViewsFrom = 0.99;

    /// <summary>At each cost, so many searches of the pool propose their best mixes, before one gets a thorough run.</summary>
    private const int Rounds = 2;
    private const double LeastSpare = 0.002;

    // The limits of what a thorough run is expected to add to a brief one's score.
    private const double LeastThoroughGain = 0.005;
    private const double MostThoroughGain = 0.03;

    // With more than a few cameras, mixes lie so close in cost that the least savings would take most of the time.
    private const int FewCameras = 16;
    private const double LeastSaving = 0.005;

    private readonly Site site;
    private readonly PriceGoal goal;
    private readonly double required;
    private readonly double budget;
    private readonly PriceList prices;
    private readonly SolverRuns runs;
    private readonly MixTrials trials;
    private readonly Action<TriedMix>? progress;
    private readonly HashSet<Mix> finished = [];

    /// <summary>How far the pool's scores have proved too high.</summary>
    private double spare;

    /// <summary>The most that a thorough run is expected to add. The first ordinary run measures it.</summary>
    private double thoroughGain = MostThoroughGain;

    private Cheapest(Site site, PriceGoal goal, SolverRuns runs, Action<TriedMix>? progress)
    {
        this.site = site;
        this.goal = goal;
        this.runs = runs;
        this.progress = progress;
        required = goal.Required ?? 1;
        budget = goal.Budget ?? double.PositiveInfinity;
        prices = new PriceList(site);
        trials = new MixTrials(site, prices, required, runs);
    }

    private bool IsReached => trials.Leader.Score >= required;

    private bool MayGoOn => runs.Interruption is null;

    /// <summary>The most that a mix may cost to be of interest.</summary>
    private double Bound =>
        !IsReached ? budget
        : trials.Leader.Mix.Total > FewCameras ? trials.Leader.Cost * (1 - LeastSaving)
        : Math.BitDecrement(trials.Leader.Cost);

    /// <param name="site">Its counts are upper limits.</param>
    /// <param name="config">A limit on views or evaluations holds for each search, and one on seconds for all together.</param>
    /// <param name="adjust">Changes the options of each run of a solver. The runs follow one another.</param>
    /// <param name="progress">Told the outcome of each run.</param>
    /// <inheritdoc cref="PriceGoal.Check"/>
    public static CheapestOutcome Search(
        Site site,
        PriceGoal goal,
        SolverConfig config,
        IRenderer renderer,
        int threads,
        Func<SolverOptions, SolverOptions>? adjust = null,
        Action<TriedMix>? progress = null,
        CancellationToken cancellation = default
    )
    {
        goal.Check(site.Config.Cameras);
        var runs = new SolverRuns(config, renderer, threads, adjust, cancellation);
        var search = new Cheapest(site, goal, runs, progress);

        using var interruptible = new InterruptibleRenderer(renderer, cancellation);
        var pool = new ViewPool(site, mayDraft: !(goal.Required >= FullViewsFrom), interruptible, threads);
        var proposer = new MixProposer(pool, search.prices, config, runs.Journal);
        try
        {
            search.Run(proposer);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested && search.trials.All.Count > 0)
        {
            // A batch of views was dropped. The mixes that were tried before it still stand.
        }
        return search.Conclude(proposer);
    }

    private void Run(MixProposer proposer)
    {
        // The least that can be bought comes first, so that there is a result however early the search is stopped.
        MixTrial least = Try(new(prices.MixOf(site.Fixed.Count > 0 ? [] : [prices.Cheapest]), []), Effort.Brief)!;
        if (least.SeesPrivacyZone && site.Fixed.Count > 0)
            return;

        bool isAtLimit = Grow(proposer, least with { Mix = prices.MixOf([]), Cameras = [] });
        bool isBounded = isAtLimit || goal.Budget is not null;
        if (!IsReached && !isBounded && MayGoOn && IsNear(trials.Leader))
            Try(trials.Leader.AsStart, Effort.Thorough);

        // An ordinary run often leaves a score to spare, so it comes before the last attempts to save.
        if (IsReached)
        {
            Descend(proposer, isThorough: false);
            Finish();
        }
        if (IsReached || isBounded)
            Descend(proposer, isThorough: true);
        if (MayGoOn && !IsReached && trials.Leader is { Score: > 0, Cameras.Count: > 1 })
            Economize(proposer);
        if (IsReached || goal.Required is null)
            Finish();
    }

    private void Descend(MixProposer proposer, bool isThorough)
    {
        while (MayGoOn && prices[prices.Cheapest] <= Bound && Undercut(proposer, isThorough))
            continue;
    }

    /// <summary>Gives the leader an ordinary run, unless its mix has had one.</summary>
    private void Finish()
    {
        const double Caution = 1.5;
        MixTrial before = trials.Leader;
        if (!MayGoOn || !finished.Add(before.Mix))
            return;
        Try(before.AsStart, Effort.Final);

        // A score of 1 cannot rise, and so tells nothing.
        if (finished.Count == 1 && trials.Leader.Score < 1)
            thoroughGain = Math.Clamp(Caution * (trials.Leader.Score - before.Score), LeastThoroughGain, MostThoroughGain);
    }

    /// <summary>Adds cameras until the score is reached or levels off. True if it ends because no more are allowed.</summary>
    private bool Grow(MixProposer proposer, MixTrial last)
    {
        const int MostStalls = 2;

        // More cameras must add this share of what is lacking, or of the score where that is less.
        const double LeastShare = 0.1;

        // A score can stay at zero until there are enough cameras for each point, and some to spare.
        const int MostAtZero = 32;
        for (int stalls = 0; stalls < MostStalls && !IsReached && MayGoOn;)
        {
            double before = trials.Leader.Score;
            Start start = proposer.Cover(last, required, budget, trials.StartStep());

            // The pool finds no gain where only several cameras together have one.
            if (start.Mix.Total <= last.Mix.Total)
                start = new(prices.Grown(last.Mix, budget), last.Cameras);
            if (start.Mix == last.Mix || Try(start, Effort.Brief) is not { } grown)
                return true;

            last = grown;
            bool isTooFew = trials.Leader.Score == 0 && last.Mix.Total < MostAtZero;
            bool hasGained = last.Score - before > LeastShare * Math.Min(required - before, before);
            stalls = isTooFew || hasGained ? 0 : stalls + 1;
        }
        return false;
    }

    /// <summary>Whether a mix within the bound was found to reach the score.</summary>
    private bool Undercut(MixProposer proposer, bool isThorough)
    {
        double bound = Bound;
        List<MixTrial> failed = IsReached ? [] : [trials.Leader];
        MixTrial from = trials.Leader;
        spare /= 2;
        for (int round = 0; round < (isThorough ? Rounds : 1) && MayGoOn;)
        {
            Mix[] mixes = [.. failed.Select(trial => trial.Mix)];
            Start[] starts = proposer.Exchange(from, required, spare, bound, mixes, trials.StartStep());
            foreach (Start start in starts.TakeWhile(_ => MayGoOn))
            {
                if (Try(start, Effort.Brief) is not { } trial)
                    continue;
                if (trial.Score >= required)
                    return true;
                failed.Add(trial);
            }

            // A round counts once the pool no longer promises the score. Doubling what it must have to spare ensures that.
            from = failed.MaxBy(trial => trial.Score) ?? from;
            if (starts is [{ SeemsEnough: true }])
                spare = 2 * spare + Math.Clamp(required - from.Score, LeastSpare, MostThoroughGain);
            else
                round++;
        }

        if (isThorough && TrySingleModels(bound, failed))
            return true;

        // Where the best score is sought, the final run is the thorough one.
        MixTrial? nearest = failed.MaxBy(trial => (trial.Score, -trial.Cost));
        return MayGoOn
            && isThorough
            && goal.Required is not null
            && nearest is not null
            && (IsNear(nearest) || !IsReached)
            && Try(nearest.AsStart, Effort.Thorough)?.Score >= required;
    }

    /// <summary>
    /// Tries what a planner would try first: all the money on one model. The pool can underrate a model that needs precise
    /// aim. Returns whether one reaches the score, and lists the others.
    /// </summary>
    private bool TrySingleModels(double bound, List<MixTrial> failed)
    {
        foreach (Mix mix in prices.OfOneModel(bound, FewCameras).TakeWhile(_ => MayGoOn))
        {
            if (trials.All.Any(tried => mix.IsPartOf(tried.Mix) && tried.Cost <= bound))
                continue;
            if (Try(new(mix, []), Effort.Brief) is not { } trial)
                continue;
            if (trial.Score >= required)
                return true;
            failed.Add(trial);
        }
        return false;
    }

    /// <summary>Where the score can rise no further, some of the cameras may add nothing to it.</summary>
    private void Economize(MixProposer proposer)
    {
        MixTrial best = trials.Leader;
        double bound = Math.BitDecrement(best.Cost);
        if (proposer.Exchange(best, best.Score, spare: 0, bound, [], trials.StartStep()) is [{ SeemsEnough: true } cheaper])
            Try(cheaper, Effort.Brief);
    }

    private bool IsNear(MixTrial trial) => trial.Score + thoroughGain >= required;

    private MixTrial? Try(Start start, Effort effort)
    {
        MixTrial? trial = trials.Run(start, effort);
        if (trial is not null)
            progress?.Invoke(Describe(trial));
        return trial;
    }

    private CheapestOutcome Conclude(MixProposer proposer)
    {
        MixTrial leader = trials.Leader;
        Config counted = site.Config with { Cameras = CameraAllocation.CountsInConfig(leader.Site) };
        runs.Spend(moreEvaluations: 0, proposer.Views, proposer.AreViewsDrafts ? proposer.Views : 0);
        return new(
            leader.Site with { Config = counted },
            leader.Cameras,
            runs.Total(leader.Search with { Score = leader.Score }, IsReached),
            [.. trials.All.OrderBy(trial => (trial.Cost, trial.Score)).Select(Describe)],
            IsReached || goal.Required is null ? null : Shortfall(leader)
        );
    }

    private string Shortfall(MixTrial leader)
    {
        if (leader.SeesPrivacyZone)
            return FewestShortfall.PrivacyZoneIsSeen;

        Mix largest = trials.All.MaxBy(trial => trial.Cost)!.Mix;
        string cause =
            !MayGoOn ? "The search was cut short, so another mix may do better."
            : trials.HasMetFullMount ? "The mount has no room for more cameras. Widen it, lower cameras.size_m, or require less."
            : prices.Grown(largest, double.PositiveInfinity) == largest ? "The counts allow no more. Raise them, or require less."
            : prices.Grown(largest, budget) == largest ? "The budget buys no more. Raise it, or require less."
            : $"More cameras on these mounts add little. {FewestShortfall.Remedy}";
        double score = Math.Floor(leader.Score * 1e4) / 1e4;
        return $"The best score found is {score:0.0000}, at a cost of {Equipment.AmountText(leader.Cost)}. {cause}";
    }

    private static TriedMix Describe(MixTrial trial) =>
        new(trial.Cost, trial.Score, trial.Site.Groups.ToDictionary(group => group.Model.Name, group => group.Count));
}
