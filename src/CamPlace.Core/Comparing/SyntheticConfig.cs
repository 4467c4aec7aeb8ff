using System.ComponentModel;
using CamPlace.Core.Configuration;
using CamPlace.Optimization.Experiments;

namespace CamPlace.Core.Comparing;

/// <summary>The settings of the synthetic experiment. The defaults are the paper's.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record SyntheticConfig
{
    [Items(1, 2)]
    public IReadOnlyList<TestFunction> Functions { get; init; } = [TestFunction.Ridge, TestFunction.Steps];

    [Items(1, 20), Within(1, 20)]
    public IReadOnlyList<int> Dimensions { get; init; } = [2, 3, 4, 5];

    /// <summary>Null for the paper's, as far as the machine can run them.</summary>
    [Items(1, 100)]
    public IReadOnlyList<string>? Solvers { get; init; }

    [Within(1, 1000)]
    public int Runs { get; init; } = 20;

    [Items(1, 1000), Within(0, 1, ExcludeMax = true)]
    public IReadOnlyList<double> BetaCycle { get; init; } = new SolverConfig().BetaCycle;

    [Within(0, double.MaxValue)]
    public double Delta0 { get; init; } = 5;

    [Within(1, 100_000)]
    public int MaxEvaluations { get; init; } = 2000;
}
