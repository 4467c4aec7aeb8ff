using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Regions;
using CamPlace.Core.Zones;

namespace CamPlace.Core.Objectives;

/// <summary>What searches and reports need to know of an objective. The defaults are safe for any.</summary>
public sealed record ObjectiveTraits
{
    /// <summary>The fewest working cameras that can score above zero.</summary>
    public int CamerasPerPoint { get; init; } = 1;

    /// <summary>
    /// Whether the unobserved voxels are a visual hull: each camera carves as its sensor reads the scene, and the hull holds the
    /// dynamic objects along with what they hide.
    /// </summary>
    public bool IsVisualHull { get; init; }

    /// <summary>
    /// Whether each view is a <see cref="VoxelSet"/> of the region, and the score is 1 exactly when the views together hold all
    /// of <see cref="IObjective.Unobserved"/>. A search for the fewest cameras can then treat the problem as set cover.
    /// </summary>
    public bool IsVoxelUnion { get; init; }

    public ScoreWording Wording { get; init; } = new("is the score");

    /// <summary>The unit of <see cref="IObjective.UnobservedPoints"/>: m² or m. Null if the target is a volume.</summary>
    public string? PointUnit { get; init; }

    /// <summary>What each of the user's zones asks for, then the rest of the target. None if there are no zones.</summary>
    public IReadOnlyList<ZoneDemand> Zones { get; init; } = [];

    /// <summary>The steps of a map of pixel density, from the lowest. None if no density is asked for.</summary>
    public IReadOnlyList<DensityLevel> DensityScale { get; init; } = [];

    /// <summary>Why any score may not hold on site, and what to do about it, a sentence each.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The same for what matters only when a search has fitted the cameras to the score.</summary>
    public IReadOnlyList<string> SearchWarnings { get; init; } = [];

    /// <summary>Whether its draft ranks good rigs too poorly to take most of a search.</summary>
    internal bool HasRoughDraft { get; init; }

    /// <summary>The board that must link the cameras, if they measure positions in 3D and so need calibrating.</summary>
    internal BoardConfig? Board { get; init; }

    /// <summary>The directions from which a camera must see a point to count for it; null for any.</summary>
    internal Func<Vec3, ViewSector?> SectorAt { get; init; } = _ => null;
}
