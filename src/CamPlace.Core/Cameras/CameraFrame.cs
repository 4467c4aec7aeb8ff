using System.Runtime.CompilerServices;
using CamPlace.Core.Geometry;

namespace CamPlace.Core.Cameras;

/// <summary>The axes of a pose, computed once for converting many points.</summary>
internal sealed class CameraFrame(Pose pose)
{
    private readonly Vec3 right = pose.Right;
    private readonly Vec3 down = pose.Down;
    private readonly Vec3 forward = pose.Forward;

    /// <inheritdoc cref="Pose.ToCamera"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 ToCamera(Vec3 point)
    {
        Vec3 offset = point - pose.Position;
        return new(right.Dot(offset), down.Dot(offset), forward.Dot(offset));
    }

    /// <inheritdoc cref="Pose.DirectionToWorld"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 DirectionToWorld(Vec3 direction) => right * direction.X + down * direction.Y + forward * direction.Z;
}
