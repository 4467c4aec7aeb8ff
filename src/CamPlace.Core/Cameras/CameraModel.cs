using CamPlace.Core.Geometry;

namespace CamPlace.Core.Cameras;

public enum Sensor
{
    /// <summary>Background subtraction: nothing is known along a ray that meets a dynamic object.</summary>
    Silhouette,

    /// <summary>Space is known to be free up to the nearest surface.</summary>
    Depth,
}

/// <summary>A kind of camera.</summary>
/// <param name="Lens">The real lens, which pixel density and exports use.</param>
public sealed record CameraModel(Lens Lens, Sensor Sensor = Sensor.Silhouette)
{
    public const string DefaultName = "default";

    public string Name { get; init; } = DefaultName;

    /// <summary>The depths along the optical axis, in metres, at which points count. Surfaces block at any depth.</summary>
    public Interval Range { get; init; } = new(0, double.PositiveInfinity);

    /// <summary>The size at which views are rendered, if not the real one.</summary>
    public (int Width, int Height)? SimulatedSize { get; init; }

    /// <summary>The lens that views are rendered with.</summary>
    public Lens SimulatedLens => SimulatedSize is var (width, height) ? Lens.Resampled(width, height) : Lens;
}
