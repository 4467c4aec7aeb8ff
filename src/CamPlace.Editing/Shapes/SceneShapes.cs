using System.Globalization;
using CamPlace.Core;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Editing.Plans;
using CamPlace.Editing.Sites;

namespace CamPlace.Editing.Shapes;

/// <summary>The shapes that a config gives in the scene's coordinates: the region, zones and keep-out boxes.</summary>
internal sealed class SceneShapes(Scene scene)
{
    private readonly SceneAxes axes = scene.Axes;

    public Dictionary<ShapeKind, ShapeList> Lists() =>
        new()
        {
            [ShapeKind.RegionBounds] = Boxes(
                config => config.Region is { Min: { } min, Max: { } max } ? [new() { Min = min, Max = max }] : null,
                (config, boxes) => config with { Region = config.Region with { Min = boxes?[^1].Min, Max = boxes?[^1].Max } }
            ),
            [ShapeKind.RegionBox] = Boxes(
                config => config.Region.Boxes,
                (config, boxes) => config with { Region = config.Region with { Boxes = boxes } }
            ),
            [ShapeKind.RegionPolygon] = new ShapeList<PolygonConfig>(
                config => config.Region.Polygons,
                (config, polygons) => config with { Region = config.Region with { Polygons = polygons } },
                polygon => OfPolygon(polygon.Corners, polygon.Height),
                (shape, _) => new() { Corners = CornersOf(shape), Height = HeightOf(shape) }
            ),
            [ShapeKind.Exclude] = Boxes(
                config => config.Region.Exclude,
                (config, boxes) => config with { Region = config.Region with { Exclude = boxes } }
            ),
            [ShapeKind.Zone] = new ShapeList<ZoneConfig>(
                config => config.Objective.Zones,
                (config, zones) => config with { Objective = config.Objective with { Zones = zones } },
                OfZone,
                ToZone
            ),
            [ShapeKind.Privacy] = new ShapeList<PrivacyZoneConfig>(
                config => config.Objective.PrivacyZones,
                (config, zones) => config with { Objective = config.Objective with { PrivacyZones = zones } },
                OfNamed,
                (shape, old) => Reshaped(old ?? new() { Name = "" }, shape)
            ),
            [ShapeKind.KeepOut] = Boxes(KeepOuts.Of, KeepOuts.With),
        };

    private static double[][] CornersOf(Shape shape) => [.. shape.Points.Select(point => new[] { point.X, point.Y })];

    private static Interval? HeightOf(Shape shape) =>
        shape switch
        {
            { Bottom: null, Top: null } => null,
            { Bottom: { } bottom, Top: { } top } when bottom <= top => new(bottom, top),
            _ => throw new InputException("an area needs a bottom and a top above it. Give both."),
        };

    private static Shape OfPolygon(IReadOnlyList<IReadOnlyList<double>> corners, Interval? height) =>
        new([.. corners.Select(corner => new PlanPoint(corner[0], corner[1]))]) { Bottom = height?.Min, Top = height?.Max };

    private ShapeList<BoxConfig> Boxes(
        Func<Config, IReadOnlyList<BoxConfig>?> get,
        Func<Config, IReadOnlyList<BoxConfig>?, Config> set
    ) => new(get, set, box => OfBox(box.Min, box.Max), (shape, _) => ToBox(shape));

    private Shape OfBox(Vec3 min, Vec3 max) =>
        new([axes.OnPlan(min), axes.OnPlan(max)], IsBox: true) { Bottom = min[axes.UpIndex], Top = max[axes.UpIndex] };

    private BoxConfig ToBox(Shape shape)
    {
        if (shape is not { IsBox: true, Points: [var first, var second] } || HeightOf(shape) is not { } height)
            throw new InputException("this area is a box. Give two opposite corners, a bottom and a top.");
        var box = Box.Around([axes.InScene(first, height.Min), axes.InScene(second, height.Max)]);
        return new() { Min = box.Min, Max = box.Max };
    }

    private Shape OfNamed(ZoneShapeConfig zone)
    {
        Shape shape =
            zone.Objects is { } patterns ? OfObjects(patterns)
            : zone.Corners is { } corners ? OfPolygon(corners, zone.Height)
            : OfBox(zone.Min, zone.Max);
        return shape with { Name = zone.Name };
    }

    private Shape OfObjects(IReadOnlyList<string> patterns)
    {
        Box[] boxes = [.. scene.Find(patterns, "objects").Select(item => axes.ToScene(item.Bounds))];
        var all = Box.Enclosing(boxes);
        return OfBox(all.Min, all.Max) with
        {
            Points = [],
            Objects = Array.ConvertAll(boxes, box => new[] { axes.OnPlan(box.Min), axes.OnPlan(box.Max) }),
        };
    }

    private Shape OfZone(ZoneConfig zone) =>
        OfNamed(zone) with
        {
            Weight = zone.Weight,
            K = zone.K,
            MinPxPerM = zone.MinPxPerM?.Name ?? zone.MinPxPerM?.Number?.ToString(CultureInfo.InvariantCulture),
        };

    private ZoneConfig ToZone(Shape shape, ZoneConfig? old) =>
        Reshaped(old ?? new() { Name = "" }, shape) with
        {
            Weight = shape.Weight ?? 1,
            K = shape.K,
            MinPxPerM =
                string.IsNullOrWhiteSpace(shape.MinPxPerM) ? null
                : double.TryParse(shape.MinPxPerM, CultureInfo.InvariantCulture, out double density) ? new(density)
                : new(shape.MinPxPerM),
        };

    private T Reshaped<T>(T zone, Shape shape)
        where T : ZoneShapeConfig
    {
        T named = zone with { Name = Names.Check(shape.Name, "zone") };
        if (zone.Objects is not null)
            return named;
        if (!shape.IsBox)
            return named with { Corners = CornersOf(shape), Height = HeightOf(shape) };
        BoxConfig box = ToBox(shape);
        return named with { Min = box.Min, Max = box.Max };
    }
}
