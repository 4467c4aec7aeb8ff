using Clipper2Lib;

namespace CamPlace.Formats.Scenes.Plans;

/// <summary>The floor that some walls enclose.</summary>
/// <param name="WallShare">The share of the walls that borders a room.</param>
internal sealed record FloorOutline(PathsD Area, double WallShare)
{
    /// <summary>A wider gap in an outer wall is no door or window, but a leak.</summary>
    public const double DoorwayM = 2.5;

    /// <summary>A space with a wider opening is outdoors.</summary>
    private const double WidestLeakM = 6;

    /// <summary>A space behind a leak is a room if less of its boundary is open. A square yard has more.</summary>
    private const double MostOpenShare = 0.2;

    private const double LeastRoomWidthM = 0.7;
    private const double ThickestWallM = 0.8;
    private const double ToleranceM = 0.05;

    /// <summary>If fewer of the walls border a room, the floor is all that lies between the walls.</summary>
    private const double LeastWallShare = 0.5;

    public bool EnclosesRooms => WallShare >= LeastWallShare;

    public static FloorOutline Of(PathsD walls)
    {
        PathsD solid = Clipper.SimplifyPaths(Areas.WithoutHoles(walls), ToleranceM / 2);
        PathsD tight = Enclosed(solid, DoorwayM);
        PathsD beyond = Areas.WiderThan(Areas.Subtract(Enclosed(solid, WidestLeakM), tight), LeastRoomWidthM);
        PathsD nearTight = Areas.Grow(tight, ToleranceM);
        IEnumerable<PathsD> leaking = Areas.Pieces(beyond).Where(IsRoom).Select(room => Areas.Grow(room, ToleranceM / 10));
        PathsD floor = Areas.WithoutHoles(Areas.Unite([tight, walls, .. leaking]));

        PathsD air = Areas.WiderThan(Areas.Subtract(floor, walls), LeastRoomWidthM);
        double share = Clipper.Area(Areas.Intersect(walls, Areas.Grow(air, ThickestWallM))) / Clipper.Area(walls);
        return new(share >= LeastWallShare ? floor : [Areas.ConvexHull(walls)], share);

        bool IsRoom(PathsD space) =>
            Areas.BoundaryOutside(space, nearTight).Sum(Areas.Length)
            < MostOpenShare * Areas.BoundaryOutside(space, []).Sum(Areas.Length);
    }

    /// <summary>The stretches of a floor's boundary along which there is no wall.</summary>
    public static PathsD Openings(PathsD floor, PathsD walls) => Areas.BoundaryOutside(floor, Areas.Grow(walls, ToleranceM));

    /// <summary>The walls and all that they surround, with gaps up to a width shut: a morphological closing.</summary>
    private static PathsD Enclosed(PathsD walls, double gap) =>
        Areas.Grow(Areas.WithoutHoles(Areas.Grow(walls, gap / 2)), -gap / 2);
}
