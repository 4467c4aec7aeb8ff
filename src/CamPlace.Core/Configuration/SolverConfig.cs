using System.ComponentModel;
using CamPlace.Optimization;

namespace CamPlace.Core.Configuration;

public sealed record SolverConfig
{
    [Description("The solver. rbf-bca is the paper's algorithm as printed.")]
    public string Name { get; init => field = value.ToLowerInvariant(); } = Solvers.Default;

    [Description("Exclusion radii as shares of Δ, taken in turn."), Items(1, 1000), Within(0, 1, ExcludeMax = true)]
    public IReadOnlyList<double> BetaCycle { get; init; } = [0.98, 0.6, 0.75, 0.2, 0.01];

    [Description("Stop once Δ, the largest gap between samples in metres and radians, falls to this.")]
    [Within(0, double.MaxValue)]
    public double Delta0 { get; init; }

    [Description("The most constellations to score that need a new view."), Within(1, int.MaxValue)]
    public int? MaxEvaluations { get; init; }

    [Description("The most single-camera renders."), Within(1, int.MaxValue)]
    public int? MaxViews { get; init; }

    [Description("The longest time to search."), Within(0, 1e7, ExcludeMin = true)]
    public double? MaxSeconds { get; init; }

    [Description("prior, corners, random, or a result file."), FilePath("prior", "corners", "random")]
    public string Start { get; init; } = "prior";

    [Description("One seed gives one result, on any number of threads."), Within(0, int.MaxValue)]
    public int Seed { get; init; } = 1;

    /// <summary>The file to start from, or null if <see cref="Start"/> names a rule.</summary>
    public string? StartFile => Start is "prior" or "corners" or "random" ? null : Start;

    /// <summary>Refuses a solver that cannot run. It needs no scene, so call it before loading one.</summary>
    /// <exception cref="ConfigException">There is no such solver.</exception>
    /// <exception cref="MachineException">The solver needs a library that is not installed.</exception>
    public void Check()
    {
        if (!Solvers.Names.Concat(Solvers.Ablations).Contains(Name))
            throw new ConfigException(
                "solver.name",
                $"there is no solver '{Name}'. Use one of {string.Join(", ", Solvers.Names)}."
            );
        if (Solvers.Lacks(Name) is { } lack)
            throw new MachineException($"The solver {Name} needs {lack}");
    }
}
