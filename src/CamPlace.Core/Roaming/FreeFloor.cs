using System.Numerics;
using CamPlace.Core.Buildings;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;
using CamPlace.Core.Surveying;

namespace CamPlace.Core.Roaming;

/// <summary>The floor under a region on which something can stand, clear of the furniture and of all that moves.</summary>
internal sealed class FreeFloor
{
    /// <summary>How far a building's floor may be from its storey's height. Anything higher is furniture.</summary>
    private const double StepM = 0.1;

    /// <summary>Anything lower, such as a threshold or a mat, is not in the way.</summary>
    private const double ThresholdM = 0.05;

    private readonly Region region;
    private readonly SpaceMap map;
    private readonly Obstacles obstacles;
    private readonly Selection[] areas;
    private readonly Box[] excluded;
    private readonly Box bounds;

    /// <param name="others">The objects that do not roam.</param>
    public FreeFloor(RoamAreaConfig area, SceneAxes axes, Region region, SpaceMap map, IEnumerable<SceneObject> others)
    {
        this.region = region;
        this.map = map;
        obstacles = new Obstacles(others, map);
        areas = Selection.Of(area.Boxes, area.Polygons, axes, "scene.roam_area");
        excluded = axes.ToWorld(area.Exclude, "scene.roam_area.exclude");

        Box plan = region.Grid.Bounds.WithHeight(Interval.Everything);
        if (Array.Find(areas, selection => selection.Bounds.Intersect(plan).IsEmpty) is { } stray)
        {
            throw new ConfigException(
                stray.Key!,
                $"lies outside the region, {axes.ToScene(region.Grid.Bounds)}. Check its coordinates and their units."
            );
        }
        bounds = areas.Length == 0 ? plan : Box.Enclosing(areas.Select(selection => selection.Bounds.Intersect(plan)));
    }

    /// <summary>The place for four numbers from 0 to 1: x, y, the turn and the storey. Null if it is not free.</summary>
    public Place? At(Roamer roamer, ReadOnlySpan<double> shares)
    {
        IReadOnlyList<double> floors = map.Layout == Layout.LoneObject ? [roamer.Home.Z] : region.Floors.Value;
        int storey = (int)(shares[3] * floors.Count);
        var spot = new Vec3(bounds.Min.X + shares[0] * bounds.Size.X, bounds.Min.Y + shares[1] * bounds.Size.Y, floors[storey]);
        double nextFloor = storey + 1 < floors.Count ? floors[storey + 1] : double.PositiveInfinity;
        if (!IsInArea(spot) || !IsUnderRegion(spot, nextFloor) || GroundAt(spot, roamer.Height) is not { } ground)
            return null;

        var place = new Place(spot with { Z = ground }, Math.Tau * shares[2]);
        return IsClear(roamer, place) ? place : null;
    }

    /// <summary>A box need not reach down exactly to the floor.</summary>
    private bool IsInArea(Vec3 spot)
    {
        Vec3[] heights = [spot, spot + StepM * Vec3.UnitZ, spot - StepM * Vec3.UnitZ];
        return (areas.Length == 0 || areas.Any(area => heights.Any(area.Contains)))
            && !excluded.Any(box => heights.Any(box.Contains));
    }

    private bool IsUnderRegion(Vec3 spot, double nextFloor)
    {
        VoxelGrid grid = region.Grid;
        Voxel voxel = grid.At(spot);
        voxel = voxel with { Z = Math.Max(voxel.Z, 0) };
        for (; grid.Contains(voxel) && grid.Centre(voxel).Z < nextFloor; voxel = voxel with { Z = voxel.Z + 1 })
        {
            if (region.Free.Value[voxel])
                return true;
        }
        return false;
    }

    /// <summary>The height to stand at; null over a stairwell, in a solid, or beside the model.</summary>
    private double? GroundAt(Vec3 spot, double height)
    {
        Space middle = obstacles.At(spot + height / 2 * Vec3.UnitZ);
        if (middle == Space.Solid)
            return null;
        if (map.Layout == Layout.LoneObject)
            return spot.Z;

        double unevenness = map.Layout == Layout.OpenFloor ? Storeys.UnevennessM : StepM;
        if (map.Surfaces.Below(spot + unevenness * Vec3.UnitZ) is { } ground)
            return ground >= spot.Z - unevenness ? ground : null;

        // Some models have walls but no floor.
        return middle == Space.Inside ? spot.Z : null;
    }

    private bool IsClear(Roamer roamer, Place place)
    {
        Matrix4x4 transform = place.Transform;
        float lowest = (float)(roamer.ProbeRadius + ThresholdM);
        foreach (Vector3 probe in roamer.Probes)
        {
            // The probes of the feet are raised, so that they find a low box and not the floor.
            var point = Vector3.Transform(probe with { Z = Math.Max(probe.Z, lowest) }, transform);
            if (obstacles.Nearest(point, roamer.ProbeRadius) is not null)
                return false;
        }
        return true;
    }
}
