using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Optimization;

namespace CamPlace.Core.Objectives;

/// <summary>
/// What a solver maximizes where an objective is flat. While a constellation lacks cameras, that is the objective's guide.
/// Once it is complete, it is the score, with the guide breaking ties far below the digits that results show.
/// </summary>
internal sealed class Steered(IObjective objective, IObjective guide, int cameras) : IObjective
{
    private const double TieBreak = 1e-9;

    public string Name => objective.Name;

    /// <param name="cameras">The size of a complete constellation, with its fixed cameras.</param>
    public static IObjective For(IObjective objective, int cameras) =>
        objective.Guide is { } guide ? new Steered(objective, guide, cameras) : objective;

    public IView Observe(IFootage footage) => objective.Observe(footage);

    public double Fuse(IReadOnlyList<IView> views) =>
        views.Count < cameras ? guide.Fuse(views) : Blend(objective.Fuse(views), guide.Fuse(views));

    public IPartialFusion Given(IReadOnlyList<IView> others) =>
        others.Count + 1 < cameras ? guide.Given(others) : new Vacancy(objective.Given(others), guide.Given(others));

    private static double Blend(double score, double guidance) => score + TieBreak * guidance * (1 - score);

    private sealed class Vacancy(IPartialFusion objective, IPartialFusion guide) : IPartialFusion
    {
        public double ScoreWith(IView view) => Blend(objective.ScoreWith(view), guide.ScoreWith(view));

        public Vec3? SampleGap(Random random) => objective.SampleGap(random);
    }
}
