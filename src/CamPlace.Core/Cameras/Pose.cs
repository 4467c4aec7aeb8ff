using CamPlace.Core.Geometry;

namespace CamPlace.Core.Cameras;

/// <summary>Where a camera is and how it is aimed, in world coordinates and radians.</summary>
/// <param name="Yaw">From +X toward +Y.</param>
/// <param name="Pitch">Negative downward.</param>
/// <param name="Roll">About the optical axis, from image right toward image down. Zero is level.</param>
public readonly record struct Pose(Vec3 Position, double Yaw, double Pitch, double Roll = 0)
{
    public Vec3 Forward => new(Math.Cos(Pitch) * Math.Cos(Yaw), Math.Cos(Pitch) * Math.Sin(Yaw), Math.Sin(Pitch));

    public Vec3 Right => LevelRight * Math.Cos(Roll) + Forward.Cross(LevelRight) * Math.Sin(Roll);

    public Vec3 Down => Forward.Cross(Right);

    private Vec3 LevelRight => new(Math.Sin(Yaw), -Math.Cos(Yaw), 0);

    /// <summary>A point of the world in the camera's frame: X to the right, Y down and Z forward.</summary>
    public Vec3 ToCamera(Vec3 point) => new CameraFrame(this).ToCamera(point);

    /// <summary>A direction of the camera's frame in the world.</summary>
    public Vec3 DirectionToWorld(Vec3 direction) => new CameraFrame(this).DirectionToWorld(direction);

    public static Pose LookingAt(Vec3 position, Vec3 target)
    {
        Vec3 ray = target - position;
        return new(position, Math.Atan2(ray.Y, ray.X), Math.Atan2(ray.Z, double.Hypot(ray.X, ray.Y)));
    }

    /// <summary>The pose with the given unit axes.</summary>
    public static Pose FromAxes(Vec3 position, Vec3 forward, Vec3 right)
    {
        Pose level = LookingAt(default, forward) with { Position = position };

        // Straight up or down, yaw and roll turn about one axis, and yaw takes all of the turn.
        if (double.Hypot(forward.X, forward.Y) < 1e-7)
            return level with { Yaw = Math.Atan2(right.X, -right.Y) };
        return level with { Roll = Math.Atan2(right.Dot(level.Down), right.Dot(level.Right)) };
    }
}
