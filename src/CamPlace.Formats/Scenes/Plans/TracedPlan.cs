using CamPlace.Core.Scenes;
using Clipper2Lib;

namespace CamPlace.Formats.Scenes.Plans;

/// <summary>What a reader found on a floor plan. Lengths are metres, with X to the right and Y up the page.</summary>
/// <param name="Drawing">The whole sheet, whatever is cropped, at a height of zero.</param>
internal sealed record TracedPlan(IReadOnlyList<TracedLayer> Layers, Underlay Drawing)
{
    /// <summary>The unit of the scene's coordinates: a DXF keeps its own.</summary>
    public double MetresPerUnit { get; init; } = 1;

    /// <summary>The outline of the floor, if the file tells it. Otherwise it follows from the walls.</summary>
    public PathsD? Floor { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];

    public IReadOnlyList<string> Doubts { get; init; } = [];
}

/// <summary>Areas that are raised together as one object.</summary>
/// <param name="Kind">Walls and glazing enclose the floor. Fittings only stand on it.</param>
/// <param name="Area">Filled by the non-zero rule, with outlines counter-clockwise and holes clockwise.</param>
internal sealed record TracedLayer(string Name, ObjectKind Kind, PathsD Area)
{
    public Role? Role { get; init; }

    /// <summary>Null to reach the ceiling.</summary>
    public double? HeightM { get; init; }
}
