using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;

namespace CamPlace.Core.Installing;

/// <summary>What a surface is to someone who stands in the room.</summary>
public enum SurfaceKind
{
    Floor,
    Wall,
    Ceiling,

    /// <summary>Furniture, a machine, a beam: anything that is better called by its name.</summary>
    Other,
}

/// <summary>A point on a surface of the scene.</summary>
/// <param name="Normal">Of unit length, toward the side that the camera is on.</param>
/// <param name="Name">That of the object in the model.</param>
public sealed record SurfacePoint(Vec3 Position, Vec3 Normal, SurfaceKind Kind, string Name)
{
    /// <summary>Whether the model says that it is glass, a door, furniture or the like, which may not carry a camera.</summary>
    public bool IsFitting { get; init; }

    /// <summary>Whether it is on a low object, such as furniture, and not on the building.</summary>
    internal bool IsLoose { get; init; }

    /// <summary>How far a point is in front of the surface's plane. It is negative behind it.</summary>
    public double DistanceTo(Vec3 point) => (point - Position).Dot(Normal);
}

/// <summary>Where a camera goes and how it is aimed, in terms of what an installer can see and measure.</summary>
/// <param name="Floor">The height of the floor that it is measured from, in world coordinates.</param>
/// <param name="Walls">Up to two that are not parallel, the nearest first, each at the foot of the perpendicular.</param>
public sealed record Mounting(Camera Camera, double Floor, IReadOnlyList<SurfacePoint> Walls)
{
    /// <summary>The model's name for the room; null if it declares none there.</summary>
    public string? Room { get; init; }

    /// <summary>What it is fixed to; null if nothing is within a bracket's reach, so that it needs a pole or a rail.</summary>
    public SurfacePoint? Carrier { get; init; }

    /// <summary>The first surface straight above it, if any.</summary>
    public SurfacePoint? Overhead { get; init; }

    /// <summary>Where its optical axis meets the building, or something as tall as a door; null if it meets neither.</summary>
    public SurfacePoint? Target { get; init; }

    /// <summary>Where the axis meets furniture before that, which may not be in place yet; null if it meets none.</summary>
    public SurfacePoint? BeforeTarget { get; init; }

    /// <summary>Its height above a lower storey's floor, if it hangs over a stairwell or a void; else null.</summary>
    public double? Drop { get; init; }

    public double Height => Camera.Pose.Position.Z - Floor;

    /// <summary>The turn to the left from the first wall's normal, in radians from −π to π; null with no wall.</summary>
    public double? Turn =>
        Walls is [{ Normal: var normal }, ..]
            ? Math.IEEERemainder(Camera.Pose.Yaw - Math.Atan2(normal.Y, normal.X), Math.Tau)
            : null;
}
