using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Placing;
using CamPlace.Core.Scenes;

namespace CamPlace.Editing.Plans;

/// <summary>Puts a plan's counts and pins into its config, so that a command can repeat the editor's search.</summary>
internal static class PlanConfigs
{
    /// <summary>The config that places as many cameras as the plan has, and keeps those that are pinned.</summary>
    public static Config ToSave(EditedPlan plan, Site site) =>
        plan.Cameras.Count == 0 ? plan.Config : ToSearch(plan, site, UnpinnedCounts(plan, site));

    /// <param name="counts">How many cameras of each of the site's models to place, besides the pinned ones.</param>
    public static Config ToSearch(EditedPlan plan, Site site, IReadOnlyList<int> counts)
    {
        CamerasConfig counted = WithCounts(plan.Config.Cameras, i => counts[i] + CountOf(site.Models[i], plan.Pinned));
        FixedCameraConfig[] pinned = [.. plan.Pinned.Select(camera => Describe(camera, site))];
        return plan.Config with { Cameras = counted with { Pinned = pinned.Length > 0 ? pinned : null } };
    }

    /// <summary>A site has no mount for a model whose count is zero, but the user may choose any model.</summary>
    public static Config WithEveryModel(Config config) =>
        config.Cameras.Models is { Count: > 1 } ? config with { Cameras = WithCounts(config.Cameras, _ => 1) } : config;

    /// <summary>How many cameras of each model a search should place: the unpinned ones, or else the config's.</summary>
    public static int[] SuggestedCounts(EditedPlan plan, Site site) =>
        plan.Cameras.Count > 0 ? UnpinnedCounts(plan, site)
        : plan.Config.Cameras.Models is { Count: > 1 } models ? [.. models.Select(model => model.Count ?? 1)]
        : [site.Groups[0].Count];

    private static int[] UnpinnedCounts(EditedPlan plan, Site site) =>
        [.. site.Models.Select(model => CountOf(model, plan.Placed) - CountOf(model, plan.Pinned))];

    private static int CountOf(CameraModel model, IEnumerable<Camera> cameras) =>
        cameras.Count(camera => camera.Model.Name == model.Name);

    private static CamerasConfig WithCounts(CamerasConfig cameras, Func<int, int> countOfModel) =>
        cameras.Models is { } models
            ? cameras with { Count = null, Models = [.. models.Select((model, i) => model with { Count = countOfModel(i) })] }
            : cameras with { Count = countOfModel(0) };

    private static FixedCameraConfig Describe(Camera camera, Site site)
    {
        SceneAxes axes = site.Scene.Axes;
        CameraGroup group = new HandPlacing(site).GroupOf(camera);
        bool hasDefaultRoll = camera.Pose.Roll == 0 && group.Orientation != Orientation.Portrait;
        return new()
        {
            Name = camera.Name,
            Position = WrittenPose.Position(camera.Pose.Position, axes),
            YawDeg = WrittenPose.Degrees(camera.Pose.Yaw),
            PitchDeg = WrittenPose.Degrees(camera.Pose.Pitch),
            RollDeg = hasDefaultRoll ? null : WrittenPose.Degrees(camera.Pose.Roll),
            Model = site.Config.Cameras.Models is null ? null : camera.Model.Name,
            FovDeg = group.Zoom is null ? null : double.RadiansToDegrees(camera.Model.Lens.FieldOfView),
        };
    }
}
