using System.Runtime.CompilerServices;
using CamPlace.Core.Geometry;
using CamPlace.Optimization;

namespace CamPlace.Core.Objectives.Paths;

/// <summary>
/// How well one camera observes each sample. A quality q is kept as the whole number nearest to −4096 log₂(1 − q),
/// so that the product of 1 − q over cameras is a sum, which is exact in any order.
/// </summary>
internal sealed class PathView(ushort[] levels) : IView
{
    public const int StepsPerHalving = 4096;

    public long Bytes => 56 + 2L * levels.Length;

    public ReadOnlySpan<ushort> Levels => levels;

    public static ushort Level(float quality) =>
        (ushort)Math.Min(ushort.MaxValue, 0.5f - StepsPerHalving * MathF.Log2(1 - Math.Min(quality, 1)));
}

/// <summary>How well some cameras together observe each sample: 1 − ∏ (1 − q).</summary>
internal sealed class Observability : IPartialFusion
{
    /// <summary>The quality of each level. The highest stands for 1.</summary>
    private static readonly float[] Qualities =
    [
        .. Enumerable.Range(0, ushort.MaxValue).Select(level => 1 - float.Exp2(-(float)level / PathView.StepsPerHalving)),
        1,
    ];

    private readonly PathSample[] samples;
    private readonly double[] weights;
    private readonly ushort[] levels;
    private DiscreteDistribution? gaps;

    /// <param name="weights">For each sample.</param>
    public Observability(PathSample[] samples, double[] weights, IReadOnlyList<IView> views)
    {
        this.samples = samples;
        this.weights = weights;
        levels = new ushort[samples.Length];
        foreach (PathView view in views.Cast<PathView>())
        {
            for (int i = 0; i < levels.Length; i++)
                levels[i] = Add(levels[i], view.Levels[i]);
        }
    }

    public double Score => ScoreWith(new PathView(new ushort[levels.Length]));

    public double this[int sample] => Qualities[levels[sample]];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double ScoreWith(IView view)
    {
        ReadOnlySpan<ushort> added = ((PathView)view).Levels;
        double sum = 0;
        double totalWeight = 0;
        for (int i = 0; i < levels.Length; i++)
        {
            sum = sum + weights[i] * Qualities[Add(levels[i], added[i])];
            totalWeight = totalWeight + weights[i];
        }
        return sum / totalWeight;
    }

    public Vec3? SampleGap(Random random)
    {
        gaps ??= new(weights.Select((weight, i) => weight * (1 - this[i])));
        return gaps.Total > 0 ? (Vec3)samples[gaps.Draw(random)].Position : null;
    }

    private static ushort Add(ushort a, ushort b) => (ushort)Math.Min(a + b, ushort.MaxValue);
}
