using CamPlace.Core.Cameras;
using CamPlace.Core.Objectives;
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
}
