using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Assembling;

/// <summary>Gives each shape its names and its role.</summary>
internal sealed class RoleAssigner(SceneConfig config)
{
    private readonly List<string> takenAsDynamic = [];

    /// <summary>The sentence that says which objects were taken as dynamic for their names, if any were.</summary>
    public string? Assumption =>
        takenAsDynamic.Distinct().ToArray() is [_, ..] names
            ? $"Taken as dynamic by name: {Printable.List(names, shown: 8)}. Override with scene.dynamic."
            : null;

    /// <summary>A shape as an object with no geometry yet, to match patterns against.</summary>
    public static SceneObject WithoutGeometry(Shape shape) =>
        new(Printable.Message(shape.Name), shape.Role ?? Role.Static, [Mesh.Empty])
        {
            Aliases = shape.Aliases,
            Kind = shape.Kind,
        };

    /// <exception cref="ConfigException">A pattern matches none of the shapes.</exception>
    public static void RequireMatches(IReadOnlyList<string>? patterns, string key, IEnumerable<Shape> shapes)
    {
        if (patterns is not null)
            new Scene([.. shapes.Select(WithoutGeometry)], SceneAxes.World).Find(patterns, key);
    }

    public Part Assign(Part part, double metresPerUnit)
    {
        // The first file is the room, so its name is not an alias: not everything in robot-cell.obj is a robot.
        string stem = Path.GetFileNameWithoutExtension(part.Config.File);
        Shape[] named =
        [
            .. part.Model.Shapes.Select(shape =>
                shape.Name == "" ? shape with { Name = stem }
                : !part.IsMain && shape.Name != stem ? shape with { Aliases = [.. shape.Aliases, stem] }
                : shape
            ),
        ];

        string[] roomNames = part.IsMain ? RoomNames(named, metresPerUnit) : [];
        Shape[] shapes = [.. named.Select(shape => shape with { Role = RoleOf(shape, part.Config.Role, roomNames) })];
        return part with { Model = part.Model with { Shapes = shapes } };
    }

    /// <summary>Gives its role to a shape that the config describes.</summary>
    public Shape Assign(Shape shape) => shape with { Role = RoleOf(shape, partRole: null, roomNames: []) };

    /// <summary>The names that all shapes share, if together they are as large as a room: that of a root node, say.</summary>
    private static string[] RoomNames(Shape[] shapes, double metresPerUnit)
    {
        const double MinRoomMetres = 2.2;
        Vec3 size = new Model(shapes).Bounds.Size * metresPerUnit;
        return Math.Min(size.X, Math.Min(size.Y, size.Z)) >= MinRoomMetres
            ? [.. shapes[0].Names.Where(name => shapes.All(shape => shape.Names.Contains(name)))]
            : [];
    }

    private Role RoleOf(Shape shape, Role? partRole, string[] roomNames)
    {
        bool IsIn(IReadOnlyList<string>? patterns) => patterns?.Any(WithoutGeometry(shape).Matches) == true;

        if (shape.Role == Role.Ignored || partRole == Role.Ignored || IsIn(config.Ignore))
            return Role.Ignored;
        if (IsIn(config.Transparent))
            return Role.Transparent;
        if (IsIn(config.Roam))
            return Role.Dynamic;
        if ((partRole ?? shape.Role) is { } given)
            return given;
        if (config.Dynamic is not null)
            return IsIn(config.Dynamic) ? Role.Dynamic : Role.Static;
        if (shape.Names.Except(roomNames).FirstOrDefault(NameWords.IsDynamic) is not { } name)
            return Role.Static;

        takenAsDynamic.Add(name);
        return Role.Dynamic;
    }
}
