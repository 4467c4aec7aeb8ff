namespace CamPlace.Optimization;

/// <summary>The variables of one block, the paper's ℙ, with what the problem knows about good values (its prior).</summary>
/// <remarks>A space is used from several threads.</remarks>
public interface IBlockSpace
{
    IReadOnlyList<Variable> Variables { get; }

    /// <summary>Moves <paramref name="values"/> to a feasible point. Snapping that again changes nothing.</summary>
    double[] Snap(ReadOnlySpan<double> values);

    /// <summary>A snapped point that is likely to be good.</summary>
    double[] SamplePrior(Random random);

    /// <summary>A random point near another, within the bounds but not snapped, that is likely to be about as good.</summary>
    /// <param name="step">The typical distance, in units of each variable's <see cref="Variable.Scale"/>.</param>
    double[] Nudge(double[] values, double step, Random random) =>
        [.. Variables.Select((variable, i) => variable.Nudge(values[i], step, random))];

    /// <summary>The snapped points that a person would pick by eye for <paramref name="count"/> blocks.</summary>
    IReadOnlyList<double[]> Corners(int count);
}
