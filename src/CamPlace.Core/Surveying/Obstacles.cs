using CamPlace.Core.Buildings;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Surveying;

/// <summary>The surfaces that cameras must keep clear of: the fixed ones, and every frame of the dynamic objects.</summary>
internal sealed class Obstacles
{
    private static readonly Vec3[] Axes = [new(0, 0, 1), new(0, 0, -1), new(1, 0, 0), new(-1, 0, 0), new(0, 1, 0), new(0, -1, 0)];

    private readonly SpaceMap map;
    private readonly (SceneObject Object, Mesh Mesh)[] dynamics;
    private readonly Box dynamicBounds;

    public Obstacles(IEnumerable<SceneObject> objects, SpaceMap map)
    {
        this.map = map;
        dynamics =
        [
            .. from item in objects
            where item.Role == Role.Dynamic
            from frame in item.Frames.Distinct()
            where frame.TriangleCount > 0
            select (item, frame),
        ];
        dynamicBounds = Box.Enclosing(dynamics.Select(dynamicObject => dynamicObject.Mesh.Bounds));
    }

    /// <summary>The nearest point of any surface, if one is nearer than the limit, and the object that it belongs to.</summary>
    public (Contact Contact, SceneObject Object)? Nearest(Vec3 point, double limit)
    {
        (Contact Contact, SceneObject Object)? best = map.Surfaces.Tree.Nearest(point, limit) is { } fixedContact
            ? (fixedContact, map.Surfaces.Objects[fixedContact.Mesh])
            : null;
        if (dynamicBounds.IsEmpty || !dynamicBounds.Grow(limit).Contains(point))
            return best;

        // Cameras are mostly far above people and robots, whose trees are then never built.
        foreach ((SceneObject item, Mesh mesh) in dynamics)
        {
            limit = best?.Contact.Distance ?? limit;
            if (mesh.Bounds.Grow(limit).Contains(point) && mesh.SourceTree.Nearest(mesh.ToSource(point), limit) is { } contact)
                best = (contact with { Point = mesh.FromSource(contact.Point) }, item);
        }
        return best;
    }

    /// <summary>Like <see cref="SpaceMap.At"/>, but the inside of a dynamic object is solid too.</summary>
    public Space At(Vec3 point)
    {
        if (dynamicBounds.Contains(point))
        {
            foreach ((_, Mesh mesh) in dynamics)
            {
                if (mesh.Bounds.Contains(point) && Surrounds(mesh.SourceTree, mesh.ToSource(point)))
                    return Space.Solid;
            }
        }
        return map.At(point);
    }

    private static bool Surrounds(TriangleTree tree, Vec3 point) =>
        Array.TrueForAll(Axes, axis => tree.Cast(point, axis) is not null);
}
