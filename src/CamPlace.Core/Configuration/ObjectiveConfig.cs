using System.ComponentModel;
using CamPlace.Core.Geometry;

namespace CamPlace.Core.Configuration;

public sealed record ObjectiveConfig
{
    [Description("visual-hull, coverage, triangulation, accuracy, distance, occlusion or paths.")]
    public string Type { get; init; } = "visual-hull";

    [Description("How the scores of several frames combine.")]
    public FrameRule Frames { get; init; }

    [Description("Score what is left when this many cameras fail, whichever hurt most."), Within(0, 3)]
    public int SurviveFailures { get; init; }

    [Description("Places that no camera may see, with any objective."), Items(1, ZoneShapeConfig.MaxZones)]
    public IReadOnlyList<PrivacyZoneConfig>? PrivacyZones { get; init; }

    [For("coverage"), Description("coverage: how many cameras must see a point. Default: 1."), Within(1, ZoneConfig.MaxK)]
    public int? K { get; init; }

    [For("coverage", "triangulation")]
    [Description("coverage, triangulation: the least pixel density, as a number or a name such as identify or validate.")]
    public NumberOrName? MinPxPerM { get; init; }

    [For("coverage"), Description("coverage: what to see. Default: surface with objects, plane with a height, else volume.")]
    public CoverageTarget? Target { get; init; }

    [For("coverage", "occlusion")]
    [Description("coverage, occlusion: the plane to see, by its coordinate on the scene's up axis.")]
    public double? Height { get; init; }

    [For("coverage", "occlusion", "paths"), Within(0, 1000)]
    [Description("coverage, occlusion (default 1.5): the plane to see, above each floor. paths (default 1): above the paths.")]
    public double? AboveFloorM { get; init; }

    [For("coverage"), Description("coverage: name patterns of the objects whose surface is to be seen."), Items(1, 1000)]
    public IReadOnlyList<string>? Objects { get; init; }

    [For("coverage"), Within(0, 90, ExcludeMin = true)]
    [Description("coverage of a surface: the largest angle between its normal and the line of sight. Default: 60.")]
    public double? MaxViewAngleDeg { get; init; }

    [For("coverage"), Items(1, ZoneShapeConfig.MaxZones)]
    [Description("coverage: parts of the target with needs of their own. Where zones overlap, the first counts.")]
    public IReadOnlyList<ZoneConfig>? Zones { get; init; }

    [For("coverage"), Description("coverage: the weight of a point in no zone. Default: 1."), Within(0, 1e9)]
    public double? WeightElsewhere { get; init; }

    [For("triangulation"), Within(0, 180)]
    [Description("triangulation: the angles at which two cameras' rays may meet. Default: [40, 140].")]
    public Interval? AngleDeg { get; init; }

    [For("accuracy"), Within(0.001, 1000)]
    [Description("accuracy: the standard deviation of each image coordinate, in the real camera's pixels. Default: 1.")]
    public double? NoisePx { get; init; }

    [For("accuracy"), Description("accuracy: the 3D error that scores one half. Default: 5."), Within(0.001, 100_000)]
    public double? TargetMm { get; init; }

    [For("accuracy"), Description("accuracy: a camera counts only where a body of this size is wholly in its image.")]
    public SubjectConfig? Subject { get; init; }

    [For("accuracy"), Description("accuracy: whether the body hides the points on its far side. Default: false.")]
    public bool? SelfOcclusion { get; init; }

    [For("accuracy", "triangulation"), Description("accuracy, triangulation: the one-sided board that calibrates the cameras.")]
    public BoardConfig? Board { get; init; }

    [For("distance"), Items(1, 1000)]
    [Description("distance: name patterns of the robot. Default: dynamic objects named like robot.")]
    public IReadOnlyList<string>? Robot { get; init; }

    [For("distance"), Items(1, 1000)]
    [Description("distance: name patterns of the people. Default: all other dynamic objects.")]
    public IReadOnlyList<string>? Person { get; init; }

    [For("distance"), Within(0, 10)]
    [Description("distance: the hull this near to the robot is taken as the robot. Default: 0.2.")]
    public double? RobotMarginM { get; init; }

    [For("distance"), Within(0, 10)]
    [Description("distance: a smaller piece of the hull is no person. Default: 0.03.")]
    public double? MinVolumeM3 { get; init; }

    [For("distance"), Within(0, 10)]
    [Description("distance: a piece of the hull that is less tall is no person. Default: 0.8, someone crouching.")]
    public double? MinHeightM { get; init; }

    [For("occlusion"), Description("occlusion: the crowd that blocks sight.")]
    public CrowdConfig? Crowd { get; init; }

    [For("occlusion"), Description("occlusion: whether any one camera must see a person, or all at once. Default: any.")]
    public SeenBy? SeenBy { get; init; }

    [For("paths"), Description("paths: where people walk."), Items(1, PathConfig.MaxPaths)]
    public IReadOnlyList<PathConfig>? Paths { get; init; }

    [For("paths"), FilePath]
    [Description("paths: a CSV file of further paths, with a row for each point and the columns path, x, y, z and weight.")]
    public string? PathsFile { get; init; }

