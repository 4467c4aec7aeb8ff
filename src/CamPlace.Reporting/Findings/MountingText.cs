using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Installing;

namespace CamPlace.Reporting.Findings;

/// <summary>A camera's mounting in the words of the mounting table and of its sheet.</summary>
internal sealed class MountingText(Mounting mounting, ReportData report)
{
    /// <summary>In radians. Any less is written as 0.0°.</summary>
    public const double LeastAngle = 0.05 * Math.PI / 180;

    /// <summary>A point this near to a wall's plane, in metres, is on it.</summary>
    private const double OnWallM = 0.005;

    /// <summary>A floor that is lower by less than this, in metres, is the same one.</summary>
    private const double StepM = 0.1;

    /// <summary>A camera this near to a mount, in metres, is on it. Positions are rounded, or measured on site.</summary>
    private const double OnMountM = 0.02;

    public Mounting Mounting => mounting;

    public TapeMeasure Tape { get; } = TapeMeasure.For(report.Placement.Site);

    public Camera Camera => mounting.Camera;

    /// <summary>Null if the site has only one, and no name for it.</summary>
    public string? Storey =>
        report.LevelAt(mounting.Floor)?.Name
        ?? (report.Storeys.Count > 1 ? report.NameOf(report.StoreyAt(mounting.Floor + Findings.Storey.SliceHeight)) : null);

    public bool IsRolled => Math.Abs(Pose.Roll) >= LeastAngle;

    public bool NeedsPole => mounting.Carrier is null && !Camera.IsFixed;

    /// <summary>The name of its model and a colon, if that has a name. It goes before <see cref="Optics"/>.</summary>
    public string Model => Camera.Model.Name == CameraModel.DefaultName ? "" : $"{Camera.Model.Name}: ";

    public string Optics
    {
        get
        {
            Lens lens = Camera.Model.Lens;
            string kind = lens.Model switch
            {
                Panorama => " panorama",
                { MeasuresAlongRay: true } => " fisheye",
                _ => "",
            };
            return $"{UnitFormatter.Degrees(lens.FieldOfView)}{kind}, {lens.Width}×{lens.Height}";
        }
    }

    /// <summary>What carries the camera, in a word or two.</summary>
    public string Carrier =>
        mounting.Carrier switch
        {
            _ when Camera.IsFixed => "already installed",
            null => "needs a pole or a rail",
            { Kind: SurfaceKind.Other } other => $"{Side(other)} {Quoted(other)}",
            { Kind: var kind } => kind.ToString().ToLowerInvariant(),
        };

    /// <summary>What carries the camera, as an instruction.</summary>
    public string Fixing =>
        mounting.Carrier switch
        {
            _ when Camera.IsFixed => "It is installed already. Check it against this sheet.",
            null => $"It needs a pole or a rail: nothing in the model is near enough for a bracket.{PlannedMount}",
            { IsFitting: true } fitting => $"On {Name(fitting)}. Check that this can carry a camera and never moves.",
            var carrier => $"On {Name(carrier)}.",
        };

    public string Turn =>
        mounting.Turn switch
        {
            null => $"{UnitFormatter.Degrees(Pose.Yaw)}, where 0° is along +x and 90° along {report.Formatter.QuarterTurn}",
            { } turn when Math.Abs(turn) < LeastAngle => "straight out from wall A",
            { } turn => $"{UnitFormatter.Degrees(Math.Abs(turn))} to the {(turn > 0 ? "left" : "right")}",
        };

    public string Tilt =>
        Math.Abs(Pose.Pitch) switch
        {
            < LeastAngle => "level",
            > Math.PI / 2 - LeastAngle => $"straight {UpOrDown}, after the turn",
            var angle => $"{UnitFormatter.Degrees(angle)} {UpOrDown}",
        };

