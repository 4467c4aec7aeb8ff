using System.ComponentModel;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Configuration;

public sealed record RoomConfig
{
    [Description("The corners of the floor in order, each [x, y], or [x, z] if Y is up."), Items(3, 10_000)]
    public required IReadOnlyList<IReadOnlyList<double>> Corners { get; init; }

    [Description("From the floor, which is at 0, to the ceiling."), Within(0, 1000, ExcludeMin = true)]
    public required double HeightM { get; init; }
}

public sealed record WallConfig
{
    [Description("Default: partition and its number.")]
    public string? Name { get; init; }

    [Description("The points of its centre line, each [x, y], or [x, z] if Y is up."), Items(2, 10_000)]
    public required IReadOnlyList<IReadOnlyList<double>> Line { get; init; }

    [Description("Default: 0.1."), Within(0.001, 10)]
    public double? ThicknessM { get; init; }

    [Description("Default: that of scene.room or of the first plan, or else 2.7."), Within(0, 1000, ExcludeMin = true)]
    public double? HeightM { get; init; }

    [Description("The coordinate of its bottom on the up axis. Default: 0.")]
    public double? Base { get; init; }

    [Description("transparent makes it glass or mesh. Default: static.")]
    public Role? Role { get; init; }
}

public sealed record DoorConfig
{
    [Description("One side of the gap, on the wall, as [x, y], or [x, z] if Y is up."), Items(2, 2)]
    public required IReadOnlyList<double> From { get; init; }

    [Description("Its other side."), Items(2, 2)]
    public required IReadOnlyList<double> To { get; init; }

    [Description("Default: 2.1."), Within(0.01, 1000)]
    public double? HeightM { get; init; }

    [Description("The coordinate of its bottom on the up axis. Default: 0.")]
    public double? Base { get; init; }
}

public sealed record SceneBoxConfig
{
    [Description("Default: box and its number.")]
    public string? Name { get; init; }

    [Description("The low corner.")]
    public required Vec3 Min { get; init; }

    [Description("The high corner.")]
    public required Vec3 Max { get; init; }

    [Description("ignored makes it a named volume, for region.objects or a zone. Default: by name.")]
    public Role? Role { get; init; }
}

public sealed record PrismConfig
{
    [Description("Default: prism and its number.")]
    public string? Name { get; init; }

    [Description("The corners of its base in order, each [x, y], or [x, z] if Y is up."), Items(3, 10_000)]
    public required IReadOnlyList<IReadOnlyList<double>> Corners { get; init; }

    [Description("Default: that of scene.room or of the first plan, or else 2.7."), Within(0, 1000, ExcludeMin = true)]
    public double? HeightM { get; init; }

    [Description("The coordinate of its bottom on the up axis. Default: 0.")]
    public double? Base { get; init; }

    [Description("ignored makes it a named volume, for region.objects or a zone. Default: by name.")]
    public Role? Role { get; init; }
}

public sealed record FigureConfig
{
    [Description("Default: person.")]
    public string? Name { get; init; }

    [Description("Default: 1.75."), Within(0.3, 3)]
    public double? HeightM { get; init; }

    [Description("Where it stands, as [x, y], or [x, z] if Y is up. A figure that roams needs no place."), Items(2, 2)]
    public IReadOnlyList<double>? At { get; init; }

    [Description("The coordinate of its feet on the up axis. Default: 0.")]
    public double? Base { get; init; }

    [Description("The yaw that it faces. Default: 0."), Within(-360, 360)]
    public double? FacingDeg { get; init; }
}
