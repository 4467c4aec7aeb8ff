using System.Diagnostics;
using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Imaging;
using CamPlace.Optimization;

namespace CamPlace.Core.Placing;

/// <summary>The best score found with so many cameras, besides the fixed ones.</summary>
public readonly record struct CurvePoint(int Cameras, double Score);

/// <param name="Site">The site with the counts that were found.</param>
/// <param name="Cameras">Without the fixed ones. If the score was not reached, the best constellation of any size.</param>
/// <param name="Search">The last search at that count, with the evaluations, views and seconds of all searches.</param>
/// <param name="Shortfall">If the score was not reached: what can be, and why not more.</param>
public sealed record FewestOutcome(
    Site Site,
    IReadOnlyList<Camera> Cameras,
    Summary Search,
    bool Reached,
    IReadOnlyList<CurvePoint> Curve,
    string? Shortfall
);

/// <summary>
/// Finds the fewest cameras that reach a score. Brief searches at rising counts bracket the answer and trace the curve;
/// searches with the whole budget then narrow it, so that one camera fewer has had a full search too.
/// </summary>
public sealed class Fewest
{
    private const int MostCameras = 256;
    private const double LeastSeconds = 1e-3;
    private const int BriefViewsPerCamera = 150;

    /// <summary>More than a default run renders in full, since missing the score narrowly costs a whole camera.</summary>
    private const int ThoroughViewsPerCamera = 1200;
    private const long CoverMovesPerCamera = 250_000;
    private const long BriefCoverMovesPerCamera = 5000;

    // The scores from which covering the rest is worth trying.
    private const double CoverFrom = 0.95;
    private const double BriefCoverFrom = 0.99;

    private readonly Site site;
    private readonly double required;
    private readonly SolverConfig config;
    private readonly IRenderer renderer;
    private readonly int threads;
    private readonly Func<SolverOptions, SolverOptions> adjust;
    private readonly Action<CurvePoint>? progress;
    private readonly CancellationToken cancellation;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly SortedDictionary<int, Attempt> best = [];
    private int evaluations;
    private int views;
    private int draftViews;
    private bool isMountFull;

    private Fewest(
        Site site,
        double required,
        SolverConfig config,
        IRenderer renderer,
        int threads,
        Func<SolverOptions, SolverOptions>? adjust,
        Action<CurvePoint>? progress,
        CancellationToken cancellation
    )
    {
        this.site = site;
        this.required = required;
        this.config = config;
        this.renderer = renderer;
        this.threads = threads;
        this.adjust = adjust ?? (options => options);
        this.progress = progress;
        this.cancellation = cancellation;
    }

    private double? SecondsLeft => config.MaxSeconds - clock.Elapsed.TotalSeconds;

    private StopReason? Interruption =>
        cancellation.IsCancellationRequested ? StopReason.Interrupted
        : SecondsLeft <= 0 ? StopReason.MaxSeconds
        : null;

    /// <param name="site">Its counts give only the proportions of its groups.</param>
    /// <param name="config">
    /// A limit on views or evaluations holds for each search at each count, and one on seconds for all together.
    /// </param>
    /// <param name="adjust">Changes the options of each run of a solver. The runs follow one another.</param>
    /// <param name="progress">Told the outcome of each search.</param>
    public static FewestOutcome Search(
        Site site,
        double required,
        SolverConfig config,
        IRenderer renderer,
        int threads,
        Func<SolverOptions, SolverOptions>? adjust = null,
        Action<CurvePoint>? progress = null,
        CancellationToken cancellation = default
    ) => new Fewest(site, required, config, renderer, threads, adjust, progress, cancellation).Search();

    private FewestOutcome Search()
    {
        try
        {
            Narrow();
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested && best.Count > 0)
        {
            // A batch of views was dropped. The counts that were tried before it still stand.
        }
        Attempt[] allowed = [.. best.Values.Where(attempt => !attempt.SeesPrivacyZone).DefaultIfEmpty(best.Values.Last())];
        return Conclude(Array.Find(allowed, attempt => attempt.Score >= required) ?? allowed.MaxBy(attempt => attempt.Score)!);
    }

    private void Narrow()
    {
        int most = Math.Max(MostCameras, site.Groups.Sum(group => group.Count));
        int enough = site.Fixed.Count > 0 ? 0 : 1;
        while (!Reaches(enough, thorough: false) && enough < most && MoreMayHelp(enough) && Interruption is null)
        {
            int more = MostThatFit(enough, Math.Min(most, enough + Math.Max(1, enough / 4)));
            isMountFull = more == enough;
            if (isMountFull)
                break;
            enough = more;
        }

        if (best[enough].SeesPrivacyZone)
            return;

        // Where the curve has levelled off just short of the score, the whole budget may still get there.
        if (
            Interruption is null
            && best[enough].Score < required
            && 2 * best[enough].Score - best[Half(enough)].Score >= required
        )
            Reaches(enough, thorough: true);
        if (best[enough].Score < required)
            return;

        for (int tooFew = 0; enough - tooFew > 1 && Interruption is null;)
        {
            int count = tooFew == 0 ? best.Keys.Last(tried => tried < enough) : (tooFew + enough) / 2;
            if (Reaches(count, thorough: true))
                enough = count;
            else
                tooFew = count;
        }
        if (Interruption is null)
            Reaches(enough, thorough: true, isLast: true);
    }

    /// <summary>The largest count up to the wanted one for which the mounts have room, given that a smaller one fits.</summary>
    private int MostThatFit(int fitting, int wanted)
    {
        if (!site.Groups.Any(group => group.Model.SizeM > 0))
            return wanted;
        while (wanted > fitting && new PlacementProblem(CameraAllocation.Resize(site, wanted), renderer, 1).CannotKeepGivenSize)
            wanted--;
        return wanted;
    }

