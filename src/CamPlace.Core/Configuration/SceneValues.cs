using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Configuration;

/// <summary>Checks the points, boxes and heights of a config, and turns them into world coordinates.</summary>
internal static class SceneValues
{
    /// <summary>Beyond this, single precision cannot tell a camera from the wall next to it.</summary>
    private const double FarthestM = 100_000;

    public static Box ToWorld(this SceneAxes axes, BoxConfig box, string key)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            if (box.Min[axis] > box.Max[axis])
                throw new ConfigException(key, $"min {box.Min} is above max {box.Max} in {"xyz"[axis]}. Swap the two values.");
        }
        return axes.ToWorld(new Box(box.Min, box.Max));
    }

    public static Box[] ToWorld(this SceneAxes axes, IReadOnlyList<BoxConfig>? boxes, string key) =>
        [.. (boxes ?? []).Select((box, i) => axes.ToWorld(box, $"{key}[{i}]"))];

    public static Interval ToWorld(this SceneAxes axes, Interval? height) =>
        height is { } band ? new(axes.HeightToWorld(band.Min), axes.HeightToWorld(band.Max)) : Interval.Everything;

    /// <summary>Refuses a point in world coordinates that is absurdly far from the scene.</summary>
    public static Vec3 WithinReach(this Vec3 point, string key) =>
        point.Length <= FarthestM
            ? point
            : throw new ConfigException(
                key,
                $"it reaches over {FarthestM / 1000} km from the scene. "
                    + "Give it in the scene's own coordinates and units, which 'camplace inspect' shows."
            );

    public static Box WithinReach(this Box box, string key) => new(box.Min.WithinReach(key), box.Max.WithinReach(key));
}
