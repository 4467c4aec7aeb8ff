using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Core.Placing;
using CamPlace.Editing.Plans;
using CamPlace.Editing.Sites;

namespace CamPlace.Editing.Saving;

/// <summary>Makes the plan that editing starts from.</summary>
internal static class PlanLoader
{
    /// <summary>The cameras of a file, if one is given, and the config's pinned cameras that the file does not have.</summary>
    public static EditedPlan Load(Workspace workspace, string? camerasPath)
    {
        if (camerasPath is null && workspace.Live is null)
            return new(workspace.Config, []);

        LiveSite live = workspace.Require();
        Site site = live.Site;
        IReadOnlyList<Camera> given = camerasPath is null ? [] : live.Problem.ReadCameras(camerasPath);
        if (FixedCameras.Doubts(site.Fixed, given).Any())
        {
            throw new InputException(
                $"{camerasPath}: a camera has the name of one in cameras.fixed, but another pose or lens. Rename either."
            );
        }

        HashSet<string> pinned = [.. site.Pinned.Select(camera => camera.Name)];
        IEnumerable<Camera> own = given
            .Where(camera => !site.Fixed.Any(installed => installed.Name == camera.Name))
            .Concat(site.Pinned.ExceptBy(given.Select(camera => camera.Name), camera => camera.Name))
            .Select(camera => camera with { IsFixed = false, Pose = WrittenPose.Round(camera.Pose, site.Scene.Axes) });
        IEnumerable<Camera> named = Placer.Name([.. site.Fixed, .. own]).Skip(site.Fixed.Count);
        return new(workspace.Config, [.. named.Select(camera => new PlannedCamera(camera, pinned.Contains(camera.Name)))]);
    }
}
