using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Objectives;

/// <summary>The level plane that a config's <c>height</c> or <c>above_floor_m</c> names, cut to the region.</summary>
internal static class LevelPlane
{
    /// <summary>The accuracy of floor heights, in metres. A plane this far outside the region counts as on its edge.</summary>
    private const double ToleranceM = 1e-3;

    /// <summary>A point over the middle of each column of voxels, on each storey, wherever it falls in the mask.</summary>
    /// <exception cref="ConfigException">There is none.</exception>
    public static List<(Vec3 Point, double Floor)> Points(ObjectiveConfig config, SceneAxes axes, Region region, VoxelMask mask)
    {
        if (config is { Height: not null, AboveFloorM: not null })
            throw new ConfigException("objective.height", "height and above_floor_m each set the plane. Keep one.");

        VoxelGrid grid = region.Grid;
        IReadOnlyList<double> floors = region.Floors.Value;
        IEnumerable<(double Z, double Floor)> levels =
            config.Height is { } height && axes.HeightToWorld(height) is var z
                ? [(z, floors.LastOrDefault(floor => floor <= z + ToleranceM, floors[0]))]
                : floors.Select(floor => (floor + config.AboveFloorM!.Value, floor));

        List<(Vec3, double)> points = [];
        foreach ((double level, double floor) in levels.Where(level => level.Z <= grid.Bounds.Max.Z + ToleranceM))
        {
            // The voxels that a floor passes through are solid, so a plane on the floor uses the mask of the layer above.
            double lookup = Math.Abs(level - floor) < grid.VoxelSize.Z ? floor + grid.VoxelSize.Z : level;
            if (lookup < grid.Bounds.Min.Z - ToleranceM)
                continue;

            int layer = Math.Clamp(grid.At(grid.Bounds.Min with { Z = lookup }).Z, 0, grid.CountZ - 1);
            points.AddRange(
                Tiled(grid, layer).Where(voxel => mask[voxel]).Select(voxel => (grid.Centre(voxel) with { Z = level }, floor))
            );
        }
        return points.Count > 0
            ? points
            : throw new ConfigException(
                config.Height is null ? "objective.above_floor_m" : "objective.height",
                $"the plane misses the region, {axes.ToScene(grid.Bounds)}. Move the plane or the region."
            );
    }

    /// <summary>A layer's voxels in tiles of 8×8, so that those that share a brick of samples lie together.</summary>
    private static IEnumerable<Voxel> Tiled(VoxelGrid grid, int layer)
    {
        for (int y = 0; y < grid.CountY; y += 8)
        {
            for (int x = 0; x < grid.CountX; x += 8)
            {
                for (int i = 0; i < 64; i++)
                {
                    var voxel = new Voxel(x + i % 8, y + i / 8, layer);
                    if (grid.Contains(voxel))
                        yield return voxel;
                }
            }
        }
    }
}
