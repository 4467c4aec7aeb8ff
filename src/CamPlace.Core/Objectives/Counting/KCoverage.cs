using CamPlace.Core.Geometry;
using CamPlace.Core.Regions;
using CamPlace.Optimization;

namespace CamPlace.Core.Objectives.Counting;

/// <summary>Some views, counted on the samples of a target.</summary>
internal interface ICoverage : IPartialFusion
{
    /// <summary>The samples that too few views hold.</summary>
    BrickTable Uncovered { get; }

    double Score { get; }
}

/// <summary>The share of a target that at least k views hold: the fusion of every objective that only counts views.</summary>
internal sealed class KCoverage : ICoverage
{
    private readonly ITarget target;

    /// <summary>The samples that one more view would still leave short of k; null if k is 1 or with partial credit.</summary>
    private readonly BrickTable? shortByTwoOrMore;
    private readonly long credit;
    private readonly long mostCredit;

    /// <param name="partialCredit">Whether a sample that j of the k views hold earns j / k, and not nothing.</param>
    /// <param name="subset">The samples that count, if not all.</param>
    public KCoverage(ITarget target, IEnumerable<IView> views, int k = 1, bool partialCredit = false, BrickTable? subset = null)
    {
        BrickTable samples = subset ?? target.Samples;
        BrickTable[] atMost = ViewCounter.AtMost(samples, [.. views.Cast<VoxelSet>()], k);
        this.target = target;
        Uncovered = atMost[^1];
        shortByTwoOrMore = k > 1 && !partialCredit ? atMost[^2] : null;
        mostCredit = samples.Count * (partialCredit ? k : 1);
        credit = mostCredit - (partialCredit ? atMost.Sum(level => level.Count) : Uncovered.Count);
    }

    /// <summary>The samples that fewer than k views hold.</summary>
    public BrickTable Uncovered { get; }

    public double Score => (double)credit / mostCredit;

    public double ScoreWith(IView view) =>
        (double)(credit + Uncovered.CountIn((VoxelSet)view) - (shortByTwoOrMore?.CountIn((VoxelSet)view) ?? 0)) / mostCredit;

    public Vec3? SampleGap(Random random) => target.Draw(Uncovered, random);
}
