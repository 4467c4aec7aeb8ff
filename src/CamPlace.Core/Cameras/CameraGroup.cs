using CamPlace.Core.Geometry;
using CamPlace.Core.Mounts;

namespace CamPlace.Core.Cameras;

/// <summary>Interchangeable cameras to be placed: one model, on one mount, within the same limits. Angles are radians.</summary>
public sealed record CameraGroup(CameraModel Model, int Count, IMount Mount)
{
    /// <summary>The limits of yaw, or null for a full turn.</summary>
    public Interval? Yaw { get; init; }

    public Interval Pitch { get; init; } = new(-Math.PI / 2, Math.PI / 2);

    /// <summary>Yaw is a multiple of this, unless it is zero.</summary>
    public double YawStep { get; init; }

    /// <summary>Pitch is a multiple of this, unless it is zero.</summary>
    public double PitchStep { get; init; }

    /// <summary>The limits of the horizontal field of view, if it is a variable.</summary>
    public Interval? Zoom { get; init; }

    public Orientation Orientation { get; init; }

    /// <summary>Whether the config gives no count, so that the cheapest mix may hold any number of this model.</summary>
    internal bool IsUnlimited { get; init; }
}

public enum Orientation
{
    Landscape,

    /// <summary>Rolled by a quarter turn.</summary>
    Portrait,

    /// <summary>The solver chooses for each camera.</summary>
    Either,
}
