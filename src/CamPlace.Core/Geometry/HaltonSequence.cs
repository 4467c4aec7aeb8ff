namespace CamPlace.Core.Geometry;

/// <summary>
/// Points in four dimensions of which any run covers the unit cube evenly (Halton, 1960). A random shift around each axis
/// makes each point uniformly distributed, and two sequences independent (Cranley and Patterson, 1976).
/// </summary>
internal sealed class HaltonSequence(Random random)
{
    private static readonly int[] Bases = [2, 3, 5, 7];

    private readonly double[] shifts = Array.ConvertAll(Bases, _ => random.NextDouble());
    private int index;

    public double[] Next()
    {
        index++;
        return [.. Bases.Zip(shifts, (radix, shift) => (RadicalInverse(index, radix) + shift) % 1)];
    }

    /// <summary>The digits of a number, mirrored behind the point.</summary>
    private static double RadicalInverse(int number, int radix)
    {
        double mirrored = 0;
        for (double weight = 1.0 / radix; number > 0; weight /= radix)
        {
            mirrored += number % radix * weight;
            number /= radix;
        }
        return mirrored;
    }
}
