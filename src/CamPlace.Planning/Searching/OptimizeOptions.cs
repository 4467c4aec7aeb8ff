using CamPlace.Core;
using CamPlace.Core.Configuration;

namespace CamPlace.Planning;

/// <summary>How to search. The solver, its seed and its budget are keys of the config.</summary>
public sealed record OptimizeOptions
{
    /// <summary>A score above 0 and up to 1: find the fewest cameras that reach it, in place of the config's count.</summary>
    public double? FewestFor { get; init; }

    /// <summary>Where to save a checkpoint every two seconds. Saving the finished plan removes it.</summary>
    public OutputFolder? Folder { get; init; }

    /// <summary>Whether to go on from the checkpoint in <see cref="Folder"/>, if there is one.</summary>
    public bool Resume { get; init; }

    /// <summary>Is called on the searching thread, after each evaluation or each count that was tried.</summary>
    public Action<PlanProgress>? Progress { get; init; }

    /// <summary>Refuses a search that cannot run. It needs no scene, so call it before loading one.</summary>
    internal void Check(SolverConfig solver)
    {
        solver.Check();
        if (FewestFor is not null && solver.StartFile is not null)
        {
            throw new ConfigException(
                "solver.start",
                "a search for the fewest cameras cannot start from a file. "
                    + "Remove the key, or list those cameras under cameras.fixed."
            );
        }
        if (FewestFor is not (null or > 0 and <= 1))
            throw new InputException($"the fewest cameras need a score to reach, above 0 and up to 1, not {FewestFor}.");
    }
}
