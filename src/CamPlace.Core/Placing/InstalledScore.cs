using CamPlace.Core.Cameras;
using CamPlace.Core.Imaging;

namespace CamPlace.Core.Placing;

/// <summary>What a plan scores once it is mounted with the default <see cref="Tolerance"/>.</summary>
/// <param name="Score">The median of the trials.</param>
public sealed record InstalledScore(double Score, double Worst, int Trials, double PositionM, double AngleDeg)
{
    /// <summary>Every plan gets this figure, so its trials are limited to about this many images.</summary>
    private const int MostImages = 250;

    /// <summary>Few are enough where views are costly: errors even out over many cameras and frames.</summary>
    private const int LeastTrials = 3;

    private const int MostTrials = 41;

    public static InstalledScore Measure(
        Site site,
        IReadOnlyList<Camera> cameras,
        IRenderer renderer,
        CancellationToken cancellation = default
    )
    {
        int images = Math.Max(1, cameras.Count) * site.Scene.FrameCount;
        var tolerance = new Tolerance { Trials = Math.Clamp(MostImages / images, LeastTrials, MostTrials) };
        Spread scores = tolerance.Measure(site, cameras, renderer, cancellation);
        return new(scores.Median, scores.Min, tolerance.Trials, tolerance.PositionM, tolerance.AngleDeg);
    }
}
