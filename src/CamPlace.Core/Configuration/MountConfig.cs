using System.ComponentModel;
using CamPlace.Core.Geometry;

namespace CamPlace.Core.Configuration;

public sealed record MountConfig
{
    [Description("Anywhere in a box. A flat axis is no variable.")]
    public BoxConfig? Box { get; init; }

    [Description("Positions lie on a grid of this spacing."), Within(0, 1000, ExcludeMin = true)]
    public double? StepM { get; init; }
}

public sealed record BoxConfig
{
    [Description("The low corner.")]
    public required Vec3 Min { get; init; }

    [Description("The high corner.")]
    public required Vec3 Max { get; init; }
}
