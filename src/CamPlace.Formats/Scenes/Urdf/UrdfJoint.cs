using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Urdf;

internal enum JointKind
{
    Fixed,
    Turning,
    Sliding,
}

/// <summary>A joint between two links. Its value is in radians or metres.</summary>
/// <param name="Origin">The child link's frame in the parent's, at a value of zero.</param>
internal sealed record UrdfJoint(
    string Name,
    JointKind Kind,
    string Parent,
    string Child,
    Affine Origin,
    Vec3 Axis,
    Interval Limits
)
{
    /// <summary>The joint that this one follows, as a gripper's second finger follows its first.</summary>
    public (string Joint, double Multiplier, double Offset)? Mimics { get; init; }

    /// <summary>Whether it takes a value of its own.</summary>
    public bool IsDriven => Kind != JointKind.Fixed && Mimics is null;

    public Affine At(double value) =>
        Kind switch
        {
            JointKind.Turning => Origin * Affine.Rotation(Axis, value),
            JointKind.Sliding => Origin * Affine.Translation(Axis * value),
            _ => Origin,
        };
}
