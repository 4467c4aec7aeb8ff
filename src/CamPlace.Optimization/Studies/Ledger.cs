using System.Diagnostics;

namespace CamPlace.Optimization.Studies;

/// <summary>What a run has spent of its budget.</summary>
internal sealed class Ledger(Budget budget, bool blackBox)
{
    private readonly long started = Stopwatch.GetTimestamp();

    public int Evaluations { get; private set; }

    public int Views { get; private set; }

    public double Seconds => Stopwatch.GetElapsedTime(started).TotalSeconds;

    /// <summary>The share spent of the limit on seconds, if there is one.</summary>
    public double TimeSpent => budget.Seconds is { } limit ? Seconds / limit : 0;

    /// <summary>The share spent of whichever limit is nearest.</summary>
    public double Progress =>
        Math.Max(Math.Max((double)Evaluations / budget.Evaluations ?? 0, (double)Views / budget.Views ?? 0), TimeSpent);

    /// <summary>How many more evaluations of so many views each the budget allows.</summary>
    public int Affordable(int views) =>
        Math.Min(budget.Evaluations - Evaluations ?? int.MaxValue, (budget.Views - Views) / views ?? int.MaxValue);

    /// <summary>The limit that so many more evaluations and views would break, if any.</summary>
    public StopReason? Overrun(int evaluations, int views) =>
        (long)Evaluations + evaluations > budget.Evaluations ? StopReason.MaxEvaluations
        : (long)Views + views > budget.Views ? StopReason.MaxViews
        : null;

    /// <summary>The evaluations that a constellation counts as, if it needs so many new views.</summary>
    public int Price(int views) => blackBox ? 1 : Math.Sign(views);

    /// <summary>Books one constellation that needed so many new views.</summary>
    public void Spend(int views)
    {
        Views += views;
        Evaluations += Price(views);
    }
}

/// <summary>Unwinds a solver from wherever it is when its run ends, so that no solver needs checks of its own.</summary>
internal sealed class RunEndedException(StopReason reason) : Exception($"The run ended: {reason}.")
{
    public StopReason Reason => reason;
}
