using System.ComponentModel;
using CamPlace.Core.Cameras;
using CamPlace.Core.Rigs;

namespace CamPlace.Core.Placing;

/// <summary>Joins a config's fixed cameras and given ones. A result or an export lists both, and each must count once.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class FixedCameras
{
    /// <summary>Two cameras of one name that stand nearer than this are one camera, measured twice.</summary>
    private const double SamePlaceM = 0.05;

    /// <summary>More than the rounding of any file or printed table, in metres and in radians.</summary>
    private const double Rounding = 3e-3;

    /// <summary>Where a given camera has the name of a fixed one but differs from it, what is scored: a sentence each.</summary>
    public static IEnumerable<string> Doubts(IReadOnlyList<Camera> installed, IReadOnlyList<Camera> given)
    {
        foreach (Camera own in installed.Where(CameraNames.IsNamed))
        {
            foreach (Camera namesake in given.Where(camera => camera.Name == own.Name))
            {
                if (!StandsFor(namesake, own))
                {
                    double distance = namesake.Pose.Position.DistanceTo(own.Pose.Position);
                    yield return $"{own.Name} names a camera of cameras.fixed and a given one {distance:0.##} m from it. "
                        + "Both are scored, and the given one gets a number after its name. If they are one, remove either.";
                }
                else if (!IsUnchanged(namesake, own))
                {
                    yield return $"{own.Name} is scored as given, in place of the camera of that name in cameras.fixed, "
                        + "which has another pose or lens. If they are two cameras, rename either.";
                }
            }
        }
    }

    /// <summary>The fixed cameras that are not among the given ones, and then all that are given.</summary>
    internal static IEnumerable<Camera> Join(IReadOnlyList<Camera> installed, IReadOnlyList<Camera> given)
    {
        List<Camera> unlisted = [.. installed];
        foreach (Camera camera in given)
        {
            int index = unlisted.FindIndex(own => StandsFor(camera, own));
            if (index >= 0)
                unlisted.RemoveAt(index);
        }
        return unlisted.Concat(given);
    }

    /// <summary>A name alone is not enough: the given camera must also be marked as fixed, or stand in the same place.</summary>
    private static bool StandsFor(Camera given, Camera own) =>
        CameraNames.IsNamed(given)
        && given.Name == own.Name
        && (given.IsFixed || given.Pose.Position.DistanceTo(own.Pose.Position) < SamePlaceM);

    private static bool IsUnchanged(Camera given, Camera own) =>
        given.Pose.Position.DistanceTo(own.Pose.Position) < Rounding
        && given.Pose.Forward.DistanceTo(own.Pose.Forward) < Rounding
        && given.Pose.Down.DistanceTo(own.Pose.Down) < Rounding
        && Math.Abs(given.Model.Lens.FieldOfView - own.Model.Lens.FieldOfView) < Rounding;
}
