using System.Runtime.Intrinsics;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Optimization;

namespace CamPlace.Core.Objectives.Margins;

/// <summary>An objective whose ties are broken by a margin. No margin outweighs one voxel of the largest region.</summary>
internal sealed class MarginObjective(IObjective objective, Margin margin) : IObjective
{
    /// <summary>The decimals of a score that the margin leaves as they are.</summary>
    public const int ScoreDigits = 8;

    private const double Weight = 1e-9;

    public string Name => objective.Name;

    public IView Observe(IFootage footage)
    {
        IView view = objective.Observe(footage);
        return new View(view, margin.TermsOf(footage.Camera, view));
    }

    public double Fuse(IReadOnlyList<IView> views) =>
        objective.Fuse(Inner(views)) + Weight * margin.With(Sum(views), margin.Sum([]));

    public IPartialFusion Given(IReadOnlyList<IView> others) =>
        new PartialFusion(objective.Given(Inner(others)), margin, Sum(others));

    private static IView[] Inner(IReadOnlyList<IView> views) => [.. views.Select(view => ((View)view).Inner)];

    private Vector128<float>[] Sum(IReadOnlyList<IView> views) => margin.Sum(views.Select(view => ((View)view).Terms));

    private sealed record View(IView Inner, Vector128<float>[] Terms) : IView
    {
        public long Bytes => Inner.Bytes + 16L * Terms.Length;
    }

    private sealed class PartialFusion(IPartialFusion inner, Margin margin, Vector128<float>[] sums) : IPartialFusion
    {
        private DiscreteDistribution? weakPoints;

        public double ScoreWith(IView view) =>
            inner.ScoreWith(((View)view).Inner) + Weight * margin.With(sums, ((View)view).Terms);

        /// <summary>A point that is not covered, or else one with little margin.</summary>
        public Vec3? SampleGap(Random random)
        {
            if (inner.SampleGap(random) is { } gap)
                return gap;
            weakPoints ??= new DiscreteDistribution(margin.OfEachPoint(sums).Select(measure => Math.Pow(1 - measure, 2)));
            return margin.Target.Points[weakPoints.Draw(random)].Position;
        }
    }
}
