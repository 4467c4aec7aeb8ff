using System.Numerics;
using System.Runtime.Intrinsics;
using CamPlace.Core.Geometry;
using CamPlace.Optimization;

namespace CamPlace.Core.Objectives.Locating;

/// <summary>The information of some cameras about every point, to which one more camera can be added.</summary>
internal sealed class ErrorFusion : IPartialFusion
{
    private static readonly Vector128<float>[] NoCamera = new Vector128<float>[InformationView.PerBlock];

    private readonly PointBlocks points;
    private readonly int facings;
    private readonly ErrorScale scale;
    private readonly InformationSums?[] sums;
    private readonly double[] totals;
    private DiscreteDistribution? weakBlocks;

    public ErrorFusion(PointBlocks points, int facings, ErrorScale scale, IReadOnlyList<IView> views)
    {
        this.points = points;
        this.facings = facings;
        this.scale = scale;
        sums = [.. points.All.Select((word, block) => word == 0 ? null : new InformationSums(facings).Of(views, block))];
        totals = [.. sums.Select(block => block?.TotalWith(NoCamera, scale) ?? 0)];
    }

    /// <summary>The score of some views, in the memory of one block.</summary>
    public static double Score(PointBlocks points, int facings, ErrorScale scale, IReadOnlyList<IView> views)
    {
        var sums = new InformationSums(facings);
        double total = 0;
        for (int block = 0; block < points.All.Length; block++)
            total += points.All[block] == 0 ? 0 : sums.Of(views, block).TotalWith(NoCamera, scale);
        return Mean(total, points, facings, scale);
    }

    public double ScoreWith(IView view)
    {
        var added = (InformationView)view;
        Span<Vector128<float>> scratch = stackalloc Vector128<float>[InformationView.PerBlock];
        double total = 0;
        for (int block = 0; block < sums.Length; block++)
            total += added.SeesAnyOf(block) ? sums[block]!.TotalWith(added.TermsOf(block, scratch), scale) : totals[block];
        return Mean(total, points, facings, scale);
    }

    /// <summary>A point from a block that is drawn by the score that it lacks.</summary>
    public Vec3? SampleGap(Random random)
    {
        weakBlocks ??= new DiscreteDistribution(
            points.All.Zip(totals, (word, total) => BitOperations.PopCount(word) is > 0 and var count
                ? Math.Max(count * facings - total, 1e-6)
                : 0
            )
        );
        int block = weakBlocks.Draw(random);
        ulong bits = points.All[block];
        for (int skipped = random.Next(BitOperations.PopCount(bits)); skipped > 0; skipped--)
            bits &= bits - 1;
        return points.Positions(block, stackalloc Vec3[PointBlocks.Size])[BitOperations.TrailingZeroCount(bits)];
    }

    /// <summary>A prior gives a little to the unused places of a block too, so they then count as points.</summary>
    private static double Mean(double total, PointBlocks points, int facings, ErrorScale scale) =>
        total / facings / (scale.Prior > 0 ? (long)PointBlocks.Size * points.All.Length : points.Count);
}
