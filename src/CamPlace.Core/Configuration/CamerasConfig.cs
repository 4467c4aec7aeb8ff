using System.ComponentModel;
using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;

namespace CamPlace.Core.Configuration;

public sealed record CamerasConfig
{
    [Description("How many cameras to place."), Within(1, 1000)]
    public int Count { get; init; } = 6;

    [Description("The image's width and height in pixels."), Items(2, 2), Within(1, 16384)]
    public IReadOnlyList<int> Resolution { get; init; } = [320, 240];

    [Description("The horizontal field of view."), Within(0, 180, ExcludeMin = true, ExcludeMax = true)]
    public double FovDeg { get; init; } = 70;

    [Description("silhouette is background subtraction; depth measures distance.")]
    public Sensor Sensor { get; init; }

    [Description("The depths along the optical axis at which points count. Default: no limit."), Within(0, double.MaxValue)]
    public Interval? Range { get; init; }

    [Description("The limits of pitch, negative downward."), Within(-90, 90)]
    public Interval PitchDeg { get; init; } = new(-90, 90);

    [Description("The least distance from a camera to any surface."), Within(0, 100)]
    public double ClearanceM { get; init; } = 0.05;

    [Description("Where cameras may go: one mount or a list. Default: interior walls and ceilings out of reach.")]
    public IReadOnlyList<MountConfig>? Mount { get; init; }
}
