using System.Diagnostics;

namespace CamPlace.Optimization.Studies;

/// <summary>What a run has spent of its budget.</summary>
internal sealed class Ledger(Budget budget)
{
    private readonly long started = Stopwatch.GetTimestamp();

    public int Evaluations { get; private set; }

    public int Views { get; private set; }

    public double Seconds => Stopwatch.GetElapsedTime(started).TotalSeconds;

    public bool IsOutOfTime => budget.Seconds is { } limit && Seconds >= limit;

    /// <summary>The share spent of whichever limit is nearest.</summary>
    public double Progress => Math.Max(
        Math.Max((double)Evaluations / budget.Evaluations ?? 0, (double)Views / budget.Views ?? 0),
        budget.Seconds is { } limit ? Seconds / limit : 0);

    /// <summary>The limit that so many more evaluations and views would break, if any.</summary>
    public StopReason? Overrun(int evaluations, int views) =>
        (long)Evaluations + evaluations > budget.Evaluations ? StopReason.MaxEvaluations
        : (long)Views + views > budget.Views ? StopReason.MaxViews
        : null;

    /// <summary>Books one constellation that needed so many new views.</summary>
    public void Spend(int views)
    {
        Views += views;
        Evaluations += Math.Sign(views);
    }
}

/// <summary>Unwinds a solver from wherever it is when its run ends, so that no solver needs checks of its own.</summary>
internal sealed class RunEndedException(StopReason reason) : Exception($"The run ended: {reason}.")
{
    public StopReason Reason => reason;
}
