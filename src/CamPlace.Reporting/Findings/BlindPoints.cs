using CamPlace.Core.Objectives;
using CamPlace.Core.Regions;

namespace CamPlace.Reporting.Findings;

/// <summary>What is blind of a plane, a surface or paths, as an area or a length.</summary>
/// <param name="Unit">m² or m.</param>
/// <param name="Total">All that is blind. A surface or a path may run on outside the region.</param>
/// <param name="ByVoxel">What is blind within each voxel of the region's grid.</param>
internal sealed record BlindPoints(string Unit, double Total, Dictionary<Voxel, double> ByVoxel)
{
    public static BlindPoints Of(IEnumerable<TargetPoint> points, string unit, VoxelMask air)
    {
        double total = 0;
        Dictionary<Voxel, double> byVoxel = [];
        foreach (TargetPoint point in points)
        {
            total += point.Size;
            if (VoxelOf(point, air) is { } voxel)
                byVoxel[voxel] = byVoxel.GetValueOrDefault(voxel) + point.Size;
        }
        return new(unit, total, byVoxel);
    }

    public VoxelMask ToMask(VoxelGrid grid)
    {
        var mask = new VoxelMask(grid);
        foreach (Voxel voxel in ByVoxel.Keys)
            mask[voxel] = true;
        return mask;
    }

    /// <summary>A point on a floor or a table belongs to the air over it, and one on the grid's side to the grid.</summary>
    private static Voxel? VoxelOf(TargetPoint point, VoxelMask air)
    {
        VoxelGrid grid = air.Grid;
        if (!grid.Bounds.Grow(grid.VoxelSize.Z).Contains(point.Position))
            return null;

        (int x, int y, int z) = grid.At(point.Position);
        var own = new Voxel(
            Math.Clamp(x, 0, grid.CountX - 1),
            Math.Clamp(y, 0, grid.CountY - 1),
            Math.Clamp(z, 0, grid.CountZ - 1)
        );
        Voxel above = own with { Z = own.Z + 1 };
        return !air[own] && grid.Contains(above) && air[above] ? above : own;
    }
}
