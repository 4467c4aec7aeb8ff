using CamPlace.Core;
using CamPlace.Core.Configuration;
using CamPlace.Core.Pricing;

namespace CamPlace.Planning;

/// <summary>How to search. The solver, its seed and its budget are keys of the config.</summary>
public sealed record OptimizeOptions
{
    /// <summary>A score above 0 and up to 1: find the fewest cameras that reach it, in place of the config's count.</summary>
    public double? FewestFor { get; init; }

    /// <summary>
    /// A score above 0 and up to 1: find the mix of camera models with the least total price that reaches it. The config's
    /// counts are then upper limits.
    /// </summary>
    public double? CheapestFor { get; init; }

    /// <summary>The most that the cameras may cost. Alone, it asks for the mix with the best score for that money.</summary>
    public double? Budget { get; init; }

    /// <summary>Where to save a checkpoint every two seconds. Saving the finished plan removes it.</summary>
    public OutputFolder? Folder { get; init; }

    /// <summary>Whether to go on from the checkpoint in <see cref="Folder"/>, if there is one.</summary>
    public bool Resume { get; init; }

    /// <summary>Is called on the searching thread, after each evaluation or each count or mix that was tried.</summary>
    public Action<PlanProgress>? Progress { get; init; }

    /// <summary>Null unless the search is for a mix of models by their prices.</summary>
    internal PriceGoal? PriceGoal => CheapestFor is null && Budget is null ? null : new(CheapestFor, Budget);

    /// <summary>Refuses a search that cannot run. It needs no scene, so call it before loading one.</summary>
    internal void Check(Config config)
    {
        config.Solver.Check();
        if (FewestFor is not null && PriceGoal is not null)
            throw new InputException("a search is for the fewest cameras or goes by their prices, not both. Choose one.");
        if ((FewestFor is not null || PriceGoal is not null) && config.Solver.StartFile is not null)
        {
            throw new ConfigException(
                "solver.start",
                $"a search for the {(FewestFor is null ? "best mix of" : "fewest")} cameras cannot start from a file. "
                    + "Remove the key, or list those cameras under cameras.fixed."
            );
        }
        if (FewestFor is not null || PriceGoal is not null)
            SolverSetup.RefusePinned(config.Cameras, "a search that chooses the number of cameras");
        if (FewestFor is not (null or > 0 and <= 1))
            throw new InputException($"the fewest cameras need a score to reach, above 0 and up to 1, not {FewestFor}.");
        if (PriceGoal is { } goal)
            goal.Check(config.Cameras);
        else
            SolverSetup.CheckCounts(config.Cameras);
    }
}
