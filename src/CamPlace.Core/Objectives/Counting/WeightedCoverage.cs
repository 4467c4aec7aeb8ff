using System.Numerics;
using CamPlace.Core.Geometry;
using CamPlace.Core.Regions;
using CamPlace.Optimization;

namespace CamPlace.Core.Objectives.Counting;

/// <summary>
/// <see cref="KCoverage"/> for samples of unequal weight. It is slower than that for one weight, but its cost does not grow with
/// the number of weights.
/// </summary>
internal sealed class WeightedCoverage : ICoverage
{
    private readonly ITarget target;

    /// <summary>The samples that earn with one more view, weighted by what they then earn.</summary>
    private readonly WeightedTable open;

    /// <summary>Those that are short of k by any number of views.</summary>
    private readonly List<WeightedBits> gaps = [];
    private readonly long credit;
    private readonly long mostCredit;
    private DiscreteDistribution? gapsByWeight;

    /// <param name="weights">Of all the samples, in the order of their bricks.</param>
    public WeightedCoverage(
        ITarget target,
        IEnumerable<IView> views,
        int k,
        bool partialCredit,
        BrickTable samples,
        WeightedBits[] weights
    )
    {
        this.target = target;
        BrickTable[] atMost = ViewCounter.AtMost(samples, [.. views.Cast<VoxelSet>()], k);
        Uncovered = atMost[^1];
        List<WeightedBits> earners = [];
        int steps = partialCredit ? k : 1;
        foreach ((int brick, ulong bits, long weight) in weights)
        {
            ulong uncovered = bits & Uncovered[brick];
            ulong earning = k > 1 && !partialCredit ? uncovered & ~atMost[^2][brick] : uncovered;
            int missing = 0;
            for (int level = k - steps; level < k && uncovered != 0; level++)
                missing += BitOperations.PopCount(bits & atMost[level][brick]);

            mostCredit += weight * steps * BitOperations.PopCount(bits);
            credit += weight * (steps * BitOperations.PopCount(bits) - missing);
            if (earning != 0)
                earners.Add(new(brick, earning, weight));
            if (uncovered != 0)
                gaps.Add(new(brick, uncovered, weight));
        }
        open = new([.. earners], samples.Rows.Length);
    }

    public BrickTable Uncovered { get; }

    public double Score => (double)credit / mostCredit;

    public double ScoreWith(IView view) => (double)(credit + open.WeightIn((VoxelSet)view)) / mostCredit;

    public Vec3? SampleGap(Random random)
    {
        if (gaps.Count == 0)
            return null;
        gapsByWeight ??= new(gaps.Select(gap => (double)gap.Total));
        (int brick, ulong bits, _) = gaps[gapsByWeight.Draw(random)];
        return target.Position(brick, Bits.Select(bits, random.Next(BitOperations.PopCount(bits))));
    }
}
