using CamPlace.Optimization;

namespace CamPlace.Planning;

/// <summary>Tells the log and the caller how a solver's run is going.</summary>
internal sealed class SearchReporter(PlanLog log, Budget budget, Action<PlanProgress>? progress)
{
    private int percentLogged;

    public void Start(int cameras, string objective, string solver, int seed)
    {
        string?[] limits =
        [
            budget.Evaluations is { } evaluations ? Words.Count(evaluations, "evaluation") : null,
            budget.Views is { } views ? Words.Count(views, "view") : null,
            budget.Seconds is { } seconds ? $"{seconds:0.###} s" : null,
        ];
        string within = string.Join(" or ", limits.OfType<string>());
        log.Inform($"Placing {Words.Count(cameras, "camera")} for {objective} with {solver}, seed {seed}, within {within}.");
    }

    public void Follow(Evaluation evaluation)
    {
        log.Evaluated(evaluation);
        double share = ShareSpent(evaluation);
        string status = $"best {evaluation.Best:0.0000} after {evaluation.Views:N0} views";
        int percent = 10 * (int)(share * 10);
        if (percent > percentLogged)
            log.Detail($"{percent}% of the budget spent: {status}.");
        percentLogged = percent;
        progress?.Invoke(new(share, status));
    }

    private double ShareSpent(Evaluation at)
    {
        double evaluations = (double)at.Number / budget.Evaluations ?? 0;
        double views = (double)at.Views / budget.Views ?? 0;
        double seconds = at.Seconds / budget.Seconds ?? 0;
        return Math.Min(1, Math.Max(evaluations, Math.Max(views, seconds)));
    }
}
