namespace CamPlace.Core;

/// <summary>Draws indices in proportion to their weights.</summary>
internal sealed class DiscreteDistribution
{
    private readonly double[] runningTotals;

    public DiscreteDistribution(IEnumerable<double> weights)
    {
        runningTotals = [.. weights];
        for (int i = 1; i < runningTotals.Length; i++)
            runningTotals[i] += runningTotals[i - 1];
    }

    public double Total => runningTotals[^1];

    public int Draw(Random random)
    {
        int index = Array.BinarySearch(runningTotals, random.NextDouble() * Total);
        return index < 0 ? ~index : index;
    }
}
