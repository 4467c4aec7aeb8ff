using CamPlace.Core;
using CamPlace.Core.Configuration;

namespace CamPlace.Planning;

/// <summary>What to compare. The budget and the first seed are keys of the config.</summary>
public sealed record CompareOptions
{
    internal const int MaxRuns = 100;

    /// <summary>Names from <see cref="Optimization.Solvers.Names"/>. Default: all that this machine can run.</summary>
    public IReadOnlyList<string>? Solvers { get; init; }

    /// <summary>How many seeds each solver runs with, from 1 to 100.</summary>
    public int Runs { get; init; } = 5;

    /// <summary>Where to write each run as it ends, and then the comparison with its CSV and plots.</summary>
    public OutputFolder? Folder { get; init; }

    /// <summary>Whether to keep the runs that are in <see cref="Folder"/>, and do only the rest.</summary>
    public bool Resume { get; init; }

    /// <summary>Is called after each run, on the thread that did it, one call at a time.</summary>
    public Action<PlanProgress>? Progress { get; init; }

    /// <summary>Refuses a comparison that cannot run. It needs no scene, so call it before loading one.</summary>
    internal SolverChoice Check(SolverConfig solver, Action<string> warn)
    {
        if (Runs is < 1 or > MaxRuns)
            throw new InputException($"--runs: {Runs} is out of range. Give 1 to {MaxRuns}.");
        if (solver.Seed > int.MaxValue - Runs)
            throw new InputException($"--seed: {Runs} seeds from {solver.Seed} pass the largest, {int.MaxValue}. Start lower.");
        return SolverChoice.Of(Solvers, "--solvers", Optimization.Solvers.Names, warn);
    }
}
