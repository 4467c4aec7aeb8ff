namespace CamPlace.Optimization;

/// <summary>What a run found, what it spent and why it stopped.</summary>
/// <param name="Best">The snapped values of each block.</param>
/// <param name="Improvements">Each evaluation that raised the best score, in order.</param>
public sealed record Summary(
    string Solver,
    int Seed,
    IReadOnlyList<double[]> Best,
    double Score,
    int Evaluations,
    int Views,
    double Seconds,
    StopReason StoppedBy,
    IReadOnlyList<Evaluation> Improvements
)
{
    /// <summary>How many of the views were those of the problem's draft.</summary>
    public int DraftViews { get; init; }

    /// <summary>How many of the views went into margin, once the score could rise no further.</summary>
    public int MarginViews { get; init; }

    /// <summary>The number of sequential evaluations, where a batch counts as one.</summary>
    internal int Rounds { get; init; }

    /// <summary>Whether the score is at the problem's ceiling, or on a plateau that ended the run.</summary>
    internal bool CannotRise { get; init; }
}

/// <summary>One scored constellation, with the budget spent up to it.</summary>
/// <param name="Phase">The part of the solver that proposed it.</param>
/// <param name="Beta">The exclusion radius as a share of <paramref name="Delta"/>, if the phase has one.</param>
/// <param name="Delta">The largest gap between samples, in the variables' own units, if the phase measures it.</param>
public readonly record struct Evaluation(
    int Number,
    int Views,
    double Seconds,
    string Phase,
    double? Beta,
    double? Delta,
    double Score,
    double Best
)
{
    /// <summary>Whether <see cref="Score"/> is that of the problem's draft. <see cref="Best"/> never is.</summary>
    public bool IsDraft { get; init; }
}

public enum StopReason
{
    MaxEvaluations,
    MaxViews,
    MaxSeconds,

    /// <summary>The largest gap between samples fell to Δ₀.</summary>
    Delta0,

    /// <summary>The solver had nothing more to try.</summary>
    Finished,

    /// <summary>The score asked for was reached.</summary>
    Target,
    Interrupted,
}
