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
        PathsD solid = Clipper.SimplifyPaths(walls.WithoutHoles(), ToleranceM / 2);
        PathsD tight = Enclosed(solid, DoorwayM);
        PathsD nearTight = tight.Grown(ToleranceM);
        List<PathsD> beyond = Enclosed(solid, WidestLeakM).Minus(tight).Opening(LeastRoomWidthM).Pieces();
        PathsD leaking = beyond.Where(IsRoom).Joined().Grown(ToleranceM / 10);
        PathsD floor = Polygons.Union([.. tight, .. walls, .. leaking]).WithoutHoles();

        PathsD air = floor.Minus(walls).Opening(LeastRoomWidthM);
        double share = walls.Overlap(air.Grown(ThickestWallM)).Area() / walls.Area();
        return new(share >= LeastWallShare ? floor : [ConvexHull.Of(walls)], share);

        bool IsRoom(PathsD space) => Polygons.Length(space.BoundaryOutside(nearTight)) < MostOpenShare * space.Perimeter();
    }

    /// <summary>The stretches of a floor's boundary along which there is no wall.</summary>
    public static PathsD Openings(PathsD floor, PathsD walls) => floor.BoundaryOutside(walls.Grown(ToleranceM));

    /// <summary>The walls and all that they surround, with gaps up to a width shut: a morphological closing.</summary>
    private static PathsD Enclosed(PathsD walls, double gap) => walls.Grown(gap / 2).WithoutHoles().Grown(-gap / 2);
}
