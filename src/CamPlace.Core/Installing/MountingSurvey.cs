using CamPlace.Core.Buildings;
using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Placing;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Installing;

/// <summary>Measures cameras against the floors, walls and rooms of a site, as an installer would.</summary>
public sealed class MountingSurvey(Site site)
{
    /// <summary>An ordinary bracket holds the lens up to this far from a surface.</summary>
    private const double BracketM = 0.3;

    /// <summary>Surfaces that are this nearly as far count as equally near.</summary>
    private const double ToleranceM = 0.01;

    // A declared room may end at a false ceiling or short of a wall, so it is also looked for lower and further in.
    private const double EyeHeightM = 1.5;
    private const double RecessM = 0.3;

    private readonly SceneObject[] rooms = [.. DeclaredRooms.Candidates(site.Scene)];

    /// <summary>A surface further than this from a lens does not carry it. A larger clearance implies longer brackets.</summary>
    private readonly double reach = Math.Max(BracketM, (site.Config.Cameras.ClearanceM ?? 0) + ToleranceM);

    internal SurfaceProbe Probe { get; } = new(site.Surfaces ?? new(site.Scene, floors: []), site.Region.Floors.Value);

    public Mounting Measure(Camera camera)
    {
        Vec3 position = camera.Pose.Position;
        double floor = Probe.FloorFor(position);
        double under = Probe.FloorUnder(position);
        IReadOnlyList<SurfacePoint> walls = ReferenceWalls.Find(Probe, position, floor);
        SurfacePoint? overhead = Probe.Along(position, Vec3.UnitZ);
        Vec3 axis = camera.Pose.Forward;
        SurfacePoint? target = Probe.AllAlong(position, axis).FirstOrDefault(surface => !surface.IsLoose);
        return new(camera, floor, walls)
        {
            Room = RoomOf(camera, floor) is { } room ? RoomNames.WithNumber(room) : null,
            Carrier = CarrierOf(position, walls, overhead),
            Overhead = overhead,
            Target = target ?? AtFloorLevel(camera.Pose, floor),
            BeforeTarget = Probe.Along(position, axis) is { IsLoose: true } loose ? loose : null,
            Drop = under < floor ? position.Z - under : null,
        };
    }

    internal SceneObject? RoomOf(Camera camera, double floor)
    {
        Vec3 position = camera.Pose.Position;
        Vec3 atEyeHeight = position with { Z = floor + EyeHeightM };
        Vec3[] points = [atEyeHeight, position, atEyeHeight + camera.Pose.Forward.With(2, 0) * RecessM];
        return points
            .SelectMany(point => rooms.Where(room => DeclaredRooms.Holds(room.At(0), point)))
            .FirstOrDefault();
    }

    /// <summary>Where the axis would meet a floor that the model lacks, as beyond a doorway; null if that is far.</summary>
    private static SurfacePoint? AtFloorLevel(Pose pose, double floor)
    {
        const double FarthestM = 50;
        double distance = (floor - pose.Position.Z) / pose.Forward.Z;
        return distance is > 0 and < FarthestM
            ? new(pose.Position + pose.Forward * distance, Vec3.UnitZ, SurfaceKind.Floor, "floor")
            : null;
    }

    /// <summary>The nearest surface in reach; glass and fittings only if there is no other. In a corner it is the wall.</summary>
    private SurfacePoint? CarrierOf(Vec3 position, IReadOnlyList<SurfacePoint> walls, SurfacePoint? overhead)
    {
        // A wall that was measured lower down may not reach up to the camera.
        IEnumerable<SurfacePoint?> beside = walls.Select(wall => Probe.Along(position, -wall.Normal));
        SurfacePoint?[] near = [.. beside, overhead, Probe.Nearest(position, reach)];
        SurfacePoint[] inReach = [.. near.OfType<SurfacePoint>().Where(surface => Distance(surface) <= reach)];
        if (Array.Exists(inReach, surface => !surface.IsFitting))
            inReach = Array.FindAll(inReach, surface => !surface.IsFitting);
        return Array.Find(inReach, surface => Distance(surface) <= inReach.Min(Distance) + ToleranceM);

        double Distance(SurfacePoint surface) => surface.Position.DistanceTo(position);
    }
}
