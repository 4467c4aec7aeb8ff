using System.ComponentModel;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Configuration;

/// <summary>How a floor plan becomes a storey.</summary>
public sealed record PlanConfig
{
    public const double DefaultHeightM = 2.7;

    [Description("From the floor to the ceiling. Default: 2.7."), Within(0.5, 100)]
    public double? HeightM { get; init; }

    [Description("The height of the floor. Default: 0 for the first plan, and 0.3 above the last ceiling for each later one.")]
    [Within(-1000, 1000)]
    public double? FloorM { get; init; }

    [Description("The height of the gaps in walls that are as wide as a door. Default: 2.1."), Within(0.5, 100)]
    public double? DoorHeightM { get; init; }

    [Description("The scale of an image or a PDF. It is never guessed.")]
    public PlanScaleConfig? Scale { get; init; }

    [Description("The page of a PDF, from 1. Needed if it has several."), Within(1, 1_000_000)]
    public int? Page { get; init; }

    [Description("Trace only this part of the sheet.")]
    public AreaConfig? Crop { get; init; }

    [Description("Areas in which nothing is a wall."), Items(0, 10_000)]
    public IReadOnlyList<AreaConfig>? Erase { get; init; }

    [Description("Walls that the tracing missed."), Items(0, 10_000)]
    public IReadOnlyList<PlanWallConfig>? Walls { get; init; }

    [Description("The areas that have a floor and a ceiling. Default: what the walls enclose."), Items(1, 1000)]
    public IReadOnlyList<AreaConfig>? Outline { get; init; }

    [Description("Name patterns of a DXF's layers that hold walls. Default: guessed from their names."), Items(1, 1000)]
    public IReadOnlyList<string>? WallLayers { get; init; }

    [Description("Other layers of a DXF to raise, such as glass and furniture."), Items(0, 1000)]
    public IReadOnlyList<PlanLayerConfig>? Layers { get; init; }
}

public sealed record PlanScaleConfig
{
    [Description("A point as [x, y] from the top left: in pixels of an image, or in points of a PDF."), Items(2, 2)]
    public IReadOnlyList<double>? From { get; init; }

    [Description("Another such point."), Items(2, 2)]
    public IReadOnlyList<double>? To { get; init; }

    [Description("The real distance between the two."), Within(0, 100_000, ExcludeMin = true)]
    public double? Metres { get; init; }

    [Description("In place of those, the printed scale of a PDF: 50 for 1:50."), Within(0, 100_000, ExcludeMin = true)]
    public double? Ratio { get; init; }
}

/// <summary>A rectangle or a polygon on a plan.</summary>
public sealed record AreaConfig
{
    [Description("A rectangle's low corner as [x, y], in the plan's own coordinates, not in pixels."), Items(2, 2)]
    public IReadOnlyList<double>? Min { get; init; }

    [Description("Its high corner."), Items(2, 2)]
    public IReadOnlyList<double>? Max { get; init; }

    [Description("In place of those, the corners of a polygon, each [x, y]."), Items(3, 10_000)]
    public IReadOnlyList<IReadOnlyList<double>>? Corners { get; init; }
}

public sealed record PlanWallConfig
{
    [Description("The points of its centre line, each [x, y]."), Items(2, 10_000)]
    public required IReadOnlyList<IReadOnlyList<double>> Line { get; init; }

    [Description("Default: 0.1."), Within(0.001, 10)]
    public double? ThicknessM { get; init; }

    [Description("transparent makes it glass. Default: static.")]
    public Role? Role { get; init; }
}

public sealed record PlanLayerConfig
{
    [Description("Name patterns of the layers."), Items(1, 1000)]
    public required IReadOnlyList<string> Names { get; init; }

    [Description("transparent for glass, or ignored to drop a layer that was taken for walls. Default: static.")]
    public Role? Role { get; init; }

    [Description("How high its objects are. Default: up to the ceiling."), Within(0, 100, ExcludeMin = true)]
    public double? HeightM { get; init; }
}
