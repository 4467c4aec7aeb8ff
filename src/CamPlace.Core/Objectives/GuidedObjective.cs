using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Optimization;

namespace CamPlace.Core.Objectives;

/// <summary>
/// A second objective over the same views. It breaks ties where the real score is flat, such as k-coverage with fewer than k
/// cameras.
/// </summary>
/// <param name="BreaksTies">Whether it breaks ties in a complete constellation at any score, and not only at zero.</param>
internal sealed record Guide(IObjective Objective, bool BreaksTies = false)
{
    /// <summary>
    /// The share of the score that a guide of zero takes away. A search on samples that it could fit too closely uses this to
    /// prefer constellations that the smoother guide also favours.
    /// </summary>
    public double Weight { get; init; }
}

/// <summary>
/// What a solver maximizes in place of an objective that has a guide. While a constellation lacks cameras, that is the
/// guide's score. Once it is complete, it is the objective's, with ties broken far below the digits that results show,
/// and lowered by <see cref="Guide.Weight"/>.
/// </summary>
internal sealed class GuidedObjective(IObjective objective, Guide guide, int cameras) : IObjective
{
    private const double TieBreakWeight = 1e-9;

    public string Name => objective.Name;

    /// <param name="cameras">The size of a complete constellation, with its fixed cameras.</param>
    public static IObjective For(IObjective objective, int cameras) =>
        objective.Guide is { } guide ? new GuidedObjective(objective, guide, cameras) : objective;

    public IView Observe(IFootage footage) => objective.Observe(footage);

    public double Fuse(IReadOnlyList<IView> views)
    {
        if (views.Count < cameras)
            return guide.Objective.Fuse(views);
        double score = objective.Fuse(views);
        return IsFlat(score) ? Blend(score, guide.Objective.Fuse(views)) : score;
    }

    public IPartialFusion Given(IReadOnlyList<IView> others)
    {
        if (others.Count + 1 < cameras)
            return guide.Objective.Given(others);
        IView[] kept = [.. others];
        return new PartialFusion(this, objective.Given(kept), new(() => guide.Objective.Given(kept)));
    }

    private double Blend(double score, double guideScore) =>
        score * (1 - guide.Weight * (1 - guideScore)) + TieBreakWeight * guideScore * (1 - score);

    private bool IsFlat(double score) => score == 0 || guide.BreaksTies;

    private sealed class PartialFusion(GuidedObjective guided, IPartialFusion objective, Lazy<IPartialFusion> guide)
        : IPartialFusion
    {
        public double ScoreWith(IView view)
        {
            double score = objective.ScoreWith(view);
            return guided.IsFlat(score) ? guided.Blend(score, guide.Value.ScoreWith(view)) : score;
        }

        public Vec3? SampleGap(Random random) => objective.SampleGap(random);
    }
}
