using CamPlace.Core;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Scenes.Described;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Assembling;

/// <summary>Puts the models of a scene's parts together: units and axes, roles, movement, and then world coordinates.</summary>
internal static class SceneAssembler
{
    // Up to here, single precision resolves 0.02 mm.
    private const double NearMetres = 200;

    // Across this, it still resolves 8 mm.
    private const double MaxSizeMetres = 200_000;

    /// <returns>The scene, and the config with its units and axes filled in.</returns>
    public static (Scene Scene, SceneConfig Resolved) Assemble(
        SceneConfig config,
        IReadOnlyList<Part> read,
        CancellationToken cancellation
    )
    {
        List<string> assumptions = [.. read.SelectMany(part => part.Model.Notes.Select(note => $"{part.FileName}: {note}"))];
        List<string> doubts = [.. read.SelectMany(part => part.Model.Doubts.Select(doubt => $"{part.FileName}: {doubt}"))];
        var partAxes = new PartAxes(config, assumptions, doubts);
        var roles = new RoleAssigner(config);
        Part[] parts = [.. read.Select(partAxes.ToSceneCoordinates)];
        parts = [.. parts.Select(part => Movement.Apply(roles.Assign(part, partAxes.Axes.MetresPerUnit), partAxes.Axes))];
        var described = new DescribedScene(config, partAxes.Axes);
        Box ofFiles = config.Figures is null ? Box.Empty : Box.Enclosing(parts.Select(part => part.Model.Bounds));
        Shape[] own = [.. described.Shapes(ofFiles).Select(roles.Assign)];
        if (roles.Assumption is { } byName)
            assumptions.Add(byName);

        Shape[] shapes = described.WithDoors([.. own, .. parts.SelectMany(part => part.Model.Shapes)]);
        RoleAssigner.RequireMatches(config.Dynamic, "scene.dynamic", shapes);
        RoleAssigner.RequireMatches(config.Roam, "scene.roam", shapes);
        RoleAssigner.RequireMatches(config.Transparent, "scene.transparent", shapes);
        RoleAssigner.RequireMatches(config.Ignore, "scene.ignore", shapes);

        CheckTriangles(parts);
        SceneAxes axes = partAxes.Axes with { Origin = Origin(own, parts, partAxes.Axes) };
        SceneObject ToObject(Shape shape)
        {
            cancellation.ThrowIfCancellationRequested();
            return RoleAssigner.WithoutGeometry(shape) with { Frames = WorldMesh.FramesOf(shape, axes) };
        }

        var scene = new Scene([.. shapes.Select(ToObject).Where(item => item.Frames.Any(mesh => mesh.TriangleCount > 0))], axes)
        {
            TrianglesRead = read.Sum(part => part.Model.TriangleCount) + new Model(own).TriangleCount,
            Assumptions = [.. assumptions.Select(Printable.Message)],
            Doubts = [.. doubts.Select(Printable.Message)],
            Levels = [.. LevelsOf(parts, axes).OrderBy(level => level.Height)],
            Underlays = [.. parts.Select(part => part.Model.Underlay?.Transformed(axes.ToWorld)).OfType<Underlay>()],
        };
        if (parts.Length > 0 && scene.Objects.Count == 0)
        {
            throw new InputException(
                $"{parts[0].Config.File}: none of its triangles has an area. Export the model again, with more decimals."
            );
        }
        PartConfig[]? resolved = config.Parts is null ? null : [.. parts.Select(part => part.Config)];
        return (scene, config with { Units = axes.Units, Up = axes.Up, Parts = resolved });
    }

    private static IEnumerable<Level> LevelsOf(Part[] parts, SceneAxes axes) =>
        from part in parts
        from level in part.Model.Levels
        select new Level(Printable.Message(level.Name), axes.ToWorld(level.Origin).Z);

    private static void CheckTriangles(Part[] parts)
    {
        double triangles = 0;
        foreach (Part part in parts)
        {
            triangles += part.Model.Shapes.SelectMany(shape => shape.PlacedFrames).Sum(surface => (long)surface.TriangleCount);
            SceneLimits.CheckTriangles(part.Path, triangles);
        }
    }

    /// <summary>The origin of world coordinates: zero, or the rounded centre of a scene that lies far from zero.</summary>
    private static Vec3 Origin(Shape[] described, Part[] parts, SceneAxes axes)
    {
        Box bounds = new Model(described).Bounds;
        if (!bounds.IsEmpty && !(bounds.Size.Length * axes.MetresPerUnit <= MaxSizeMetres))
            throw new ConfigException("scene", "what it describes spans more than the limit of 200 km. Check the coordinates.");
        foreach (Part part in parts)
        {
            Surface[] surfaces =
            [
                .. part.Model.Shapes.Where(shape => shape.Role != Role.Ignored).SelectMany(shape => shape.PlacedFrames),
            ];
            bounds = surfaces.Aggregate(bounds, (box, surface) => box.Union(surface.Bounds));
            if (!bounds.IsEmpty && !(bounds.Size.Length * axes.MetresPerUnit <= MaxSizeMetres))
            {
                throw new InputException(
                    $"{part.Config.File}: with this file the scene spans more than the limit of 200 km. "
                        + "Check its units and position, or leave out stray objects with scene.ignore."
                );
            }
        }
        return bounds.IsEmpty || bounds.Centre.Length * axes.MetresPerUnit < NearMetres ? default : bounds.Centre.Round(0);
    }
}
