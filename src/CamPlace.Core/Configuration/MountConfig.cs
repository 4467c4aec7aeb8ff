using System.ComponentModel;
using CamPlace.Core.Geometry;

namespace CamPlace.Core.Configuration;

public sealed record MountConfig
{
    [Description("Anywhere in a box. A flat axis is no variable.")]
    public BoxConfig? Box { get; init; }

    [Description("On the walls and ceilings of the model, or on named objects.")]
    public SurfacesConfig? Surfaces { get; init; }

    [Description("Along a rail or a pole: its two ends, or more points for a rail that bends."), Items(2, 10_000)]
    public IReadOnlyList<Vec3>? Line { get; init; }

    [Description("At these positions only."), Items(1, 1_000_000)]
    public IReadOnlyList<Vec3>? Points { get; init; }

    [Description("Boxes that no camera may be in. They hold for every mount of the list."), Items(0, 10_000)]
    public IReadOnlyList<BoxConfig>? KeepOut { get; init; }

    [Description(
        "Positions lie on a grid of this spacing, which starts at a box's min, a line's first point or, "
            + "on surfaces, the scene's origin."
    )]
    [Within(0.001, 1000)]
    public double? StepM { get; init; }
}

public sealed record SurfacesConfig
{
    [Description("Name patterns of the objects to mount on. Default: the walls and ceilings of the building."), Items(1, 10_000)]
    public IReadOnlyList<string>? Objects { get; init; }

    [Description("Which faces to use. Default: walls and ceilings, or every face of named objects."), Items(1, 3)]
    public IReadOnlyList<Facing>? Faces { get; init; }

    [Description("The lowest and highest position, as coordinates on the scene's up axis.")]
    public Interval? Height { get; init; }

    [Description(
        "The lowest and highest position above the floor of its own storey. "
            + "Default: from 2.3 up, unless objects or height are given."
    )]
    public Interval? AboveFloorM { get; init; }
}

public enum Facing
{
    /// <summary>Upright faces.</summary>
    Walls,

    /// <summary>Faces that look down.</summary>
    Ceilings,

    /// <summary>Faces that look up.</summary>
    Tops,
}

public sealed record BoxConfig
{
    [Description("The low corner.")]
    public required Vec3 Min { get; init; }

    [Description("The high corner.")]
    public required Vec3 Max { get; init; }
}
