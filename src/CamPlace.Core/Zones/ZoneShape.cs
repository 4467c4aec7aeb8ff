using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Core.Surveying;

namespace CamPlace.Core.Zones;

/// <summary>A box, a prism or a room. A zone is one of these, or one for each object that it names.</summary>
internal sealed record ZoneShape(Selection Space)
{
    /// <summary>A plane or a face that lies on the boundary of a zone belongs to it, whatever the rounding.</summary>
    private const double ToleranceM = 1e-4;

    private static readonly Vec3[] Axes = [new(0, 0, 1), new(0, 0, -1), new(1, 0, 0), new(-1, 0, 0), new(0, 1, 0), new(0, -1, 0)];

    /// <summary>The corners of a prism on the floor plan; null for a box or a room.</summary>
    public Vec3[]? Corners { get; private init; }

    /// <summary>The surface of a room; null for a box or a prism.</summary>
    public Mesh? Room { get; private init; }

    /// <summary>The box beyond which <see cref="Holds"/> is false.</summary>
    public Box Reach { get; } = Space.Bounds.Grow(ToleranceM);

    public ZoneOutline Outline => new(Space.Bounds, Corners, Room);

    /// <param name="key">The config key of the zone.</param>
    /// <param name="marginM">How far the zone reaches beyond an object that is no room.</param>
    public static ZoneShape[] Of(ZoneShapeConfig zone, Scene scene, string key, double marginM)
    {
        Check(zone, key);
        if (zone.Objects is { } patterns)
            return [.. scene.Find(patterns, $"{key}.objects").Select(item => Around(item, marginM))];
        if (zone.Corners is not { } corners)
            return [new(new Selection(scene.Axes.ToWorld(new BoxConfig { Min = zone.Min, Max = zone.Max }, key)))];

        Selection prism = Selection.Over(new PolygonConfig { Corners = corners, Height = zone.Height }, scene.Axes, key);
        return [new(prism) { Corners = [.. corners.Select(corner => scene.Axes.PlanToWorld(corner[0], corner[1]))] }];
    }

    /// <param name="key">The config key of the list.</param>
    public static void CheckNames(IEnumerable<ZoneShapeConfig> zones, string key)
    {
        HashSet<string> named = [];
        foreach ((int i, ZoneShapeConfig zone) in zones.Index())
        {
            if (!named.Add(zone.Name))
                throw new ConfigException($"{key}[{i}].name", $"'{zone.Name}' names two zones. Rename one.");
        }
    }

    /// <summary>Whether a point is in the shape or on its boundary.</summary>
    public bool Holds(Vec3 point) => Reach.Contains(point) && (Space.Shape is not { } shape || IsNear(shape, point));

    private static bool IsNear(Func<Vec3, bool> shape, Vec3 point) =>
        shape(point) || Array.Exists(Axes, axis => shape(point + axis * ToleranceM));

    private static ZoneShape Around(SceneObject item, double margin) =>
        new(Selection.Around(item, margin)) { Room = item.Role == Role.Ignored ? item.At(0) : null };

    private static void Check(ZoneShapeConfig zone, string key)
    {
        bool hasMin = !double.IsNaN(zone.Min.X);
        bool hasMax = !double.IsNaN(zone.Max.X);
        bool[] given = [hasMin || hasMax, zone.Corners is not null, zone.Objects is not null];
        int shapes = given.Count(isGiven => isGiven);
        if (shapes != 1)
        {
            throw new ConfigException(
                key,
                $"'{zone.Name}' has {(shapes == 0 ? "no shape" : "more than one shape")}. "
                    + "Give min and max for a box, or corners for a polygon, or objects for named rooms."
            );
        }
        if (hasMin != hasMax)
            throw new ConfigException(key, $"the box of '{zone.Name}' lacks the key '{(hasMin ? "max" : "min")}'. Add it.");
        if (zone is { Height: not null, Corners: null })
            throw new ConfigException($"{key}.height", "belongs to a polygon. Remove it, or give the zone by its corners.");
        if (zone is { MarginM: not null, Objects: null })
            throw new ConfigException($"{key}.margin_m", "has no use without objects. Remove it, and widen the zone itself.");
    }
}
