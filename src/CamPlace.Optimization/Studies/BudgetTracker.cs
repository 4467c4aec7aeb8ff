using System.Diagnostics;

namespace CamPlace.Optimization.Studies;

/// <summary>What a run has spent of its budget.</summary>
internal sealed class BudgetTracker(Budget budget, bool blackBox)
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

    /// <summary>How many more evaluations of <paramref name="views"/> views each the budget allows.</summary>
    public int Affordable(int views) =>
        Math.Min(budget.Evaluations - Evaluations ?? int.MaxValue, (budget.Views - Views) / views ?? int.MaxValue);

    /// <summary>The limit that these further evaluations and views would exceed, if any.</summary>
    public StopReason? Overrun(int evaluations, int views) =>
        (long)Evaluations + evaluations > budget.Evaluations ? StopReason.MaxEvaluations
        : (long)Views + views > budget.Views ? StopReason.MaxViews
        : null;

    /// <summary>How many evaluations (0 or 1) a constellation counts as, given the new views that it needs.</summary>
    public int EvaluationsFor(int newViews) => blackBox ? 1 : Math.Sign(newViews);

    /// <summary>Counts one constellation and the new views that it needed.</summary>
    public void Spend(int newViews)
    {
        Views += newViews;
        Evaluations += EvaluationsFor(newViews);
    }
}

/// <summary>Unwinds a solver from wherever it is when its run ends, so that no solver needs checks of its own.</summary>
internal sealed class RunEndedException(StopReason reason) : Exception($"The run ended: {reason}.")
{
    public StopReason Reason => reason;
}
