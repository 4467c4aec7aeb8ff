using CamPlace.Core.Calibrating;
using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Core.Objectives;
using CamPlace.Core.Objectives.Margins;
using CamPlace.Core.Rigs;
using CamPlace.Optimization;

namespace CamPlace.Core.Placing;

/// <summary>Scores a constellation as it will be written, and says what each camera adds.</summary>
public static class Placer
{
    /// <param name="cameras">The site's fixed cameras are added, except those that are among these.</param>
    public static Placement Evaluate(Site site, IRenderer renderer, IReadOnlyList<Camera> cameras)
    {
        IEnumerable<Camera> all = FixedCameras.Join(site.Fixed, cameras);
        IReadOnlyList<Camera> written = Name([
            .. all.Select(camera => camera with { Pose = WrittenPose.Round(camera.Pose, site.Scene.Axes) }),
        ]);
        IObjective objective = site.Objective;
        IView[] views = renderer.Render(written, objective.Observe);
        double score = objective.Fuse(views);
        double[] contributions = [.. views.Select((_, i) => score - objective.Fuse([.. views[..i], .. views[(i + 1)..]]))];

        // An error is infinite where nothing locates a point, and a result cannot hold that.
        Figure[] figures = [.. objective.Figures(views, written).Where(figure => !double.IsInfinity(figure.Value))];
        return new(site, written, score, contributions, figures, renderer.Name)
        {
            Calibration = objective.Traits.Board is { } board && written.Count > 1
                ? CalibrationCheck.Run(board, site.Region, renderer, written)
                : null,
            Privacy = site.Privacy?.Measure(written) ?? [],
            Margin = MarginFigures.Of(objective, views, written),
            Roam = site.Roaming is var (places, _)
                ? RoamScores.Of(places, objective.FrameScores(views), site.Config.Objective.Frames)
                : null,
        };
    }

    /// <summary>The score alone of some cameras, with the site's fixed ones.</summary>
    public static double Score(Site site, IRenderer renderer, IReadOnlyList<Camera> cameras)
    {
        Camera[] written = [.. cameras.Select(camera => camera with { Pose = WrittenPose.Round(camera.Pose, site.Scene.Axes) })];
        return site.Objective.Fuse(renderer.Render([.. site.Fixed, .. written], site.Objective.Observe));
    }

    /// <summary>
    /// Calls the cameras that have no name cam1, cam2 and so on, passing over names that are taken.
    /// A camera with the name of an earlier one gets a number after it.
    /// </summary>
    public static IReadOnlyList<Camera> Name(IReadOnlyList<Camera> cameras) => CameraNames.Complete(cameras);

