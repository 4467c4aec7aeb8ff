using System.ComponentModel;
using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;

namespace CamPlace.Core.Placing;

/// <summary>Holds cameras that a person places to the limits and rules that a search keeps.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class HandPlacing(Site site)
{
    /// <summary>More than the rounding of a result or a printed table.</summary>
    private const double OnMountM = 2e-3;

    /// <summary>A camera with a group's model and orientation. Its pose has yet to be confined.</summary>
    public static Camera AsOneOf(CameraGroup group, Camera camera)
    {
        double roll = group.Orientation switch
        {
            Orientation.Landscape => 0,
            Orientation.Portrait => Math.PI / 2,
            _ => camera.Pose.Roll,
        };
        return camera with { Model = group.Model, Pose = camera.Pose with { Roll = roll } };
    }

    /// <summary>The nearest camera that its model's mount, angles and zoom allow, rounded as it will be written.</summary>
    /// <param name="fieldOfView">What to set a zoom lens to, in radians. Other lenses stay as they are.</param>
    public Camera Confine(Camera camera, double? fieldOfView = null)
    {
        CameraGroup group = GroupOf(camera);
        var variables = new CameraVariables(group, positionScale: 1);
        (Vec3 position, double yaw, double pitch, double roll) = camera.Pose;
        var asked = new CameraSetting(position, yaw, pitch, fieldOfView ?? camera.Model.Lens.FieldOfView, Portrait: 0);
        CameraSetting allowed = variables.Snap(variables.Setting(variables.Values(asked)));
        Camera confined = variables.Camera(variables.Values(allowed));
        return camera with
        {
            Model = group.Zoom is not null && fieldOfView is not null ? confined.Model : camera.Model,
            Pose = WrittenPose.Round(confined.Pose with { Roll = roll }, site.Scene.Axes),
        };
    }

    public CameraGroup GroupOf(Camera camera) => site.Groups.First(group => group.Model.Name == camera.Model.Name);

    public bool IsOnMount(Camera camera) =>
        GroupOf(camera).Mount.Nearest(camera.Pose.Position).DistanceTo(camera.Pose.Position) < OnMountM;

    /// <summary>What is wrong with one camera whatever the others do, each as the rest of a sentence about it.</summary>
    public IEnumerable<string> Faults(Camera camera)
    {
        if (site.Obstruction(camera.Pose.Position) is { } obstruction)
            yield return obstruction;
        else if (!camera.IsFixed && !IsOnMount(camera))
            yield return "is not on its mount";
        foreach (string zone in site.Privacy?.NamesSeenBy(camera) ?? [])
            yield return $"sees the privacy zone '{zone}'";
    }

    /// <summary>The cameras that are in each other's way, a sentence for each of the first few pairs.</summary>
    public IEnumerable<string> Conflicts(IReadOnlyList<Camera> cameras) => new SizeRule(site).Explain(cameras);
}
