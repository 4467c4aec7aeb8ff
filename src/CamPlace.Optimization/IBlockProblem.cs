namespace CamPlace.Optimization;

/// <summary>
/// A function f = g(σ(a₁), …, σ(a_M)) to maximize, equation 2 of Hänel and Schönlieb (2021).
/// A solver calls it from one thread, in an order that depends on its seed alone; the batch methods spread the work.
/// </summary>
public interface IBlockProblem
{
    /// <summary>The space of each block. Blocks that share one instance are interchangeable.</summary>
    IReadOnlyList<IBlockSpace> Blocks { get; }

    /// <summary>A score that cannot be beaten, if one is known. A run that reaches it ends.</summary>
    double Ceiling => double.PositiveInfinity;

    /// <summary>A cheaper likeness of the problem, over the same blocks and with views of its own; null if it has none.</summary>
    IBlockProblem? Draft() => null;

    /// <summary>The expensive part, σ, for each of some snapped points.</summary>
    IReadOnlyList<IView> Observe(IReadOnlyList<BlockPoint> points);

    /// <summary>The cheap part, g: the score of some views together, in any order.</summary>
    double Fuse(IReadOnlyList<IView> views);

    /// <summary>The opening that <paramref name="others"/> leave, for which many candidates are about to be scored.</summary>
    IVacancy Given(IReadOnlyList<IView> others);

    /// <summary>For each trial, what <see cref="Fuse"/> gives for its view and the others of its vacancy.</summary>
    double[] Scores(Trial[] trials);
}

/// <summary>The values of one block. Points of one space with equal values are equal.</summary>
public readonly record struct BlockPoint(IBlockSpace Space, double[] Values)
{
    public bool Equals(BlockPoint other) => Space == other.Space && Values.AsSpan().SequenceEqual(other.Values);

    public override int GetHashCode()
    {
        var hash = new HashCode();
        foreach (double value in Values)
            hash.Add(value);
        return hash.ToHashCode();
    }
}

/// <summary>What one block observes. A solver caches and recombines views without looking inside.</summary>
public interface IView
{
    /// <summary>The memory that the view holds, so that a cache can be bounded.</summary>
    long Bytes { get; }
}

/// <summary>A constellation with one block left open.</summary>
public interface IVacancy
{
    /// <summary>A snapped point that may supply what the other blocks lack; null if nothing is known about that.</summary>
    /// <param name="near">A point to keep in part, or null to start afresh.</param>
    double[]? Suggest(IBlockSpace space, double[]? near, int seed) => null;
}

/// <summary>A view to try in a vacancy of the same problem.</summary>
public readonly record struct Trial(IVacancy Vacancy, IView View);
