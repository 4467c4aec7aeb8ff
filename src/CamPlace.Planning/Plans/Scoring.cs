using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Imaging;
using CamPlace.Core.Placing;

namespace CamPlace.Planning;

/// <summary>Scores given cameras.</summary>
internal static class Scoring
{
    public static Plan Evaluate(
        LoadedProblem problem,
        IReadOnlyList<Camera> cameras,
        Tolerance? tolerance,
        CancellationToken cancellation
    )
    {
        Site site = problem.Site;
        using var renderer = new InterruptibleRenderer(problem.Renderer(cancellation), cancellation);
        Placement placement = Abandonable.Run(() => Placer.Evaluate(site, renderer, cameras), cancellation);
        CheckFailures(site, placement.Cameras.Count);
        string[] doubts =
        [
            .. site.Objective.Traits.Warnings,
            .. FixedCameras.Doubts(site.Fixed, cameras),
            .. Placer.Doubts(site, renderer, placement.Cameras),
        ];
        placement = WithWarnings(placement with { Warnings = site.Doubts }, doubts, problem.Log);
        placement = Abandonable.Run(() => WithInstalledScore(placement, renderer, cancellation), cancellation);
        placement = placement with { Blind = Abandonable.Run(() => Blind(site, placement, renderer), cancellation) };

        ToleranceSummary? installed = tolerance is null ? null : Abandonable.Run(() => Measure(tolerance), cancellation);
        return new(problem, placement) { Tolerance = installed };

        ToleranceSummary Measure(Tolerance errors)
        {
            Spread scores = errors.Measure(site, placement.Cameras, renderer, cancellation);
            return new(errors.PositionM, errors.AngleDeg, errors.Trials, errors.Seed, scores);
        }
    }

    /// <summary>Refuses to plan for the failure of every camera, which leaves any constellation a score of zero.</summary>
    public static void CheckFailures(Site site, int cameras)
    {
        int failures = site.Config.Objective.SurviveFailures;
        if (failures > 0 && failures >= cameras)
        {
            throw new ConfigException(
                "objective.survive_failures",
                $"no camera is left when {failures} of {cameras} fail. Place at least {failures + 1}."
            );
        }
    }

    /// <summary>Adds and logs some warnings, with any about privacy, calibration or a score of zero.</summary>
    public static Placement WithWarnings(Placement placement, IEnumerable<string> doubts, PlanLog log)
    {
        string?[] own = [Placer.WhyZero(placement), placement.Calibration?.Warning];
        IEnumerable<string?> all = [.. Placer.PrivacyWarnings(placement), .. CalibrationDoubts.Of(placement), .. doubts, .. own];
        string[] added = [.. all.OfType<string>().Except(placement.Warnings)];
        Array.ForEach(added, log.Warn);
        return placement with { Warnings = [.. placement.Warnings, .. added] };
    }

    /// <param name="site">It has the mounts and models that more cameras could use.</param>
    public static BlindSplit? Blind(Site site, Placement placement, IRenderer renderer) =>
        placement.Score < 1 ? BlindSplit.Estimate(site, placement.Cameras, renderer) : null;

    public static Placement WithInstalledScore(Placement placement, IRenderer renderer, CancellationToken cancellation) =>
        placement with
        {
            AsInstalled = InstalledScore.Measure(placement.Site, placement.Cameras, renderer, cancellation),
        };
}
