using CamPlace.Core.Geometry;

namespace CamPlace.Core.Buildings;

/// <summary>The directions of the level rays that look for walls.</summary>
internal static class Compass
{
    private const int Count = 8;

    /// <summary>Evenly spaced, and turned off the axes, along which walls tend to run.</summary>
    public static IReadOnlyList<Vec3> Directions { get; } =
    [
        .. from i in Enumerable.Range(0, Count)
        let angle = (i + 0.3) * Math.Tau / Count
        select new Vec3(Math.Cos(angle), Math.Sin(angle), 0),
    ];
}
