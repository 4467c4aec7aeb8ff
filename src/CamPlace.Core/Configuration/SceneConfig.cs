using System.ComponentModel;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Configuration;

public sealed record SceneConfig
{
    [Description("The unit of the scene's coordinates. auto takes what the first part declares, or else what its size suggests.")]
    public LengthUnit Units { get; init; }

    [Description("The axis that points up. auto takes what the first part declares, or else what its shape suggests.")]
    public UpAxis Up { get; init; }

    [Description("The files of the scene. An empty list is empty space."), Items(0, 10_000)]
    public IReadOnlyList<PartConfig>? Parts { get; init; }

    [Description("A closed room from its measurements. With it, the scene needs no file.")]
    public RoomConfig? Room { get; init; }

    [Description("Walls to add."), Items(0, 10_000)]
    public IReadOnlyList<WallConfig>? Walls { get; init; }

    [Description("Gaps to cut into the walls, whether those come from the config, a plan or a model."), Items(0, 1000)]
    public IReadOnlyList<DoorConfig>? Doors { get; init; }

    [Description("Boxes to add, such as tables and racks."), Items(0, 10_000)]
    public IReadOnlyList<SceneBoxConfig>? Boxes { get; init; }

    [Description("Upright prisms to add, such as pillars and counters."), Items(0, 10_000)]
    public IReadOnlyList<PrismConfig>? Prisms { get; init; }

    [Description("Built-in figures that stand in for people. They are dynamic, and may roam."), Items(0, 1000)]
    public IReadOnlyList<FigureConfig>? Figures { get; init; }

    [Description("Name patterns of the objects that move. Default: names like human, person, worker or robot.")]
    public IReadOnlyList<string>? Dynamic { get; init; }

    [Description("Name patterns of objects that may stand anywhere on the free floor, facing any way. They are dynamic.")]
    [Items(0, 1000)]
    public IReadOnlyList<string>? Roam { get; init; }

    [Description("Where they may stand. Default: all of the free floor under the region.")]
    public RoamAreaConfig? RoamArea { get; init; }

    [Description("Name patterns of objects that cameras see through but keep clear of, such as windows and mesh fences.")]
    public IReadOnlyList<string>? Transparent { get; init; }

    [Description("Name patterns of objects to treat as absent.")]
    public IReadOnlyList<string>? Ignore { get; init; }

    [Description(
        "What reads OBJ, STL, PLY and 3MF. auto takes Assimp for small files, where it loads and is exact. "
            + "ifc-convert is auto, but with IFC meshed by IfcOpenShell's IfcConvert, which must be installed."
    )]
    public Importer Importer { get; init; }

    /// <summary>Whether it names files or describes anything to build.</summary>
    public bool HasContent() => this is not { Parts: null, Room: null, Walls: null, Boxes: null, Prisms: null, Figures: null };
}

public sealed record RoamAreaConfig
{
    [Description("Stand only on floor that is in one of these boxes, or in one of the polygons."), Items(1, 10_000)]
    public IReadOnlyList<BoxConfig>? Boxes { get; init; }

    [Description("Stand only within one of these outlines on the floor plan."), Items(1, 10_000)]
    public IReadOnlyList<PolygonConfig>? Polygons { get; init; }

    [Description("Never stand on floor that is in these boxes."), Items(0, 10_000)]
    public IReadOnlyList<BoxConfig>? Exclude { get; init; }
}

public enum Importer
{
    Auto,
    Assimp,
    BuiltIn,
    IfcConvert,
}

public sealed record PartConfig
{
    public const int MaxFrames = 1000;

    [Description("The model file."), FilePath]
    public required string File { get; init; }

    [Description("The role of every object in the file. Default: by name.")]
    public Role? Role { get; init; }

    [Description("The unit of the file. auto takes what it declares, or else the scene's.")]
    public LengthUnit Units { get; init; }

    [Description("The up axis of the file. auto takes what it declares, or else the scene's.")]
    public UpAxis Up { get; init; }

    [Description("A shift in scene coordinates, applied after scale and rotate_deg.")]
    public Vec3? Translate { get; init; }

    [Description("Turns about the scene's X, Y and Z axes, in that order.")]
    public Vec3? RotateDeg { get; init; }

    [Description("A factor on the part's size."), Within(0, 1e9, ExcludeMin = true)]
    public double? Scale { get; init; }

    [Description("For a floor plan: its height, its scale, and corrections to the walls that are traced.")]
    public PlanConfig? Plan { get; init; }

    [Description("Movement: where the part stands in each frame."), Items(1, MaxFrames)]
    public IReadOnlyList<PartPlacementConfig>? Placements { get; init; }

    [Description("Movement: points on the floor that the part walks along, in scene coordinates."), Items(2, 100_000)]
    public IReadOnlyList<Vec3>? Waypoints { get; init; }

    [Description("The yaw that the part faces before it turns along its waypoints. Default: -90, the front of a glTF model.")]
    [Within(-360, 360)]
    public double? FacingDeg { get; init; }

    [Description("Name patterns of the objects that placements or waypoints move. Default: the part's dynamic objects, or all.")]
    public IReadOnlyList<string>? Moving { get; init; }

    [Description("Movement: the name or number, from 0, of the glTF animation to play.")]
    public string? Animation { get; init; }

    [Description("How many frames to take from waypoints, an animation or actors (default 8), or joints_file (default: all).")]
    [Within(1, MaxFrames)]
    public int? Frames { get; init; }

    [Description("Movement: a URDF robot's joint values by name, for each frame. Sliding joints are in metres.")]
    [Items(1, MaxFrames)]
    public IReadOnlyList<IReadOnlyDictionary<string, double>>? Joints { get; init; }

    [Description("Movement: a CSV file with a column for each joint and a row for each frame."), FilePath]
    public string? JointsFile { get; init; }

    [Description("The unit of joint angles. Default: deg, but values that look like radians are refused until this is set.")]
    public AngleUnit? JointAngles { get; init; }

    [Description("A folder that holds a URDF's ROS packages, or a Gazebo world's models. Default: the folders above the file.")]
    [FilePath]
    public string? Packages { get; init; }
}

public sealed record PartPlacementConfig
{
    [Description("A shift in scene coordinates from where the part stands.")]
    public Vec3? Translate { get; init; }

    [Description("Turns about the scene's X, Y and Z axes, in that order, around the middle of the part's base.")]
    public Vec3? RotateDeg { get; init; }
}

public enum AngleUnit
{
    Deg,
    Rad,
}
