namespace CamPlace.Optimization;

/// <summary>
/// A function f = g(σ(a₁), …, σ(a_M)) to maximize, equation 2 of Hänel and Schönlieb (2021).
/// A solver calls it from one thread, in an order that depends on its seed alone. The batch methods may use many threads.
/// </summary>
public interface IBlockProblem
{
    /// <summary>The space of each block. Blocks that share one instance are interchangeable.</summary>
    IReadOnlyList<IBlockSpace> Blocks { get; }

    /// <summary>A score that cannot be beaten, if one is known. A run that reaches it ends.</summary>
    double Ceiling => double.PositiveInfinity;

    /// <summary>A cheaper approximation of the problem, with the same blocks but its own views; null if it has none.</summary>
    IBlockProblem? Draft() => null;

    /// <summary>Whether the draft's optima are only starts, so that half of a search must be in full.</summary>
    internal bool HasRoughDraft => false;

    /// <summary>The rule that a result must keep; null if there is none.</summary>
    internal IPairConstraint? Constraint => null;

    /// <summary>The expensive part, σ, for each of some snapped points.</summary>
    IReadOnlyList<IView> Observe(IReadOnlyList<BlockPoint> points);

    /// <summary>The cheap part, g: the score of some views together, in any order.</summary>
    double Fuse(IReadOnlyList<IView> views);

    /// <summary>The partial fusion of <paramref name="others"/>, against which many candidates will be scored.</summary>
    IVacancy Given(IReadOnlyList<IView> others);

    /// <summary>For each trial, what <see cref="Fuse"/> gives for its view with the views of its partial fusion.</summary>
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

/// <summary>A partial fusion: a constellation with one block left open and the other views fused.</summary>
public interface IVacancy
{
    /// <summary>A snapped point that may see what the other blocks miss; null if there is no suggestion.</summary>
    /// <param name="near">A point whose values are partly kept, or null for a wholly new one.</param>
    double[]? Suggest(IBlockSpace space, double[]? near, int seed) => null;
}

/// <summary>A view to score in the open block of a partial fusion of the same problem.</summary>
public readonly record struct Trial(IVacancy Vacancy, IView View);