    /// <summary>A search leaves a privacy zone in view only if it must, and more cameras do not mend that.</summary>
    private bool MoreMayHelp(int count) => !best[count].SeesPrivacyZone && !HasLevelledOff(count);

    /// <summary>Whether doubling the cameras gains less each time, and too little to get there.</summary>
    private bool HasLevelledOff(int count)
    {
        if (count < 16)
            return false;
        double now = best[count].Score;
        double half = best[Half(count)].Score;
        double quarter = best[Half(Half(count))].Score;
        return now - half <= 0.7 * (half - quarter) && now + 2 * (now - half) < required && (now > 0 || count >= 32);
    }

    private int Half(int count) => best.Keys.LastOrDefault(tried => tried <= count / 2, best.Keys.First());

    /// <param name="isLast">Whether to go on past the required score, for the best score and margin at this count.</param>
    private bool Reaches(int count, bool thorough, bool isLast = false)
    {
        Site sized = CameraAllocation.Resize(site, count);
        using var interruptible = new InterruptibleRenderer(renderer, cancellation);
        var problem = new PlacementProblem(sized, best.Count == 0 ? renderer : interruptible, threads);

        // On a sample of places or of voxels, the search's own score does not tell whether the required one is reached.
        bool isSampled = site.Roaming is not null || site.Objective.ForSearch() is not null;
        bool stopsAtRequired = !isLast && !isSampled;
        SolverOptions options = Options(problem, thorough) with { Target = stopsAtRequired ? required : null };
        if (best.Values.LastOrDefault(earlier => earlier.Cameras.Count <= count) is { Cameras.Count: > 0 } smaller)
            options = options with { StartAt = problem.Extend(smaller.Cameras, new(config.Seed)) };

        Summary search = isLast
            ? problem.Solve(config.Name, adjust(options), null, cancellation)
            : Solvers.Run(config.Name, problem, adjust(options), null, cancellation);
        bool isNearlyCovered = search.Score < 1 && search.Score > (thorough ? CoverFrom : BriefCoverFrom);
        if (required == 1 && config.Name == Solvers.Default && isNearlyCovered)
            search = CoverTheRest(sized, problem, search, thorough);

        // Nor is it the true score if it was lowered for a rig that no board links.
        if (isSampled || site.Objective.Traits.Board is not null)
            search = search with { Score = Placer.Score(sized, renderer, problem.Cameras(search.Best)) };

        evaluations += search.Evaluations;
        views += search.Views;
        draftViews += search.DraftViews;
        var attempt = new Attempt(sized, problem.Cameras(search.Best), search);
        if (!best.TryGetValue(count, out Attempt? before) || attempt.Score >= before.Score)
            best[count] = attempt;
        progress?.Invoke(new(count, best[count].Score));
        return best[count].Score >= required;
    }

    private Summary CoverTheRest(Site sized, PlacementProblem problem, Summary search, bool thorough)
    {
        int count = problem.Blocks.Count;
        int views = Math.Max(config.MaxViews ?? config.MaxEvaluations ?? int.MaxValue, count);
        double? seconds = SecondsLeft is { } left ? Math.Max(left / 2, LeastSeconds) : null;
        SolverOptions options = adjust(new() { Budget = new(Views: views, Seconds: seconds), Seed = search.Seed });
        long moves = count * (thorough ? CoverMovesPerCamera : BriefCoverMovesPerCamera);
        return SetCoverSearch.Continue(sized, problem, search, moves, options, cancellation);
    }

    private SolverOptions Options(PlacementProblem problem, bool thorough)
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
            budget = budget with { Views = Math.Max(usual, ThoroughViewsPerCamera * count) };
        if (!thorough)
            budget = budget with { Views = Math.Min(budget.Views ?? int.MaxValue, BriefViewsPerCamera * count) };
        return options with { Budget = budget };
    }

    private FewestOutcome Conclude(Attempt chosen)
    {
        bool reached = chosen.Score >= required;
        Summary total = chosen.Search with
        {
            Evaluations = evaluations,
            Views = views,
            DraftViews = draftViews,
            Seconds = clock.Elapsed.TotalSeconds,
            StoppedBy = Interruption ?? (reached ? StopReason.Target : StopReason.Finished),
        };

        // A larger count that had only a brief search can do whatever a smaller one did.
        double record = 0;
        CurvePoint[] curve = [.. best.Select(pair => new CurvePoint(pair.Key, record = Math.Max(record, pair.Value.Score)))];
        string? shortfall =
            reached ? null
            : best.Values.Any(attempt => attempt.SeesPrivacyZone) ? FewestShortfall.PrivacyZoneIsSeen
            : isMountFull ? FewestShortfall.MountIsFull(chosen.Cameras, curve)
            : FewestShortfall.Explain(chosen.Site, chosen.Cameras, curve, renderer, cutShort: Interruption is not null);
        Config counted = site.Config with { Cameras = CameraAllocation.CountsInConfig(chosen.Site) };
        return new(chosen.Site with { Config = counted }, chosen.Cameras, total, reached, curve, shortfall);
    }

    private sealed record Attempt(Site Site, IReadOnlyList<Camera> Cameras, Summary Search)
    {
        public bool SeesPrivacyZone { get; } =
            Site.Privacy is { } zones
            && Site.Fixed.Concat(Cameras).Any(camera => new PrivacyRule(zones, Site.Scene.Axes, null).Forbids(camera));

        /// <summary>A rig that sees a privacy zone counts for nothing.</summary>
        public double Score => SeesPrivacyZone ? 0 : Search.Score;
    }
}
