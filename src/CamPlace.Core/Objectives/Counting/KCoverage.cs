using CamPlace.Core.Geometry;
using CamPlace.Core.Regions;
using CamPlace.Optimization;

namespace CamPlace.Core.Objectives.Counting;

/// <summary>The share of a target that at least k views hold: the fusion of every objective that only counts.</summary>
internal sealed class KCoverage : IPartialFusion
{
    private readonly ITarget target;
    private readonly BrickTable? beyondOneMore;
    private readonly long earned;
    private readonly long most;

    /// <param name="partialCredit">Whether a sample that j of the k views hold earns j / k, and not nothing.</param>
    public KCoverage(ITarget target, IEnumerable<IView> views, int k = 1, bool partialCredit = false)
    {
        BrickTable[] atMost = Tally.AtMost(target.Samples, [.. views.Cast<VoxelSet>()], k);
        (this.target, Wanting) = (target, atMost[^1]);
        beyondOneMore = k > 1 && !partialCredit ? atMost[^2] : null;
        most = target.Samples.Count * (partialCredit ? k : 1);
        earned = most - (partialCredit ? atMost.Sum(level => level.Count) : Wanting.Count);
    }

    /// <summary>The samples that fewer than k views hold.</summary>
    public BrickTable Wanting { get; }

    public double Score => (double)earned / most;

    public double ScoreWith(IView view) =>
        (double)(earned + Wanting.CountIn((VoxelSet)view) - (beyondOneMore?.CountIn((VoxelSet)view) ?? 0)) / most;

    public Vec3? SampleGap(Random random) => target.Draw(Wanting, random);
}
