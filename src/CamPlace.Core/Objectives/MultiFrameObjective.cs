using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Core.Regions;
using CamPlace.Optimization;

namespace CamPlace.Core.Objectives;

/// <summary>An objective for each frame of a scene, combined by the mean or the worst score.</summary>
internal sealed class MultiFrameObjective(IObjective[] frames, FrameRule rule) : IObjective
{
    /// <summary>Among many places the score itself has a slope, so a guide needs only a few of them.</summary>
    private const int PlacesForGuide = 3;

    /// <summary>The names of the objects that roam, if the frames are random places of theirs.</summary>
    public IReadOnlyList<string> Roamers { get; init; } = [];

    public string Name => frames[0].Name;

    private bool IsOverPlaces => Roamers.Count > 0;

    private IEnumerable<IObjective> GuidingFrames =>
        IsOverPlaces && frames[0].Guide?.Weight == 0 ? frames.Take(PlacesForGuide) : frames;

    public ObjectiveTraits Traits
    {
        get
        {
            ObjectiveTraits first = frames[0].Traits;
            string which = rule == FrameRule.Worst ? "at the worst of" : "on average over";
            string what = Roamers switch
            {
                [] => "moments of the movement",
                [var only] => $"random places of “{only}”",
                _ => "random places of all that moves about",
            };

            // A key figure is a mean over the frames under either rule, so only the score takes the condition.
            string meaning = $"{first.Wording.Meaning}, {which} {frames.Length} {what}";
            return first with { IsVoxelUnion = false, Wording = first.Wording with { Meaning = meaning } };
        }
    }

    public Guide? Guide =>
        frames[0].Guide is { } first
            ? first with
            {
                Objective = new MultiFrameObjective([.. GuidingFrames.Select(frame => frame.Guide!.Objective)], rule),
            }
            : null;

    public IObjective? Draft() => WithEachFrame(frame => frame.Draft());

    public IObjective? ForSearch() => WithEachFrame(frame => frame.ForSearch());

    public IObjective InFirstFrame() => frames[0];

    /// <summary>Up to sixteen frames each give a share of the points.</summary>
    public MarginTarget? MarginTarget(int points)
    {
        int used = Math.Min(frames.Length, 16);
        MarginTarget? target = null;
        List<MarginPoint> all = [];
        for (int turn = 0; turn < used; turn++)
        {
            int frame = turn * frames.Length / used;
            target = frames[frame].MarginTarget(points);
            IEnumerable<MarginPoint> share = target?.Points.Where((_, i) => i % used == turn) ?? [];
            all.AddRange(share.Select(point => point.Within(view => ((ViewList)view)[frame])));
        }
        return target is null ? null : target with { Points = all };
    }

    public IView Observe(IFootage footage) => new ViewList([.. frames.Select(frame => frame.Observe(footage))]);

    public double Fuse(IReadOnlyList<IView> views) => Combine(FrameScores(views));

    public IPartialFusion Given(IReadOnlyList<IView> others) =>
        new PartialFusion(this, [.. frames.Select((frame, i) => frame.Given(ViewList.Parts(others, i)))]);

    public IReadOnlyList<Figure> Figures(IReadOnlyList<IView> views, IReadOnlyList<Camera> cameras)
    {
        double[] scores = FrameScores(views);
        int worst = Array.IndexOf(scores, scores.Min());
        string meanLabel = $"Mean of {frames.Length} {(IsOverPlaces ? "places" : "frames")}";
        string worstLabel = IsOverPlaces ? "Worst place" : $"Worst frame (number {worst + 1})";
        IEnumerable<Figure> combined = frames
            .SelectMany((frame, i) => frame.Figures(ViewList.Parts(views, i), cameras))
            .GroupBy(
                figure => figure.Key,
                (_, figures) =>
                    figures.First().TakesMaxOverFrames
                        ? figures.MaxBy(figure => figure.Value)!
                        : figures.First() with
                        {
                            Value = figures.Average(figure => figure.Value),
                        }
            );
        return
        [
            .. combined,
            new("mean_frame_score", meanLabel, scores.Average(), Figure.Share),
            new("worst_frame_score", worstLabel, scores[worst], Figure.Share),
        ];
    }

    public VoxelMask? Unobserved(IReadOnlyList<IView> views) => frames[0].Unobserved(ViewList.Parts(views, 0));

    public IEnumerable<TargetPoint> UnobservedPoints(IReadOnlyList<IView> views) =>
        frames[0].UnobservedPoints(ViewList.Parts(views, 0));

    public double[] FrameScores(IReadOnlyList<IView> views) =>
        [.. frames.Select((frame, i) => frame.Fuse(ViewList.Parts(views, i)))];

    private MultiFrameObjective? WithEachFrame(Func<IObjective, IObjective?> replace) =>
        replace(frames[0]) is { } first
            ? new([first, .. frames.Skip(1).Select(frame => replace(frame)!)], rule) { Roamers = Roamers }
            : null;

    private double Combine(ReadOnlySpan<double> scores)
    {
        double sum = 0;
        double worst = 1;
        foreach (double score in scores)
        {
            sum = sum + score;
            worst = Math.Min(worst, score);
        }
        return rule == FrameRule.Worst ? worst : sum / scores.Length;
    }

    private sealed class PartialFusion(MultiFrameObjective objective, IPartialFusion[] frames) : IPartialFusion
    {
        public double ScoreWith(IView view)
        {
            Span<double> scores = frames.Length <= 1024 ? stackalloc double[frames.Length] : new double[frames.Length];
            for (int i = 0; i < frames.Length; i++)
                scores[i] = frames[i].ScoreWith(((ViewList)view)[i]);
            return objective.Combine(scores);
        }

        public Vec3? SampleGap(Random random) => frames[random.Next(frames.Length)].SampleGap(random);
    }
}
