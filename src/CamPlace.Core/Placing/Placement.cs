using CamPlace.Core.Calibrating;
using CamPlace.Core.Cameras;
using CamPlace.Core.Objectives;
using CamPlace.Core.Objectives.Locating;
using CamPlace.Core.Privacy;
using CamPlace.Core.Regions;
using CamPlace.Optimization;

namespace CamPlace.Core.Placing;

/// <summary>A constellation at a site, and how good it is. Results and reports are written from this.</summary>
/// <param name="Cameras">Named, and rounded as they are written. The fixed ones come first.</param>
/// <param name="Score">The score of exactly these cameras.</param>
/// <param name="Contributions">For each camera, the score that is lost without it.</param>
/// <param name="Renderer">The name of the renderer that scored it.</param>
public sealed record Placement(
    Site Site,
    IReadOnlyList<Camera> Cameras,
    double Score,
    IReadOnlyList<double> Contributions,
    IReadOnlyList<Figure> Figures,
    string Renderer
)
{
    /// <summary>The search that found the cameras; null if they were given.</summary>
    public Summary? Search { get; init; }

    /// <summary>The score of as many cameras in the mount's corners, aimed at the region's centre.</summary>
    public double? CornersScore { get; init; }

    /// <summary>What the cameras have to spare. The first figure is the margin itself, from 0 to 1. There may be none.</summary>
    public IReadOnlyList<Figure> Margin { get; init; } = [];

    /// <summary>Whether a board links the cameras; null for a lone camera, or an objective that needs no calibration.</summary>
    public Calibration? Calibration { get; init; }

    /// <summary>How much of each privacy zone the cameras see, in the order of the config.</summary>
    public IReadOnlyList<PrivacyExposure> Privacy { get; init; } = [];

    /// <summary>Whether any camera sees a privacy zone. Such a rig meets no required score.</summary>
    public bool SeesPrivacyZone => Privacy.Any(zone => zone.IsSeen);

    /// <summary>The scores at the places of what roams; null if nothing does.</summary>
    public RoamScores? Roam { get; init; }

    /// <summary>The score with the usual mounting errors; null if it was not measured.</summary>
    public InstalledScore? AsInstalled { get; init; }

    /// <summary>The cameras to buy, and their cost; null if no model has a price.</summary>
    public Equipment? Equipment => Equipment.Of(Site, Cameras);

    /// <summary>Why the blind part of the target is blind; null if none was found, or it was not estimated.</summary>
    public BlindSplit? Blind { get; init; }

    /// <summary>What to check before mounting these cameras, a sentence each.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>
    /// The predicted 3D error of each voxel, once for each way that it may face, and infinite where it is not located.
    /// There are none unless the objective locates points.
    /// </summary>
    /// <param name="seen">The voxels that each camera sees.</param>
    public IEnumerable<(Voxel Voxel, float Error)> ErrorsMm(IReadOnlyList<VoxelSet> seen) =>
        Site.Objective.Traits.Board is null
            ? []
            : PointErrors
                .Of(Site.Config.Objective, Site.Region, Cameras, seen)
                .Select(error => (Site.Region.Grid.VoxelOf(error.Block, error.Bit), error.Millimetres));
}