    [For("paths")]
    [Description("paths: the pixel density past which more adds nothing, as a number or a name. Default: recognize.")]
    public NumberOrName? FullPxPerM { get; init; }
}

public enum FrameRule
{
    Mean,
    Worst,
}

public enum CoverageTarget
{
    Volume,
    Plane,
    Surface,
}

public enum SeenBy
{
    Any,
    All,
}

/// <summary>A named part of space: a box, a polygon on the floor plan, or some objects.</summary>
public abstract record ZoneShapeConfig
{
    internal const int MaxZones = 1000;

    /// <summary>The corners of a box are not nullable in the released API, so this stands for one that is not given.</summary>
    private static readonly Vec3 NotGiven = new(double.NaN, double.NaN, double.NaN);

    private protected ZoneShapeConfig() { }

    [Description("The zone's name in results.")]
    public required string Name { get; init; }

    [Description("The low corner of its box. Give min and max, or corners, or objects.")]
    public Vec3 Min { get; init; } = NotGiven;

    [Description("The high corner of its box.")]
    public Vec3 Max { get; init; } = NotGiven;

    [Description("The corners of its outline on the floor plan, in order, each [x, y], or [x, z] if Y is up."), Items(3, 10_000)]
    public IReadOnlyList<IReadOnlyList<double>>? Corners { get; init; }

    [Description("With corners: the lowest and highest coordinate on the scene's up axis. Default: every storey.")]
    public Interval? Height { get; init; }

    [Description("Name patterns. The zone is the inside of each ignored object, such as an IFC room, and the box of any other.")]
    [Items(1, 10_000)]
    public IReadOnlyList<string>? Objects { get; init; }

    [Description("With objects: how far the zone reaches beyond each box. Default: 0.5, or 0.01 for a privacy zone.")]
    [Within(0, 10_000)]
    public double? MarginM { get; init; }
}

public sealed record PrivacyZoneConfig : ZoneShapeConfig;

public sealed record ZoneConfig : ZoneShapeConfig
{
    internal const int MaxK = 32;

    [Description("The weight of each point in it."), Within(0, 1e9)]
    public double Weight { get; init; } = 1;

    [Description("How many cameras must see a point in it. Default: the objective's k."), Within(1, MaxK)]
    public int? K { get; init; }

    [Description("The least pixel density in it; 0 for none. Default: the objective's.")]
    public NumberOrName? MinPxPerM { get; init; }

    [Description("The level direction in which its subjects face: [x, y], or [x, z] if Y is up. Default: any."), Items(2, 3)]
    public IReadOnlyList<double>? Facing { get; init; }

    [Description("With facing: the largest angle on the floor plan between it and the way to a camera. Default: 30.")]
    [Within(0, 180, ExcludeMin = true)]
    public double? MaxSidewaysDeg { get; init; }

    [Description("The largest angle between a line of sight and the level. Default: 15 with facing, else any.")]
    [Within(0, 90, ExcludeMin = true)]
    public double? MaxDownwardDeg { get; init; }
}

public sealed record SubjectConfig
{
    [Description("The height of the body, taken as an upright cylinder on the floor."), Within(0, 100, ExcludeMin = true)]
    public double HeightM { get; init; } = 1.8;

    [Description("Its diameter."), Within(0, 100)]
    public double WidthM { get; init; } = 0.6;
}

public sealed record BoardConfig
{
    [Description("The width of the board, which is held level."), Within(0, 10, ExcludeMin = true)]
    public double WidthM { get; init; } = 0.8;

    [Description("The height of the board."), Within(0, 10, ExcludeMin = true)]
    public double HeightM { get; init; } = 0.6;

    [Description("The largest angle between its normal and a line of sight at which it is detected."), Within(1, 89)]
    public double MaxViewAngleDeg { get; init; } = 60;

    [Description("Whether a search gives up some score for a rig that the board links.")]
    public bool PreferLinked { get; init; } = true;
}

public sealed record CrowdConfig
{
    [Description("People for each square metre."), Within(0, 10)]
    public double DensityPerM2 { get; init; } = 0.5;

    [Description("The radius of a person, taken as an upright cylinder."), Within(0.01, 5)]
    public double RadiusM { get; init; } = 0.25;

    [Description("The height of a person."), Within(0, 100, ExcludeMin = true)]
    public double HeightM { get; init; } = 1.8;
}

public sealed record PathConfig
{
    public const int MaxPaths = 10_000;

    [Description("The path's name in results. Default: its number.")]
    public string? Name { get; init; }

    [Description("Points on the floor: [x, y, z], or the two level coordinates for the lowest floor."), Items(2, 1_000_000)]
    public required IReadOnlyList<IReadOnlyList<double>> Points { get; init; }

    [Description("How much each metre of it counts, such as by the people who take it."), Within(0, 1e9, ExcludeMin = true)]
    public double Weight { get; init; } = 1;
}

/// <summary>Marks a key that only some objectives have.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ForAttribute(params string[] types) : Attribute
{
    public IReadOnlyList<string> Types => types;
}
