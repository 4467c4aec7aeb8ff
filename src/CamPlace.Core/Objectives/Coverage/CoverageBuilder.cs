using System.Numerics;
using CamPlace.Core.Configuration;
using CamPlace.Core.Objectives.Counting;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;
using CamPlace.Core.Zones;

namespace CamPlace.Core.Objectives.Coverage;

/// <summary>Turns the config of the coverage objective into a target and its zones.</summary>
internal static class CoverageBuilder
{
    private const int SurfaceSamples = 16_384;
    private const double DefaultViewAngleDeg = 60;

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
            Zones = config.Zones?.Select(ViewSector.Resolve).ToArray(),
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
        var layout = new ZoneLayout(config, scene, region.Grid.Bounds);
        ObjectiveTraits traits = TraitsOf(config, layout);
        CoverageObjective[] frames = [.. Enumerable.Range(0, distinctFrames).Select(InFrame)];
        HashSet<string?> occupied = [.. frames.SelectMany(frame => frame.Zones).Select(zone => zone.Name)];
        layout.CheckOccupied(occupied, frames.Select(frame => frame.Whole), NameOf(config.Target!.Value));
        CheckWeights(frames);
        return frame => frames[frame % distinctFrames] with { Frame = frame };

        CoverageObjective InFrame(int frame)
        {
            IZonable whole = config.Target switch
            {
                CoverageTarget.Surface => Surface(surfaces.In(frame), config.MaxViewAngleDeg!.Value),
                CoverageTarget.Plane => Plane(config, scene.Axes, region),
                _ => new VoxelTarget(region),
            };
            (Zone[] zones, ViewDemand[] demands) = layout.Divide(whole);
            return new(region, whole, zones, demands, frame) { TraitsOfConfig = traits };
        }
    }

    private static ObjectiveTraits TraitsOf(ObjectiveConfig config, ZoneLayout layout)
    {
        ZoneDemand[] demands = [.. layout.Demands];
        return new()
        {
            SectorAt = layout.SectorAt,
            Wording = CoverageWording.Of(config, demands),
            Zones = config.Zones is null ? [] : demands,
            DensityScale = PixelDensity.Scale(demands.Select(zone => zone.Density)),
        };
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

    private static void CheckWeights(CoverageObjective[] frames)
    {
        if (Array.Find(frames, frame => frame.TotalWeight == 0) is { } weightless)
        {
            throw new ConfigException(
                "objective.zones",
                $"every point of the target has a weight of 0{(frames.Length > 1 ? $" in frame {weightless.Frame + 1}" : "")}. "
                    + "Widen a zone that has a weight, or raise weight_elsewhere."
            );
        }
    }
}
