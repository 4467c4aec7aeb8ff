using CamPlace.Optimization.Journals;

namespace CamPlace.Optimization;

/// <summary>How to run a solver.</summary>
public sealed record SolverOptions
{
    public required Budget Budget { get; init; }

    public int Seed { get; init; } = 1;

    /// <summary>Exclusion radii as shares of Δ, taken in turn. Each is in [0, 1).</summary>
    public IReadOnlyList<double> BetaCycle { get; init; } = [0.98, 0.6, 0.75, 0.2, 0.01];

    /// <summary>The run ends once the largest gap between samples, Δ, falls to this.</summary>
    public double Delta0 { get; init; }

    /// <summary>The run ends once it has this score.</summary>
    public double? Target { get; init; }

    public StartRule Start { get; init; } = StartRule.Prior;

    /// <summary>The values of the first blocks to start from. <see cref="Start"/> fills the rest.</summary>
    public IReadOnlyList<double[]> StartAt { get; init; } = [];

    /// <summary>The most memory that cached views may hold. Only many blocks with large views come near it.</summary>
    public long CacheBytes { get; init; } = 512L << 20;

    /// <summary>
    /// Calls a body for each index below a count, in any order and on any threads, for the solver's own arithmetic.
    /// </summary>
    public Action<int, Action<int>> ParallelLoop { get; init; } =
        (count, body) =>
        {
            for (int index = 0; index < count; index++)
                body(index);
        };

    /// <summary>Records the run, after replaying what it already holds.</summary>
    public Journal? Journal { get; init; }

    /// <summary>Called with the values of each block at the start, and whenever the best score rises.</summary>
    public Action<IReadOnlyList<double[]>>? Improved { get; init; }

    /// <summary>Whether a solver that converges starts again until the budget ends. The paper's baselines run once.</summary>
    internal bool Restarts { get; init; } = true;

    /// <summary>Whether every constellation counts as an evaluation, even one of cached views, as for a test function.</summary>
    internal bool BlackBox { get; init; }

    /// <summary>Whether the solver often proposes a point again, so that the cache should keep all that fits in it.</summary>
    internal bool RevisitsPoints { get; init; }

    /// <summary>Whether to end once the score has levelled off, for a caller that has a use for the rest of the budget.</summary>
    internal bool EndsOnPlateau { get; init; }
}

public enum StartRule
{
    /// <summary>The better of the corners and one draw from the prior.</summary>
    Prior,
    Corners,
    Random,
}
