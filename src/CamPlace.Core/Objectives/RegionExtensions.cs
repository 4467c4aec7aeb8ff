using CamPlace.Core.Geometry;
using CamPlace.Core.Regions;

namespace CamPlace.Core.Objectives;

internal static class RegionExtensions
{
    /// <summary>The voxels of a region that any of some points fall in.</summary>
    public static VoxelMask VoxelsHolding(this Region region, IEnumerable<Vec3> points)
    {
        var mask = new VoxelMask(region.Grid);
        foreach (Voxel voxel in points.Select(region.Grid.At).Where(region.Grid.Contains))
            mask[voxel] = region.Voxels[voxel];
        return mask;
    }
}
