using System.Numerics;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;

namespace CamPlace.Tests.Surveying;

/// <summary>The ways in which the same building may be exported.</summary>
public enum Export
{
    Clean,

    /// <summary>Not along the axes.</summary>
    Turned,

    /// <summary>One nameless object with half its faces flipped.</summary>
    Soup,

    /// <summary>On a vast ground plane, with a survey marker far away.</summary>
    OnSite,
}

/// <summary>A model built of boxes, which knows its own interior.</summary>
internal sealed class Building
{
    public const double Thickness = 0.2;

    private const double Turn = 0.5;

    private readonly List<SceneObject> objects = [];
    private readonly List<Box> rooms = [];
    private readonly List<Box> solids = [];

    public static Box Box(double x0, double y0, double z0, double x1, double y1, double z1) =>
        new(new(x0, y0, z0), new(x1, y1, z1));

    /// <summary>A point of the exported model, in the coordinates that it was built in.</summary>
    public static Vec3 AsBuilt(Vec3 point, Export export) => export == Export.Turned ? Turned(point, -Turn) : point;

    public static Vec3 AsExported(Vec3 point, Export export) => export == Export.Turned ? Turned(point, Turn) : point;

    public bool IsInterior(Vec3 point) => rooms.Exists(room => room.Contains(point)) && !IsSolid(point);

    public bool IsSolid(Vec3 point) => solids.Exists(solid => solid.Contains(point));

    public Box InteriorBounds() => rooms.Aggregate(Core.Geometry.Box.Empty, (all, room) => all.Union(room));

    /// <summary>Declares a box to be interior, but for the solids in it.</summary>
    public Building Air(Box box)
    {
        rooms.Add(box);
        return this;
    }

    /// <param name="without">Sides to leave out: 0 bottom, 1 top, 2 south, 3 north, 4 west, 5 east.</param>
    public Building Solid(string name, Box box, params int[] without)
    {
        solids.Add(box);
        return Skin(name, box, without);
    }

    /// <summary>The sides of a box as single sheets.</summary>
    public Building Skin(string name, Box box, params int[] without) =>
        Add(
            Shapes.Static(
                new([.. Shapes.Cuboid(box.Min, box.Max).Corners.ToArray().Where((_, corner) => !without.Contains(corner / 6))]),
                name
            )
        );

    public Building Add(SceneObject item)
    {
        objects.Add(item);
        return this;
    }

    public Building Slab(string name, Box room, double bottom) =>
        Solid(
            name,
            Box(
                room.Min.X - Thickness,
                room.Min.Y - Thickness,
                bottom,
                room.Max.X + Thickness,
                room.Max.Y + Thickness,
                bottom + Thickness
            )
        );

    /// <summary>A room with a floor and four thick walls around it.</summary>
    /// <param name="door">The width and height of an opening in the south wall, 1 m from the west.</param>
    public Building Room(Box room, bool ceiling = true, (double Width, double Height) door = default, params int[] wallsWithout)
    {
        ((double x0, double y0, double z0), (double x1, double y1, double z1)) = room;
        Air(room)
            .Slab("floor", room, z0 - Thickness)
            .Solid("west", Box(x0 - Thickness, y0 - Thickness, z0, x0, y1 + Thickness, z1), wallsWithout)
            .Solid("east", Box(x1, y0 - Thickness, z0, x1 + Thickness, y1 + Thickness, z1), wallsWithout)
            .Solid("north", Box(x0, y1, z0, x1, y1 + Thickness, z1), wallsWithout)
            .Partition("south", Box(x0, y0 - Thickness, z0, x1, y0, z1), door, wallsWithout);
        return ceiling ? Slab("lid", room, z1) : this;
    }

    /// <summary>A wall with a doorway 1 m from its low end.</summary>
    public Building Partition(string name, Box wall, (double Width, double Height) door, params int[] without)
    {
        if (door.Width == 0)
            return Solid(name, wall, without);

        int along = wall.Size.X > wall.Size.Y ? 0 : 1;
        double from = wall.Min[along] + 1;
        double to = wall.Min[along] + 1 + door.Width;
        Solid(name, wall with { Max = wall.Max.With(along, from) }, without);
        Solid(name, wall with { Min = wall.Min.With(along, to) }, without);
        var lintel = new Box(wall.Min.With(along, from).With(2, wall.Min.Z + door.Height), wall.Max.With(along, to));
        return lintel.Size.Z > 0 ? Solid(name, lintel, without) : this;
    }

    public Scene Scene(Export export = Export.Clean)
    {
        var random = new Random(1);
        double ground = objects.Min(item => item.Frames[0].Bounds.Min.Z) - 0.01;
        return Shapes.SceneOf(
            export switch
            {
                Export.Turned =>
                [
                    .. objects.Select(item =>
                        item with
                        {
                            Frames = [new([.. item.Frames[0].Corners.ToArray().Select(corner => (Vector3)Turned(corner, Turn))])],
                        }
                    ),
                ],
                Export.Soup =>
                [
                    .. objects.Where(item => item.Role != Role.Static),
                    Shapes.Static(
                        new([
                            .. objects
                                .Where(item => item.Role == Role.Static)
                                .SelectMany(item => item.Frames[0].Corners.ToArray().Chunk(3))
                                .SelectMany(face => random.Next(2) == 0 ? face : [face[0], face[2], face[1]]),
                        ]),
                        "model"
                    ),
                ],
                Export.OnSite =>
                [
                    .. objects,
                    Shapes.Static(
                        Shapes.Quad(
                            new(-400, -400, ground),
                            new(400, -400, ground),
                            new(400, 400, ground),
                            new(-400, 400, ground)
                        )
                    ),
                    Shapes.Static(Shapes.Cuboid(new(-2000, 900, 0), new(-1999.9, 900.1, 0.1)), "marker"),
                ],
                _ => [.. objects],
            }
        );
    }

    private static Vec3 Turned(Vec3 p, double angle) =>
        new(p.X * Math.Cos(angle) - p.Y * Math.Sin(angle), p.X * Math.Sin(angle) + p.Y * Math.Cos(angle), p.Z);
}
