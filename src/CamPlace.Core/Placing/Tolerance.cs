using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Core.Scenes;
using CamPlace.Optimization;

namespace CamPlace.Core.Placing;

/// <summary>How the score is distributed over the trials of a <see cref="Tolerance"/>.</summary>
/// <param name="Percentile5">The score that 19 of 20 installations reach.</param>
public sealed record Spread(double Mean, double StandardDeviation, double Min, double Percentile5, double Median, double Max);

/// <summary>How far from the plan an installer may mount each camera.</summary>
/// <param name="PositionM">A camera ends up anywhere within this distance, but never behind a surface.</param>
/// <param name="AngleDeg">Its yaw, pitch and roll are each off by up to this.</param>
public sealed record Tolerance(double PositionM = 0.03, double AngleDeg = 2, int Trials = 200, int Seed = 1)
{
    private const int MaxTrials = 100_000;
    private const int ViewsPerBatch = 64;

    /// <summary>Nearer than this, a renderer may clip a surface away and let the camera look through it.</summary>
    private const double LeastGap = 0.005;

    /// <summary>Scores many installations with random errors. Fixed cameras are in place already, and have none.</summary>
    /// <exception cref="InputException">A tolerance or the number of trials is out of range.</exception>
    public Spread Measure(Site site, IReadOnlyList<Camera> cameras, IRenderer renderer, CancellationToken cancellation = default)
    {
        Check();
        TriangleTree surfaces =
            site.Surfaces?.Tree ?? new([.. site.Scene.Meshes(Role.Static), .. site.Scene.Meshes(Role.Transparent)]);
        IView[] installed = renderer.Render([.. cameras.Where(camera => camera.IsFixed)], site.Objective.Observe);
        Camera[] planned = [.. cameras.Where(camera => !camera.IsFixed)];
        var random = new Random(Seed);

        List<double> scores = [];
        int trialsPerBatch = 1 + ViewsPerBatch / (1 + planned.Length * site.Scene.FrameCount);
        foreach (int[] batch in Enumerable.Range(0, Trials).Chunk(trialsPerBatch))
        {
            cancellation.ThrowIfCancellationRequested();
            Camera[] mounted =
            [
                .. batch.SelectMany(_ => planned).Select(camera => camera with { Pose = Disturb(camera.Pose, surfaces, random) }),
            ];
            IView[] views = renderer.Render(mounted, site.Objective.Observe);
            scores.AddRange(
                batch.Select((_, i) => site.Objective.Fuse([.. installed, .. views.AsSpan(i * planned.Length, planned.Length)]))
            );
        }

        scores.Sort();
        double mean = scores.Average();
        double deviation = Math.Sqrt(scores.Sum(score => (score - mean) * (score - mean)) / (Trials - 1));
        double median = (scores[(Trials - 1) / 2] + scores[Trials / 2]) / 2;
        return new(mean, deviation, scores[0], scores[Trials / 20], median, scores[^1]);
    }

    private void Check()
    {
        if (PositionM is not (>= 0 and <= 10))
            throw new InputException($"tolerance: a position error of {PositionM} m is out of range. Give 0 to 10 metres.");
        if (AngleDeg is not (>= 0 and <= 90))
            throw new InputException($"tolerance: an angle error of {AngleDeg}° is out of range. Give 0 to 90 degrees.");
        if (Trials is < 2 or > MaxTrials)
            throw new InputException($"tolerance: {Trials} trials are out of range. Give 2 to {MaxTrials}.");
    }

    private Pose Disturb(Pose pose, TriangleTree surfaces, Random random)
    {
        Vec3 offset;
        do offset = new(Signed(), Signed(), Signed());
        while (offset.Length is > 1 or 0);

        double shift = PositionM * offset.Length;
        double angle = double.DegreesToRadians(AngleDeg);
        if (surfaces.Cast(pose.Position, offset.Normalized(), shift + LeastGap) is { } wall)
            shift = Math.Max(0, wall.Distance - LeastGap);
        return new(
            pose.Position + offset.Normalized() * shift,
            pose.Yaw + angle * Signed(),
            pose.Pitch + angle * Signed(),
            pose.Roll + angle * Signed()
        );

        double Signed() => 2 * random.NextDouble() - 1;
    }
}