    public string Roll
    {
        get
        {
            double roll = Math.IEEERemainder(Pose.Roll, Math.Tau);
            bool isUpright = Math.Abs(Math.Abs(roll) - Math.PI / 2) < LeastAngle;
            return $"{UnitFormatter.Degrees(Math.Abs(roll))} {(roll > 0 ? "clockwise" : "anticlockwise")}, seen from behind"
                + (isUpright ? ": the camera lies on its side" : "");
        }
    }

    /// <summary>Where the mark in the camera's picture is on site.</summary>
    public string Target
    {
        get
        {
            if (mounting.Target is not { } target)
                return $"No floor or wall lies on its axis. Set the angles, and compare the picture.{BeforeTarget}";

            List<string> measures = [];
            double height = target.Position.Z - mounting.Floor;
            if (height < -StepM)
                measures.Add($"{Tape.Read(-height)} lower than this storey's floor");
            else if (target.Kind != SurfaceKind.Floor)
                measures.Add($"{Tape.Read(Math.Max(0, height))} above the floor");
            foreach ((int index, SurfacePoint wall) in mounting.Walls.Index())
            {
                double distance = wall.DistanceTo(target.Position);
                if (Math.Abs(distance) > OnWallM)
                    measures.Add($"{Tape.Read(Math.Abs(distance))} {(distance > 0 ? "from" : "beyond")} wall {Letter(index)}");
                else if (WallIndexOf(target) != index)
                    measures.Add($"in line with wall {Letter(index)}");
            }
            measures.Add($"{Tape.Read(target.Position.DistanceTo(Pose.Position))} from the lens");
            return $"A spot on {Name(target)}: {string.Join(", ", measures)}.{BeforeTarget}";
        }
    }

    private Pose Pose => Camera.Pose;

    private string BeforeTarget =>
        mounting.BeforeTarget is { } loose
            ? $" With {Quoted(loose)} in place, the cross is on that, {Tape.Read(loose.Position.Z - mounting.Floor)} up."
            : "";

    private string UpOrDown => Pose.Pitch < 0 ? "down" : "up";

    /// <summary>A sentence on the config's own name for the place, such as "rail"; empty for a camera on no mount.</summary>
    private string PlannedMount
    {
        get
        {
            // Mounts may overlap, and then that of the camera's own model counts.
            Vec3 at = Pose.Position;
            CameraGroup? group = report
                .Placement.Site.Groups.OrderBy(each => each.Model.Name != Camera.Model.Name)
                .FirstOrDefault(each => each.Mount.Nearest(at).DistanceTo(at) <= OnMountM);
            return group is null ? "" : $" It was planned for: {group.Mount.Describe(at)}.";
        }
    }

    public static string Letter(int wall) => wall == 0 ? "A" : "B";

    /// <summary>An object's name. Revit writes "family:type:id", of which the family tells a person enough.</summary>
    public static string Quoted(SurfacePoint surface) =>
        surface.Name.Split(':') is [var family, _, .., [_, ..] id] && id.All(char.IsAsciiDigit)
            ? $"'{family}'"
            : $"'{surface.Name}'";

    private static string Side(SurfacePoint surface) =>
        surface.Normal.Z switch
        {
            > 0.5 => "top of",
            < -0.5 => "underside of",
            _ => "side of",
        };

    private string Name(SurfacePoint surface) =>
        surface.Kind switch
        {
            SurfaceKind.Floor => "the floor",
            SurfaceKind.Ceiling => "the ceiling",
            SurfaceKind.Wall => WallIndexOf(surface) is { } index ? $"wall {Letter(index)}" : "a wall",
            _ => $"the {Side(surface)} {Quoted(surface)}",
        };

    /// <summary>The wall of the sheet in whose plane a surface lies; null if there is none.</summary>
    private int? WallIndexOf(SurfacePoint surface)
    {
        foreach ((int index, SurfacePoint wall) in mounting.Walls.Index())
        {
            if (wall.Normal.Dot(surface.Normal) > 0.99 && Math.Abs(wall.DistanceTo(surface.Position)) <= OnWallM)
                return index;
        }
        return null;
    }
}
