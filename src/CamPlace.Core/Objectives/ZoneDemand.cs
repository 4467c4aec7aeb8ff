using CamPlace.Core.Geometry;
using CamPlace.Core.Zones;

namespace CamPlace.Core.Objectives;

/// <summary>What a zone of the target asks of the cameras.</summary>
/// <param name="Name">Null for what lies in none of the user's zones.</param>
/// <param name="Cameras">How many must see each point.</param>
/// <param name="Density">Null if any will do.</param>
public sealed record ZoneDemand(string? Name, double Weight, int Cameras, DensityLevel? Density)
{
    public IReadOnlyList<ZoneOutline> Outlines { get; init; } = [];

    /// <summary>The level direction in the world in which its subjects face; null for any.</summary>
    public Vec3? Facing { get; init; }

    /// <summary>The largest angle on the floor plan between <see cref="Facing"/> and the way to a camera.</summary>
    public double? MaxSidewaysDeg { get; init; }

    /// <summary>The largest angle between a line of sight and the level; null for any.</summary>
    public double? MaxDownwardDeg { get; init; }

    /// <summary>The key of the figure with its covered share. A zone that holds the whole target has none.</summary>
    public string ShareKey => ShareKeyOf(Name);

    /// <summary>The key of the figure with its median pixel density. A zone that holds the whole target has none.</summary>
    public string DensityKey => DensityKeyOf(Name);

    internal static string ShareKeyOf(string? zone) => $"{PrefixOf(zone)}_share";

    internal static string DensityKeyOf(string? zone) => $"{PrefixOf(zone)}_median_px_per_m";

    private static string PrefixOf(string? zone) => zone is null ? "elsewhere" : $"zone_{zone}";
}
