using System.ComponentModel;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Configuration;

public sealed record SceneConfig
{
    [Description("The unit of the scene's coordinates.")]
    public LengthUnit Units { get; init; }

    [Description("The axis that points up.")]
    public UpAxis Up { get; init; }

    [Description("The files of the scene. An empty list is empty space.")]
    public IReadOnlyList<PartConfig>? Parts { get; init; }

    [Description("Name patterns of the objects that move. Default: names like human, person, worker or robot.")]
    public IReadOnlyList<string>? Dynamic { get; init; }
}

public sealed record PartConfig
{
    [Description("The model file."), FilePath]
    public required string File { get; init; }

    [Description("The role of every object in the file. Default: by name.")]
    public Role? Role { get; init; }

    [Description("The unit of the file, if it differs from the scene's.")]
    public LengthUnit Units { get; init; }

    [Description("The up axis of the file, if it differs from the scene's.")]
    public UpAxis Up { get; init; }

    [Description("A shift in scene coordinates, applied last.")]
    public Vec3? Translate { get; init; }

    [Description("Turns about the scene's X, Y and Z axes, in that order.")]
    public Vec3? RotateDeg { get; init; }

    [Description("A factor on the part's size."), Within(0, 1e9, ExcludeMin = true)]
    public double? Scale { get; init; }
}
