using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Buildings;

/// <summary>The rooms that a file declares, without those that are plainly outdoors, such as the air over a roof.</summary>
internal sealed class DeclaredRooms
{
    /// <summary>A lower volume is a void, or only marks an area.</summary>
    private const double LeastHeightM = 1.8;

    /// <summary>How many of the level rays must meet a wall. The others may leave by a door or a window.</summary>
    private const int LeastWalls = 6;

    private const double EyeHeightM = 1.5;
    private const int SampleCount = 16;

    /// <summary>The side of the squares in plan by which rooms are looked up.</summary>
    private const double TileM = 8;

    private readonly Surfaces surfaces;
    private readonly ILookup<(int X, int Y), Mesh> byTile;

    /// <param name="bounds">The part of the scene that is surveyed.</param>
    public DeclaredRooms(Scene scene, Surfaces surfaces, Box bounds)
    {
        this.surfaces = surfaces;
        All = [.. Candidates(scene).Select(room => room.At(0)).Where(IsIndoors)];
        byTile = All.SelectMany(room => Tiles(room.Bounds.Intersect(bounds)), (room, tile) => (room, tile))
            .ToLookup(entry => entry.tile, entry => entry.room);
    }

    public IReadOnlyList<Mesh> All { get; }

    public static IEnumerable<SceneObject> Candidates(Scene scene) =>
        scene.Objects.Where(item => item is { Kind: ObjectKind.Room, Role: Role.Ignored } && item.Bounds.Size.Z >= LeastHeightM);

    public static bool Holds(Mesh room, Vec3 point)
    {
        if (!room.Bounds.Contains(point))
            return false;
        Vec3 local = room.ToSource(point);
        return room.SourceTree.Cast(local, Vec3.UnitZ) is not null && room.SourceTree.Cast(local, -Vec3.UnitZ) is not null;
    }

    /// <summary>The room that holds a point.</summary>
    public Mesh? At(Vec3 point) => byTile[TileOf(point)].FirstOrDefault(room => Holds(room, point));

    /// <summary>Whether a point is in a room, or in the open air between a room's declared top and its real ceiling.</summary>
    public bool Reaches(Vec3 point) =>
        byTile[TileOf(point)]
            .Any(room =>
            {
                Vec3 within = point with { Z = Math.Min(point.Z, room.Bounds.Max.Z - 0.01) };
                return Holds(room, within) && (within == point || !surfaces.Tree.Separates(point, within));
            });

    /// <summary>Of the floor over other rooms, the share that is not modelled, so that sight passes through it.</summary>
    public double ShareOpenBelow()
    {
        double overRooms = 0;
        double open = 0;
        foreach (Mesh room in All)
        {
            foreach (Vec3 eye in EyePoints(room))
            {
                Vec3 below = eye with { Z = room.Bounds.Min.Z - SpanGraph.HeadroomM };
                double area = At(below) is null ? 0 : room.Bounds.Size.X * room.Bounds.Size.Y;
                overRooms += area;
                open += surfaces.InSight(eye, below) ? area : 0;
            }
        }
        return overRooms == 0 ? 0 : open / overRooms;
    }

    /// <summary>Points at eye height, spread evenly over a room.</summary>
    private static IEnumerable<Vec3> EyePoints(Mesh room) =>
        from i in Enumerable.Range(0, SampleCount)
        let shares = new Vec3((i + 0.5) / SampleCount, GoldenSequence.At(i + 0.5), EyeHeightM / room.Bounds.Size.Z)
        let point = room.Bounds.At(shares)
        where Holds(room, point)
        select point;

    private static (int X, int Y) TileOf(Vec3 point) => ((int)Math.Floor(point.X / TileM), (int)Math.Floor(point.Y / TileM));

    private static IEnumerable<(int X, int Y)> Tiles(Box box)
    {
        (int firstX, int firstY) = TileOf(box.Min);
        (int lastX, int lastY) = TileOf(box.Max);
        for (int x = firstX; x <= lastX; x++)
        {
            for (int y = firstY; y <= lastY; y++)
                yield return (x, y);
        }
    }

    /// <summary>Whether most of a room is covered, or has walls on most sides.</summary>
    private bool IsIndoors(Mesh room)
    {
        Vec3[] points = [.. EyePoints(room)];
        return 2 * points.Count(point => surfaces.Above(point) is not null || HasWallsAround(point)) >= points.Length;

        bool HasWallsAround(Vec3 point) =>
            Compass.Directions.Count(direction => surfaces.Tree.Cast(point, direction) is not null) >= LeastWalls;
    }
}
