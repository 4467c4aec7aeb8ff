using System.Numerics;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Objectives.Counting;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Objectives.Coverage;

/// <summary>Turns the config of the coverage objective into a target and its zones.</summary>
internal static class CoveragePlan
{
    private const int SurfaceSamples = 16_384;

    public static ObjectiveConfig Resolve(ObjectiveConfig config)
    {
        bool hasHeight = config.Height is not null || config.AboveFloorM is not null;
        CoverageTarget target = config.Target
            ?? (
                config.Objects is not null ? CoverageTarget.Surface
                : hasHeight ? CoverageTarget.Plane
                : CoverageTarget.Volume
            );

        OnlyFor(CoverageTarget.Plane, "height", config.Height);
        OnlyFor(CoverageTarget.Plane, "above_floor_m", config.AboveFloorM);
        OnlyFor(CoverageTarget.Surface, "objects", config.Objects);
        OnlyFor(CoverageTarget.Surface, "max_view_angle_deg", config.MaxViewAngleDeg);
        if (target == CoverageTarget.Plane && !hasHeight)
            throw new ConfigException("objective.target", "a plane needs a height. Add above_floor_m or height.");
        if (target == CoverageTarget.Surface && config.Objects is null)
            throw new ConfigException("objective.target", "a surface needs objects. Add objects: a list of name patterns.");
        if (config is { Zones: null, WeightElsewhere: not null })
            throw new ConfigException("objective.weight_elsewhere", "has no use without zones. Add zones, or remove it.");

        return config with
        {
            Target = target,
            K = config.K ?? 1,
            MaxViewAngleDeg = config.MaxViewAngleDeg ?? (target == CoverageTarget.Surface ? 60 : null),
            WeightElsewhere = config.WeightElsewhere ?? (config.Zones is null ? null : 1),
        };

        void OnlyFor(CoverageTarget owner, string key, object? value)
        {
            if (value is not null && target != owner)
            {
                throw new ConfigException(
                    $"objective.{key}",
                    $"belongs to a {Word(owner)}, but the target is a {Word(target)}. Remove it, or change target."
                );
            }
        }
    }

    public static Func<int, IObjective> Prepare(ObjectiveConfig config, Scene scene, Region region)
    {
        IReadOnlyList<SceneObject> objects = config.Objects is { } patterns ? scene.Find(patterns, "objective.objects") : [];
        bool moves = objects.Any(item => item.Frames.Count > 1);
        if (moves)
            return InFrame;

        CoverageObjective first = InFrame(0);
        return frame => first with { Frame = frame };

        CoverageObjective InFrame(int frame)
        {
            IZonable whole = config.Target switch
            {
                CoverageTarget.Surface => Surface(objects, frame, config.MaxViewAngleDeg!.Value),
                CoverageTarget.Plane => Plane(config, scene.Axes, region),
                _ => new VoxelTarget(region),
            };
            return new(region, whole, Divide(whole, config, scene.Axes, mayBeEmpty: moves), frame);
        }
    }

    private static string Word(CoverageTarget target) => target.ToString().ToLowerInvariant();

    private static PointTarget Plane(ObjectiveConfig config, SceneAxes axes, Region region) =>
        new(
            [
                .. LevelPlane
                    .Points(config, axes, region, region.Voxels)
                    .Select(spot => new Facet((Vector3)spot.Point, Vector3.UnitZ)),
            ],
            region.Grid.VoxelSize.X * region.Grid.VoxelSize.Y,
            maxViewAngle: null
        );

    private static PointTarget Surface(IReadOnlyList<SceneObject> objects, int frame, double maxViewAngleDeg)
    {
        Mesh mesh = Mesh.Join(objects.Where(item => item.Role != Role.Ignored).Select(item => item.At(frame)));
        (Facet[] facets, double area) = SurfaceSampler.Sample(mesh, SurfaceSamples);
        return facets.Length > 0
            ? new(facets, area, double.DegreesToRadians(maxViewAngleDeg))
            : throw new ConfigException("objective.objects", "these objects are ignored or have no area. Name others.");
    }

    /// <param name="mayBeEmpty">Whether the target moves, and so may be outside a zone in some frames.</param>
    private static Zone[] Divide(IZonable whole, ObjectiveConfig config, SceneAxes axes, bool mayBeEmpty)
    {
        double density = PixelDensity.Read(config.MinPxPerM, "objective.min_px_per_m");
        if (config.Zones is not { } configs)
            return [new(null, whole, 1, config.K!.Value, density)];

        Box[] boxes = [.. configs.Select((zone, i) => Bounds(zone, $"objective.zones[{i}]", axes))];
        List<Zone> zones = [];
        foreach ((int i, ZoneConfig zone) in configs.Index())
        {
            string key = $"objective.zones[{i}]";
            if (configs.Take(i).Any(other => other.Name == zone.Name))
                throw new ConfigException($"{key}.name", $"'{zone.Name}' names two zones. Rename one.");

            ITarget part = whole.Where(point => boxes[i].Contains(point) && FirstHolding(boxes, point) == i);
            if (part.Samples.Count == 0 && !mayBeEmpty)
            {
                throw new ConfigException(
                    key,
                    $"'{zone.Name}' holds none of the {Word(config.Target!.Value)} to be covered"
                        + $"{(i > 0 ? " that earlier zones leave" : "")}. Check its corners, which are in the scene's units."
                );
            }
            zones.Add(
                new(
                    zone.Name,
                    part,
                    zone.Weight,
                    zone.K ?? config.K!.Value,
                    zone.MinPxPerM is null ? density : PixelDensity.Read(zone.MinPxPerM, $"{key}.min_px_per_m")
                )
            );
        }
        zones.Add(
            new(
                null,
                whole.Where(point => FirstHolding(boxes, point) < 0),
                config.WeightElsewhere!.Value,
                config.K!.Value,
                density
            )
        );

        return zones.Any(zone => zone.TotalWeight > 0)
            ? [.. zones.Where(zone => zone.Target.Samples.Count > 0)]
            : throw new ConfigException("objective.zones", "every point of the target has a weight of 0. Give some a weight.");
    }

    private static Box Bounds(ZoneConfig zone, string key, SceneAxes axes)
    {
        // A plane or a face that lies in the side of a zone belongs to it, whatever the rounding.
        const double Rounding = 1e-4;
        return new Box(zone.Min, zone.Max) is { IsEmpty: false } box
            ? axes.ToWorld(box).Grow(Rounding)
            : throw new ConfigException(key, $"min {zone.Min} lies beyond max {zone.Max}. Swap the coordinates that do.");
    }

    private static int FirstHolding(Box[] boxes, Vec3 point)
    {
        for (int i = 0; i < boxes.Length; i++)
        {
            if (boxes[i].Contains(point))
                return i;
        }
        return -1;
    }
}
