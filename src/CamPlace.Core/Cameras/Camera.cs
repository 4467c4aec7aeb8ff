namespace CamPlace.Core.Cameras;

/// <summary>A camera of some model, in place.</summary>
public sealed record Camera(CameraModel Model, Pose Pose)
{
    /// <summary>Its name in results. Candidates during a search have none.</summary>
    public string Name { get; init; } = "";

    /// <summary>Whether it was installed already, and so was not moved.</summary>
    public bool IsFixed { get; init; }

    /// <summary>The calibration file that it was read from, if any.</summary>
    public string? CalibrationFile { get; init; }
}