    /// <summary>Cameras drawn evenly from the mounts, each aimed at an evenly drawn point of the region's box.</summary>
    public static IReadOnlyList<Camera> Probes(Site site, int count, int seed)
    {
        var random = new Random(seed);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(i => site.Groups[i % site.Groups.Count])
                .Select(group => new Camera(
                    group.Model,
                    Pose.LookingAt(group.Mount.Sample(random), site.Region.Grid.Bounds.Sample(random))
                )),
        ];
    }

    /// <summary>What looks wrong about given cameras, a sentence each. It catches wrong units, axes and signs.</summary>
    public static IEnumerable<string> Doubts(Site site, IRenderer renderer, IReadOnlyList<Camera> cameras)
    {
        foreach ((Camera camera, (long seen, string? aim)) in cameras.Zip(new AimCheck(site, renderer).Examine(cameras)))
        {
            if (site.Obstruction(camera.Pose.Position) is { } obstruction)
                yield return $"{camera.Name} {obstruction}.";
            if (aim is not null)
                yield return $"{camera.Name} {aim}";
            else if (seen == 0)
                yield return $"{camera.Name} sees nothing of the region. "
                    + "Check its angles, and that its position is in the scene's units and axes.";
        }
        foreach (string conflict in new SizeRule(site).Explain(cameras))
            yield return conflict;
    }

    /// <summary>What to say of a search that could not keep its cameras apart; nothing for any other.</summary>
    public static IEnumerable<string> Crowding(Placement placement)
    {
        var rule = new SizeRule(placement.Site);
        IReadOnlyList<Camera> cameras = placement.Cameras;
        bool isKept = !cameras.Any(placed =>
            !placed.IsFixed && cameras.Any(other => !ReferenceEquals(other, placed) && rule.AreInConflict(placed, other))
        );
        const string NoRoom =
            "the mount has no room to keep these cameras apart, so they were placed as if they had no size. "
            + "Widen the mount, use fewer cameras, or set cameras.size_m.";
        return isKept ? [] : [NoRoom, .. rule.Explain(cameras)];
    }

    /// <summary>A sentence for each privacy zone that is seen.</summary>
    public static IEnumerable<string> PrivacyWarnings(Placement placement) =>
        placement.Privacy.Select(zone => zone.Warning).OfType<string>();

    /// <summary>The demand of the objective that most likely leaves a constellation with no score at all; null if none.</summary>
    public static string? WhyZero(Placement placement)
    {
        ObjectiveConfig objective = placement.Site.Config.Objective;
        int cameras = placement.Cameras.Count - objective.SurviveFailures;
        int needed = placement.Site.Objective.Traits.CamerasPerPoint;
        string left = objective.SurviveFailures > 0 ? " left after the failures" : "";
        return placement.Score > 0 ? null
            : cameras < needed ? $"the score is 0, as a point needs {needed} cameras and there are {cameras}{left}. Add cameras."
            : objective.AngleDeg is { } angles && IsSeenTwice(placement) ? WhyNoAngle(placement, angles)
            : placement.Calibration is { Pairs.Count: 0 }
                ? "the score is 0: no two cameras see the same part of the region. Turn them toward the same place."
            : objective.Subject is not null
                ? "the score is 0: no place has the whole of objective.subject in the images of two cameras. "
                    + "Use a wider lens, a farther mount or a smaller subject."
            : objective.Zones?.Any(zone => zone.MaxDownwardDeg is not null) == true
                ? "the score is 0: no camera sees a zone within its angles and as sharply as it asks. Check its facing, which "
                    + "points toward the cameras, and allow lower or farther mounts, wider angles or a narrower lens."
            : objective.MinPxPerM is not null
                ? "the score is 0: nothing is seen as sharply as objective.min_px_per_m asks. "
                    + "Lower it, or use more pixels, a narrower lens or a nearer mount."
            : null;
    }

    /// <summary>Explains a score of zero, if its cause is that the region cannot be seen at all.</summary>
    /// <exception cref="ConfigException">No voxel is seen from the mounts.</exception>
    public static void CheckRegionIsVisible(Site site, IRenderer renderer)
    {
        const int Tries = 256;
        Camera[] probes =
        [
            .. Probes(site, Tries, seed: 1)
                .Select(
                    (probe, i) =>
                        probe with
                        {
                            Pose = probe.Pose with { Pitch = site.Groups[i % site.Groups.Count].Pitch.Clamp(probe.Pose.Pitch) },
                        }
                ),
        ];
        if (new AimCheck(site, renderer).VoxelsSeen(probes).All(count => count == 0))
        {
            throw new ConfigException(
                "region",
                $"nothing of it can be seen from the mount, in the search or from {Tries} more poses. "
                    + "Check that no wall stands between the two, and that cameras.range and cameras.pitch_deg reach it; "
                        + "'camplace inspect' shows both."
            );
        }
    }

    private static bool IsSeenTwice(Placement placement) =>
        placement.Figures.Any(figure => figure is { Key: "seen_twice_share", Value: > 0 });

    private static string WhyNoAngle(Placement placement, Interval angles)
    {
        string found = placement.Margin.FirstOrDefault(figure => figure.Key == "median_angle_deg") is { } median
            ? FormattableString.Invariant($" They meet at about {median.Value:0}°.")
            : "";
        string wanted = FormattableString.Invariant($"{angles.Min}° to {angles.Max}°");
        return $"the score is 0: two cameras see some of the region, but their rays never meet at the {wanted} of "
            + $"objective.angle_deg.{found} Move the cameras, widen the angles, or set objective.type to accuracy.";
    }
}
