using CamPlace.Core.Cameras;
using CamPlace.Core.Placing;
using CamPlace.Core.Pricing;
using CamPlace.Formats.Results;
using CamPlace.Optimization;
using CamPlace.Reporting.Findings;

namespace CamPlace.Planning;

/// <summary>The cameras that a search found or that were given, and all that is known of how good they are.</summary>
public sealed class Plan
{
    private readonly LoadedProblem problem;

    internal Plan(LoadedProblem problem, Placement placement)
    {
        this.problem = problem;
        Placement = placement;
    }

    /// <summary>From 0 to 1, as the result states it.</summary>
    public double Score => ResultWriter.Round(Placement.Score);

    /// <summary>Named, and in world coordinates. The fixed ones come first.</summary>
    public IReadOnlyList<Camera> Cameras => Placement.Cameras;

    /// <summary>The cameras with their site, their contributions, the objective's figures and the search's summary.</summary>
    public Placement Placement { get; }

    /// <summary>The outcome of <see cref="OptimizeOptions.FewestFor"/>, if that was asked for.</summary>
    public FewestSummary? Fewest { get; internal init; }

    /// <summary>The outcome of <see cref="OptimizeOptions.CheapestFor"/> or <see cref="OptimizeOptions.Budget"/>.</summary>
    public CheapestSummary? Cheapest { get; internal init; }

    /// <summary>What the cameras cost, besides the fixed ones; null unless each has a price.</summary>
    public double? Cost => Placement.Equipment?.Cost;

    /// <summary>The scores under mounting errors, if those were measured.</summary>
    public ToleranceSummary? Tolerance { get; internal init; }

    /// <summary>Whether the search left a checkpoint for <see cref="OptimizeOptions.Resume"/>.</summary>
    public bool CanResume => Checkpoints?.HasCheckpoint == true;

    internal Checkpointer? Checkpoints { get; init; }

    /// <summary>Whether someone placed the cameras in the editor, so that no command could make this result again.</summary>
    internal bool IsEdited { get; init; }

    /// <summary>The text of <c>result.json</c>, with cameras in the scene's own axes and units.</summary>
    public string ToJson()
    {
        Dictionary<string, object> extras = [];
        if (Fewest is not null)
            extras["fewest"] = Fewest;
        if (Cheapest is not null)
            extras["cheapest"] = Cheapest;
        if (Tolerance is not null)
            extras["tolerance"] = Tolerance;
        if (IsEdited)
            extras["edited"] = true;
        return ResultWriter.ToJson(Placement, extras);
    }

    /// <summary>Writes <c>result.json</c>, <c>report.html</c> and <c>plan.png</c>, and returns their paths.</summary>
    public IReadOnlyList<string> Save(string folder)
    {
        using var claimed = new OutputFolder(folder);
        return Save(claimed, new SaveOptions());
    }

    /// <summary>Writes the result, then the report unless cancelled by then, and returns the paths of the files.</summary>
    public IReadOnlyList<string> Save(OutputFolder folder, SaveOptions options, CancellationToken cancellation = default)
    {
        // The report judges the score as the result states it, and so agrees with the exit code.
        Placement stated = Placement with { Score = Score };
        ReportBrief? brief = options.Report ? BriefOf(options) : null;
        IReadOnlyList<string> written = PlanFiles.Write(problem, stated, ToJson(), folder, brief, cancellation);

        // A job that was stopped in its report is run again too, and should not have to repeat the search.
        if (!cancellation.IsCancellationRequested && Placement.Search?.StoppedBy != StopReason.Interrupted)
            Checkpoints?.Discard();
        return written;
    }

    private ReportBrief BriefOf(SaveOptions options) =>
        new(options.Command, ReportDate.Of(Environment.GetEnvironmentVariable(ReportDate.Variable), problem.Log.Warn))
        {
            Aim = Fewest is not null ? SearchAim.FewestCameras
                : Cheapest?.Required is not null ? SearchAim.LeastCost
                : SearchAim.BestScore,
            Required = options.Required ?? Fewest?.Required ?? Cheapest?.Required,
            Budget = Cheapest?.Budget,
            Shortfall = Fewest?.Shortfall ?? Cheapest?.Shortfall,
        };
}

/// <summary>What a search for the fewest cameras found.</summary>
/// <param name="Curve">The best score for each count that was tried.</param>
/// <param name="Shortfall">If the score was not reached: what can be, and why not more.</param>
public sealed record FewestSummary(double Required, bool Reached, IReadOnlyList<CurvePoint> Curve, string? Shortfall);

/// <summary>What a search for the cheapest mix, or the best within a budget, found.</summary>
/// <param name="Reached">Null if no score was required.</param>
/// <param name="Tried">The best score of each mix that a solver was run on, from the cheapest.</param>
/// <param name="Shortfall">If the score was not reached: what can be, and why not more.</param>
public sealed record CheapestSummary(
    double? Required,
    double? Budget,
    bool? Reached,
    IReadOnlyList<TriedMix> Tried,
    string? Shortfall
);

/// <summary>A mounting tolerance, and the scores of the random installations within it.</summary>
public sealed record ToleranceSummary(double PositionM, double AngleDeg, int Trials, int Seed, Spread Scores);
