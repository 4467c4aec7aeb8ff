using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Placing;
using CamPlace.Core.Scenes;
using CamPlace.Editing.Plans;
using CamPlace.Editing.Sites;

namespace CamPlace.Editing.Edits;

/// <summary>Takes cameras from one site to the next, after an edit of the config.</summary>
internal static class CameraTransfer
{
    /// <summary>A camera that was on its mount goes to the nearest place on the new one, as out of a new keep-out box.</summary>
    /// <param name="before">The plan as it was before the edit, with the same cameras in the same order.</param>
    public static Change Apply(Change change, EditedPlan before, LiveSite from, LiveSite to)
    {
        List<PlannedCamera> cameras = [];
        List<string> moved = [];
        foreach ((PlannedCamera planned, Camera original) in change.Plan.Cameras.Zip(before.Placed))
        {
            Camera camera = InWorldOf(to.Site.Scene.Axes, planned.Camera, from.Site.Scene.Axes);
            if (from.Rules.IsOnMount(original) && !to.Rules.IsOnMount(camera))
            {
                camera = to.Rules.Confine(camera);
                moved.Add(camera.Name);
            }

            cameras.Add(planned with { Camera = camera });
        }

        string? notice = moved.Count == 0 ? null : $"Moved to the nearest mount: {string.Join(", ", moved)}.";
        return change with { Plan = change.Plan with { Cameras = cameras }, Notice = $"{change.Notice} {notice}".Trim() };
    }

    /// <summary>The world's origin follows the middle of a scene that lies far from zero, and an edit may shift that.</summary>
    private static Camera InWorldOf(SceneAxes axes, Camera camera, SceneAxes old)
    {
        Vec3 position = axes.ToWorld(old.ToScene(camera.Pose.Position));
        return camera with { Pose = WrittenPose.Round(camera.Pose with { Position = position }, axes) };
    }
}
