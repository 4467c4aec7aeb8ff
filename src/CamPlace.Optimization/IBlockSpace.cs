namespace CamPlace.Optimization;

/// <summary>The variables of one block, the paper's ℙ, with what the problem knows about good values (its prior).</summary>
public interface IBlockSpace
{
    IReadOnlyList<Variable> Variables { get; }

    /// <summary>The feasible point that stands for <paramref name="values"/>. Snapping it again changes nothing.</summary>
    double[] Snap(ReadOnlySpan<double> values);

    /// <summary>A point that is likely to be good.</summary>
    double[] SamplePrior(Random random);

    /// <summary>The points that a person would pick by eye for <paramref name="count"/> blocks.</summary>
    IReadOnlyList<double[]> Corners(int count);
}
