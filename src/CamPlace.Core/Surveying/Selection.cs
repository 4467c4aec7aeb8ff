using CamPlace.Core.Buildings;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Surveying;

/// <summary>A part of space that a region is narrowed to: a box, a floor polygon or an object of its config.</summary>
/// <param name="Shape">Whether a point within the bounds belongs to it. Null if all do.</param>
internal sealed record Selection(Box Bounds, Func<Vec3, bool>? Shape = null)
{
    private const double DefaultMarginM = 0.5;

    /// <summary>The config key of its coordinates, if the user wrote them.</summary>
    public string? Key { get; private init; }

    public static Selection[] Of(RegionConfig config, Scene scene) =>
        [
            .. Of(config.Boxes, config.Polygons, scene.Axes, "region"),
            .. scene.Find(config.Objects ?? [], "region.objects").Select(item => Around(item, config.MarginM ?? DefaultMarginM)),
        ];

    /// <param name="section">The config key that holds the boxes and polygons.</param>
    public static Selection[] Of(
        IReadOnlyList<BoxConfig>? boxes,
        IReadOnlyList<PolygonConfig>? polygons,
        SceneAxes axes,
        string section
    ) =>
        [
            .. axes.ToWorld(boxes, $"{section}.boxes").Select((box, i) => new Selection(box) { Key = $"{section}.boxes[{i}]" }),
            .. (polygons ?? []).Select((polygon, i) => Over(polygon, axes, $"{section}.polygons[{i}]")),
        ];

    /// <summary>The volume of a room.</summary>
    public static Selection Within(Mesh room) => new(room.Bounds, point => DeclaredRooms.Holds(room, point));

    public bool Contains(Vec3 point) => Bounds.Contains(point) && (Shape is null || Shape(point));

    public static Selection Over(PolygonConfig polygon, SceneAxes axes, string key)
    {
        Vec3[] corners = [.. polygon.Corners.Select(Corner)];
        return new(Box.Around(corners).WithHeight(axes.ToWorld(polygon.Height)), point => Encloses(corners, point)) { Key = key };

        Vec3 Corner(IReadOnlyList<double> numbers, int index) =>
            numbers is [var x, var other]
                ? axes.PlanToWorld(x, other)
                : throw new ConfigException(
                    $"{key}.corners[{index}]",
                    $"a corner on the floor plan has two numbers, not {numbers.Count}. "
                        + $"Write [x, {(axes.Up == UpAxis.Y ? 'z' : 'y')}]."
                );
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

    public static Selection Around(SceneObject item, double margin) =>
        item.Role == Role.Ignored ? Within(item.At(0)) : new(item.Bounds.Grow(margin));
}
