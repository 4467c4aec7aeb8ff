namespace CamPlace.Optimization;

/// <summary>
/// A function f = g(σ(a₁), …, σ(a_M)) to maximize, equation 2 of Hänel and Schönlieb (2021).
/// A solver calls it from one thread, in an order that depends on its seed alone; the batch methods spread the work.
/// </summary>
public interface IBlockProblem
{
    /// <summary>The space of each block. Blocks that share one instance are interchangeable.</summary>
    IReadOnlyList<IBlockSpace> Blocks { get; }

    /// <summary>The expensive part, σ, for each of some snapped points.</summary>
    IReadOnlyList<IView> Observe(IReadOnlyList<BlockPoint> points);

    /// <summary>The cheap part, g: the score of some views together, in any order.</summary>
    double Fuse(IReadOnlyList<IView> views);

    /// <summary>Prepares to score many candidates for the one block that <paramref name="others"/> leave open.</summary>
    IVacancy Given(IReadOnlyList<IView> others);
}

/// <summary>The values of one block.</summary>
public readonly record struct BlockPoint(IBlockSpace Space, double[] Values);

/// <summary>What one block observes. A solver caches and recombines views without looking inside.</summary>
public interface IView
{
    /// <summary>The memory that the view holds, so that a cache can be bounded.</summary>
    long Bytes { get; }
}

/// <summary>A constellation with one block left open.</summary>
public interface IVacancy
{
    /// <summary>For each candidate, what <see cref="IBlockProblem.Fuse"/> gives for it and the other views.</summary>
    double[] Scores(IReadOnlyList<IView> candidates);
}
