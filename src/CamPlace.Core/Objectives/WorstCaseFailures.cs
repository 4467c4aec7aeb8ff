using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Core.Regions;
using CamPlace.Optimization;

namespace CamPlace.Core.Objectives;

/// <summary>Another objective's lowest score over all ways for a given number of cameras to fail.</summary>
internal sealed class WorstCaseFailures(IObjective objective, int failures) : IObjective
{
    /// <summary>Each way to fail costs a fusion of its own, in time and in memory.</summary>
    private const int MostWaysToFail = 300;

    public string Name => objective.Name;

    public ObjectiveTraits Traits
    {
        get
        {
            ObjectiveTraits working = objective.Traits;
            string condition = failures == 1 ? "even if any one camera fails" : $"even if any {failures} cameras fail";
            return working with { IsVoxelUnion = false, Wording = working.Wording.With(condition) };
        }
    }

    // Moving a camera leaves the score as it is whenever that camera's own failure is the worst.
    public Guide Guide => new(objective.Guide?.Objective ?? objective, BreaksTies: true);

    public IObjective? Draft() => objective.Draft() is { } draft ? new WorstCaseFailures(draft, failures) : null;

    public IObjective? ForSearch() => objective.ForSearch() is { } sampled ? new WorstCaseFailures(sampled, failures) : null;

    public IObjective InFirstFrame() => new WorstCaseFailures(objective.InFirstFrame(), failures);

    public MarginTarget? MarginTarget(int points) =>
        objective.MarginTarget(points) is { } target
            ? target with
            {
                Points = [.. target.Points.Select(point => point with { Cameras = point.Cameras + failures })],
            }
            : null;

    public double[] FrameScores(IReadOnlyList<IView> views) => objective.FrameScores([.. WorstCase(views).Select(i => views[i])]);

    public IView Observe(IFootage footage) => objective.Observe(footage);

    public double Fuse(IReadOnlyList<IView> views) => Survivors(views, failures).Min(objective.Fuse);

    public IPartialFusion Given(IReadOnlyList<IView> others) =>
        new PartialFusion(
            Survivors(others, failures - 1).Min(objective.Fuse),
            others.Count < failures ? [objective.Given([])] : [.. Survivors(others, failures).Select(objective.Given)]
        );

    /// <summary>The figures of the cameras that are left after the worst failure.</summary>
    public IReadOnlyList<Figure> Figures(IReadOnlyList<IView> views, IReadOnlyList<Camera> cameras)
    {
        int[] left = WorstCase(views);
        return
        [
            new("score_without_failures", "Score with every camera working", objective.Fuse(views), Figure.Share),
            .. objective
                .Figures([.. left.Select(i => views[i])], [.. left.Select(i => cameras[i])])
                .Select(figure => figure with { Label = $"{figure.Label}, after the worst failure" }),
        ];
    }

    public VoxelMask? Unobserved(IReadOnlyList<IView> views) => objective.Unobserved([.. WorstCase(views).Select(i => views[i])]);

    public IEnumerable<TargetPoint> UnobservedPoints(IReadOnlyList<IView> views) =>
        objective.UnobservedPoints([.. WorstCase(views).Select(i => views[i])]);

    /// <summary>Every way to leave out <paramref name="lost"/> of the items, or all of them if there are no more.</summary>
    private static IEnumerable<T[]> Survivors<T>(IReadOnlyList<T> items, int lost, int first = 0)
    {
        if (Enumerable.Range(0, lost).Aggregate(1.0, (ways, i) => ways * (items.Count - i) / (i + 1)) > MostWaysToFail)
        {
            throw new ConfigException(
                "objective.survive_failures",
                $"so many cameras can fail in more than {MostWaysToFail} "
                    + "ways. The limit is 300 cameras for one failure, 25 for two and 13 for three: lower either number."
            );
        }
        if (lost == 0 || lost >= items.Count)
            return [lost == 0 ? [.. items] : []];
        return Enumerable
            .Range(first, items.Count - lost + 1 - first)
            .SelectMany(failed => Survivors([.. items.Where((_, i) => i != failed)], lost - 1, failed));
    }

    private int[] WorstCase(IReadOnlyList<IView> views) =>
        Survivors([.. Enumerable.Range(0, views.Count)], failures)
            .MinBy(left => objective.Fuse([.. left.Select(i => views[i])]))!;

    /// <param name="ifItFails">The worst score when the new camera is among those that fail.</param>
    /// <param name="ifItWorks">The partial fusion of the remaining cameras, for each failure among the others.</param>
    private sealed class PartialFusion(double ifItFails, IPartialFusion[] ifItWorks) : IPartialFusion
    {
        public double ScoreWith(IView view)
        {
            double worst = ifItFails;
            foreach (IPartialFusion survivors in ifItWorks)
                worst = Math.Min(worst, survivors.ScoreWith(view));
            return worst;
        }

        public Vec3? SampleGap(Random random) => ifItWorks[random.Next(ifItWorks.Length)].SampleGap(random);
    }
}
