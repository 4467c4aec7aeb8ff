using System.Numerics;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Objectives.Counting;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Objectives.Coverage;

/// <summary>Turns the config of the coverage objective into a target and its zones.</summary>
internal static class CoverageBuilder
{
    private const int SurfaceSamples = 16_384;
    private const double DefaultViewAngleDeg = 60;

    /// <summary>A plane or a face that lies on the boundary of a zone belongs to it, whatever the rounding.</summary>
    private const double ZoneToleranceM = 1e-4;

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
            MaxViewAngleDeg = config.MaxViewAngleDeg ?? (target == CoverageTarget.Surface ? DefaultViewAngleDeg : null),
            WeightElsewhere = config.WeightElsewhere ?? (config.Zones is null ? null : 1),
        };

        void OnlyFor(CoverageTarget owner, string key, object? value)
        {
            if (value is not null && target != owner)
            {
                throw new ConfigException(
                    $"objective.{key}",
                    $"belongs to a {NameOf(owner)}, but the target is a {NameOf(target)}. Remove it, or change target."
                );
            }
        }
    }

    public static Func<int, IObjective> Prepare(ObjectiveConfig config, Scene scene, Region region)
    {
        IReadOnlyList<SceneObject> objects = config.Objects is { } patterns ? scene.Find(patterns, "objective.objects") : [];
        int distinctFrames = objects.Any(item => item.Frames.Count > 1) ? scene.FrameCount : 1;
        var surfaces = new MovingSurface([.. objects.Where(item => item.Role != Role.Ignored)], SurfaceSamples);
        CoverageObjective[] frames = [.. Enumerable.Range(0, distinctFrames).Select(InFrame)];
        CheckZones(frames, config);
        return frame => frames[frame % distinctFrames] with { Frame = frame };

        CoverageObjective InFrame(int frame)
        {
            IZonable whole = config.Target switch
            {
                CoverageTarget.Surface => Surface(surfaces.In(frame), config.MaxViewAngleDeg!.Value),
                CoverageTarget.Plane => Plane(config, scene.Axes, region),
                _ => new VoxelTarget(region),
            };
            return new(region, whole, Divide(whole, config, scene.Axes), frame);
        }
    }

    private static string NameOf(CoverageTarget target) => target.ToString().ToLowerInvariant();

    private static PointTarget Plane(ObjectiveConfig config, SceneAxes axes, Region region)
    {
        IEnumerable<Facet> facets =
            from spot in LevelPlane.Points(config, axes, region, region.Voxels)
            select new Facet((Vector3)spot.Point, Vector3.UnitZ);
        return new([.. facets], region.Grid.VoxelSize.X * region.Grid.VoxelSize.Y, maxViewAngle: null);
    }

    private static PointTarget Surface((Facet[] Facets, double Area) samples, double maxViewAngleDeg)
    {
        (Facet[] facets, double area) = samples;
        return facets.Length > 0
            ? new(facets, area, double.DegreesToRadians(maxViewAngleDeg))
            : throw new ConfigException("objective.objects", "these objects are ignored or have no area. Name others.");
    }

    /// <summary>The zones that hold any samples of a target, then one for the samples outside all zones.</summary>
    private static Zone[] Divide(IZonable whole, ObjectiveConfig config, SceneAxes axes)
    {
        int k = config.K!.Value;
        double density = PixelDensity.Read(config.MinPxPerM, "objective.min_px_per_m");
        if (config.Zones is not { } configs)
            return [new(null, whole, 1, k, density)];

        Box[] boxes = [.. configs.Select(BoundsOf)];
        ITarget rest = whole.Where(point => FirstHolding(boxes, point) < 0);
        var elsewhere = new Zone(null, rest, config.WeightElsewhere!.Value, k, density);
        return [.. configs.Select(Read).Append(elsewhere).Where(zone => zone.Target.Samples.Count > 0)];

        Box BoundsOf(ZoneConfig zone, int index) =>
            axes.ToWorld(new BoxConfig { Min = zone.Min, Max = zone.Max }, KeyOf(index)).Grow(ZoneToleranceM);

        Zone Read(ZoneConfig zone, int index) =>
            new(
                zone.Name,
                whole.Where(point => boxes[index].Contains(point) && FirstHolding(boxes, point) == index),
                zone.Weight,
                zone.K ?? k,
                zone.MinPxPerM is null ? density : PixelDensity.Read(zone.MinPxPerM, $"{KeyOf(index)}.min_px_per_m")
            );
    }

    /// <summary>A target that moves may be outside a zone in some frames, but not in all.</summary>
    private static void CheckZones(CoverageObjective[] frames, ObjectiveConfig config)
    {
        HashSet<string?> named = [];
        HashSet<string?> occupied = [.. frames.SelectMany(frame => frame.Zones).Select(zone => zone.Name)];
        foreach ((int i, ZoneConfig zone) in (config.Zones ?? []).Index())
        {
            if (!named.Add(zone.Name))
                throw new ConfigException($"{KeyOf(i)}.name", $"'{zone.Name}' names two zones. Rename one.");
            if (!occupied.Contains(zone.Name))
            {
                throw new ConfigException(
                    KeyOf(i),
                    $"'{zone.Name}' holds none of the {NameOf(config.Target!.Value)} to be covered"
                        + $"{(i > 0 ? " that earlier zones leave" : "")}. Check its corners, which are in the scene's units."
                );
            }
        }
        if (Array.Find(frames, frame => frame.TotalWeight == 0) is { } weightless)
        {
            throw new ConfigException(
                "objective.zones",
                $"every point of the target has a weight of 0{(frames.Length > 1 ? $" in frame {weightless.Frame + 1}" : "")}. "
                    + "Widen a zone that has a weight, or raise weight_elsewhere."
            );
        }
    }

    private static string KeyOf(int zone) => $"objective.zones[{zone}]";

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
