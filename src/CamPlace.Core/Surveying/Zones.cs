using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Surveying;

/// <summary>A part of space that a region is narrowed to.</summary>
/// <param name="Shape">Whether a point within the bounds belongs to it. Null if all do.</param>
internal sealed record Zone(Box Bounds, Func<Vec3, bool>? Shape = null)
{
    public bool Contains(Vec3 point) => Bounds.Contains(point) && (Shape is null || Shape(point));
}

/// <summary>Reads the boxes, floor polygons and objects of a region's config.</summary>
internal static class Zones
{
    private const double MarginM = 0.5;

    public static Zone[] Of(RegionConfig config, Scene scene) =>
        [
            .. scene.Axes.ToWorld(config.Boxes, "region.boxes").Select(box => new Zone(box)),
            .. (config.Polygons ?? []).Select((polygon, i) => Over(polygon, scene.Axes, $"region.polygons[{i}].corners")),
            .. scene.Find(config.Objects ?? [], "region.objects").Select(item => Around(item, config.MarginM ?? MarginM)),
        ];

    private static Zone Over(PolygonConfig polygon, SceneAxes axes, string key)
    {
        bool yUp = axes.Up == UpAxis.Y;
        Vec3[] corners =
        [
            .. polygon.Corners.Select(
                (corner, i) =>
                    corner is [var a, var b]
                        ? axes.ToWorld(yUp ? new Vec3(a, 0, b) : new Vec3(a, b, 0))
                        : throw new ConfigException(
                            $"{key}[{i}]",
                            $"a corner on the floor plan has two numbers, not {corner.Count}. "
                                + $"Write [x, {(yUp ? 'z' : 'y')}]."
                        )
            ),
        ];
        return new(Box.Around(corners).WithHeight(axes.ToWorld(polygon.Height)), point => Encloses(corners, point));
    }

    /// <summary>The even-odd rule, on the floor plan.</summary>
    private static bool Encloses(Vec3[] corners, Vec3 point)
    {
        bool inside = false;
        Vec3 from = corners[^1];
        foreach (Vec3 to in corners)
        {
            if (from.Y > point.Y != to.Y > point.Y)
                inside ^= point.X < from.X + (to.X - from.X) * (point.Y - from.Y) / (to.Y - from.Y);
            from = to;
        }
        return inside;
    }

    private static Zone Around(SceneObject item, double margin)
    {
        Box bounds = item.Frames.Aggregate(Box.Empty, (box, frame) => box.Union(frame.Bounds));
        if (item.Role != Role.Ignored)
            return new(bounds.Grow(margin));

        var tree = new TriangleTree([item.At(0)]);
        return new(bounds, point => tree.Cast(point, Vec3.UnitZ) is not null && tree.Cast(point, -Vec3.UnitZ) is not null);
    }
}
