using CamPlace.Core.Buildings;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Surveying;

/// <summary>The surfaces that cameras must keep clear of: the fixed ones, and every frame of the dynamic objects.</summary>
internal sealed class Obstacles
{
    private static readonly Vec3[] Axes = [new(0, 0, 1), new(0, 0, -1), new(1, 0, 0), new(-1, 0, 0), new(0, 1, 0), new(0, -1, 0)];

    private readonly SpaceMap map;
    private readonly (SceneObject Object, Box Bounds, Lazy<TriangleTree> Tree)[] dynamics;
    private readonly Box dynamicBounds;

    public Obstacles(Scene scene, SpaceMap map)
    {
        this.map = map;

        // The trees are built lazily: cameras are mostly far above people and robots, which have many triangles.
        dynamics =
        [
            .. from item in scene.Objects
            where item.Role == Role.Dynamic
            from frame in item.Frames.Distinct()
            where frame.TriangleCount > 0
            select (item, frame.Bounds, new Lazy<TriangleTree>(() => new([frame]))),
        ];
        dynamicBounds = Box.Enclosing(dynamics.Select(dynamicObject => dynamicObject.Bounds));
    }

    /// <summary>The nearest point of any surface, if one is nearer than the limit, and the object that it belongs to.</summary>
    public (Contact Contact, SceneObject Object)? Nearest(Vec3 point, double limit)
    {
        (Contact Contact, SceneObject Object)? best = map.Surfaces.Tree.Nearest(point, limit) is { } fixedContact
            ? (fixedContact, map.Surfaces.Objects[fixedContact.Mesh])
            : null;
        if (dynamicBounds.IsEmpty || !dynamicBounds.Grow(limit).Contains(point))
            return best;

        foreach ((SceneObject item, Box bounds, Lazy<TriangleTree> tree) in dynamics)
        {
            limit = best?.Contact.Distance ?? limit;
            if (bounds.Grow(limit).Contains(point) && tree.Value.Nearest(point, limit) is { } contact)
                best = (contact, item);
        }
        return best;
    }

    /// <summary>Like <see cref="SpaceMap.At"/>, but the inside of a dynamic object is solid too.</summary>
    public Space At(Vec3 point)
    {
        if (dynamicBounds.Contains(point))
        {
            foreach ((_, Box bounds, Lazy<TriangleTree> tree) in dynamics)
            {
                if (bounds.Contains(point) && Surrounds(tree.Value, point))
                    return Space.Solid;
            }
        }
        return map.At(point);
    }

    private static bool Surrounds(TriangleTree tree, Vec3 point) =>
        Array.TrueForAll(Axes, axis => tree.Cast(point, axis) is not null);
}
