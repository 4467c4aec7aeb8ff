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
/// Finds the fewest cameras that reach a score. Brief searches at rising counts bracket the answer and trace the curve.
/// A set cover search then narrows it where the objective allows one, and else searches with the whole budget do.
/// </summary>
public sealed class Fewest
{
    private const int MostCameras = 4096;

    /// <summary>The count up to which brief searches go on where a set cover search can take over.</summary>
    private const int MostCamerasBeforeCover = 16;

    private const int MostCamerasToRefine = 24;

    private readonly CountTrials trials;
    private readonly int most;
    private bool isMountFull;
    private bool isFoundByCover;

    private Fewest(CountTrials trials)
    {
        this.trials = trials;
        most = Math.Max(MostCameras, trials.Site.Groups.Sum(group => group.Count));
    }

    private IReadOnlyDictionary<int, CountTrial> Best => trials.Best;

    private double Required => trials.Required;

    private SolverRuns Runs => trials.Runs;

    private bool MayGoOn => Runs.Interruption is null;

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
    )
    {
        var runs = new SolverRuns(config, renderer, threads, adjust, cancellation);
        return new Fewest(new CountTrials(site, required, runs, progress)).Search();
    }

    private FewestOutcome Search()
    {
        try
        {
            if (FindCount() is { } count && MayGoOn && MayGain(count))
                trials.Reaches(count, Effort.Final);
        }
        catch (OperationCanceledException) when (Runs.Cancellation.IsCancellationRequested && Best.Count > 0)
        {
            // A batch of views was dropped. The counts that were tried before it still stand.
        }
        CountTrial[] allowed = [.. Best.Values.Where(trial => !trial.SeesPrivacyZone).DefaultIfEmpty(Best.Values.Last())];
        return Conclude(Array.Find(allowed, trial => trial.Score >= Required) ?? allowed.MaxBy(trial => trial.Score)!);
    }

    /// <summary>The fewest cameras that were found to reach the score; null if no number did.</summary>
    private int? FindCount()
    {
        int count = trials.Site.Fixed.Count > 0 ? 0 : 1;
        trials.Reaches(count, Effort.Brief);
        count = Rise(count, until: MostCamerasBeforeCover);
        if (Best[count].SeesPrivacyZone)
            return null;
        if (MayGoOn && FewestByCover.For(trials, count, most)?.Run() is { } covering)
        {
            isFoundByCover = true;
            return Best[count].Score >= Required ? Math.Min(count, covering) : covering;
        }

        count = Rise(count, until: most);
        if (Best[count].SeesPrivacyZone)
            return null;

        // Where the curve has levelled off just short of the score, the whole budget may still get there.
        bool isJustShort = Best[count].Score < Required && 2 * Best[count].Score - Best[Half(count)].Score >= Required;
        if (isJustShort && MayGoOn)
            trials.Reaches(count, Effort.Thorough);
        return Best[count].Score >= Required ? Narrow(count) : null;
    }

    /// <summary>A set cover of many cameras leaves a final search little to gain, at great cost.</summary>
    private bool MayGain(int count) => !isFoundByCover || count <= MostCamerasToRefine;

    /// <summary>Brief searches at counts that rise from one that was tried. Returns the last.</summary>
    private int Rise(int count, int until)
    {
        while (Best[count].Score < Required && count < until && MoreMayHelp(count) && MayGoOn)
        {
            int more = MostThatFit(count, Math.Min(most, count + Math.Max(1, count / 4)));
            isMountFull = more == count;
            if (isMountFull)
                break;
            count = more;
            trials.Reaches(count, Effort.Brief);
        }
        return count;
    }

    /// <summary>Bisects below a count that is enough, until one camera fewer has failed with the whole budget.</summary>
    private int Narrow(int enough)
    {
        for (int tooFew = 0; enough - tooFew > 1 && MayGoOn;)
        {
            int count = tooFew == 0 ? Best.Keys.Last(tried => tried < enough) : (tooFew + enough) / 2;
            if (trials.Reaches(count, Effort.Thorough))
                enough = count;
            else
                tooFew = count;
        }
        return enough;
    }

    /// <summary>The largest count up to the wanted one for which the mounts have room, given that a smaller one fits.</summary>
    private int MostThatFit(int fitting, int wanted)
    {
        if (!trials.Site.Groups.Any(group => group.Model.SizeM > 0))
            return wanted;
        while (wanted > fitting && trials.ProblemOf(wanted).CannotKeepGivenSize)
            wanted--;
        return wanted;
    }

    /// <summary>A search leaves a privacy zone in view only if it must, and more cameras do not mend that.</summary>
    private bool MoreMayHelp(int count) => !Best[count].SeesPrivacyZone && !HasLevelledOff(count);

    /// <summary>Whether doubling the cameras gains less each time, and too little to get there.</summary>
    private bool HasLevelledOff(int count)
    {
        if (count < 16)
            return false;
        double now = Best[count].Score;
        double half = Best[Half(count)].Score;
        double quarter = Best[Half(Half(count))].Score;
        return now - half <= 0.7 * (half - quarter) && now + 2 * (now - half) < Required && (now > 0 || count >= 32);
    }

    private int Half(int count) => Best.Keys.LastOrDefault(tried => tried <= count / 2, Best.Keys.First());

    private FewestOutcome Conclude(CountTrial chosen)
    {
        bool reached = chosen.Score >= Required;
        Summary total = Runs.Total(chosen.Search, reached);

        // A larger count that had only a brief search can do whatever a smaller one did.
        double record = 0;
        CurvePoint[] curve = [.. Best.Select(pair => new CurvePoint(pair.Key, record = Math.Max(record, pair.Value.Score)))];
        string? shortfall =
            reached ? null
            : Best.Values.Any(trial => trial.SeesPrivacyZone) ? FewestShortfall.PrivacyZoneIsSeen
            : isMountFull ? FewestShortfall.MountIsFull(chosen.Cameras, curve)
            : FewestShortfall.Explain(chosen.Site, chosen.Cameras, curve, Runs.Renderer, cutShort: !MayGoOn);
        Config counted = trials.Site.Config with { Cameras = CameraAllocation.CountsInConfig(chosen.Site) };
        return new(chosen.Site with { Config = counted }, chosen.Cameras, total, reached, curve, shortfall);
    }
}
