using CamPlace.Core.Objectives.Margins;
using CamPlace.Optimization;

namespace CamPlace.Core.Placing;

/// <summary>A search for the best score, followed by one for margin with what is left of the budget.</summary>
internal static class MarginSearch
{
    public static Summary Run(
        PlacementProblem problem,
        string solver,
        SolverOptions options,
        Action<Evaluation>? progress,
        CancellationToken cancellation
    )
    {
        // The baselines are left to use their budget as they are published.
        bool watchesForPlateau = solver == Solvers.Default;
        Summary first = Solvers.Run(solver, problem, options with { EndsOnPlateau = watchesForPlateau }, progress, cancellation);
        bool isDone = first.StoppedBy != StopReason.Finished || !first.CannotRise || !Solvers.Searches(solver);
        if (isDone || Remaining(options.Budget, first) is not { } budget)
            return first;

        Summary second;
        try
        {
            SolverOptions continued = options with { Budget = budget, StartAt = first.Best };
            second = Solvers.Run(solver, problem.WithMargin() ?? problem, continued, Follow, cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return first with { StoppedBy = StopReason.Interrupted };
        }
        return first with
        {
            Best = second.Best,
            Score = WithoutMargin(second.Score),
            Evaluations = first.Evaluations + second.Evaluations,
            Views = first.Views + second.Views,
            DraftViews = first.DraftViews + second.DraftViews,
            MarginViews = second.Views,
            Seconds = first.Seconds + second.Seconds,
            StoppedBy = second.StoppedBy,
        };

        double WithoutMargin(double score) => Math.Max(first.Score, Math.Min(1, Math.Round(score, MarginObjective.ScoreDigits)));

        void Follow(Evaluation evaluation) =>
            progress?.Invoke(
                evaluation with
                {
                    Number = first.Evaluations + evaluation.Number,
                    Views = first.Views + evaluation.Views,
                    Seconds = first.Seconds + evaluation.Seconds,
                    Phase = $"margin {evaluation.Phase}",
                    Best = WithoutMargin(evaluation.Best),
                }
            );
    }

    /// <summary>Null if too little is left to score one constellation.</summary>
    private static Budget? Remaining(Budget budget, Summary spent)
    {
        var left = new Budget(budget.Evaluations - spent.Evaluations, budget.Views - spent.Views, budget.Seconds - spent.Seconds);
        return left.Evaluations < 1 || left.Views < spent.Best.Count || left.Seconds <= 0 ? null : left;
    }
}
