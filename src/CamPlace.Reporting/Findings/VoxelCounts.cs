using System.Numerics;
using System.Runtime.CompilerServices;
using CamPlace.Core.Geometry;
using CamPlace.Core.Regions;

namespace CamPlace.Reporting.Findings;

/// <summary>Sums voxels along the axes of their grid.</summary>
internal static class VoxelCounts
{
    /// <summary>The depth in metres of a door or window recess.</summary>
    private const double RecessDepth = 0.6;

    public static long[] ByLayer(VoxelMask mask)
    {
        long[] counts = new long[mask.Grid.CountZ];
        foreach ((int brick, ulong bits) in VoxelSet.Of(mask))
        {
            int z = mask.Grid.VoxelOf(brick, 0).Z;
            for (ulong rest = bits; rest != 0; rest >>= 16)
                counts[z++] += BitOperations.PopCount(rest & 0xFFFF);
        }
        return counts;
    }

    /// <summary>The voxels of all the sets in each column, from one layer up to but not including another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] ByColumn(IReadOnlyList<VoxelSet> sets, VoxelGrid grid, int firstLayer, int endLayer)
    {
        const ulong FirstColumn = 0x0001_0001_0001_0001;
        int[] counts = new int[grid.CountX * grid.CountY];
        foreach (VoxelSet set in sets)
        {
            foreach ((int brick, ulong bits) in set)
            {
                (int x, int y, int z) = grid.VoxelOf(brick, 0);
                ulong kept = bits & LayersBelow(endLayer - z) & ~LayersBelow(firstLayer - z);
                for (int column = 0; column < 16 && kept != 0; column++)
                {
                    if (BitOperations.PopCount(kept & FirstColumn << column) is > 0 and var count)
                        counts[(y + column / 4) * grid.CountX + x + column % 4] += count;
                }
            }
        }
        return counts;

        static ulong LayersBelow(int layer) => layer >= 4 ? ulong.MaxValue : (1UL << 16 * Math.Max(layer, 0)) - 1;
    }

    /// <summary>The box whose sides are the inner faces of the outer walls. Recesses lie outside it.</summary>
    public static Box Interior(VoxelMask air)
    {
        VoxelGrid grid = air.Grid;
        int[] columns = ByColumn([VoxelSet.Of(air)], grid, 0, grid.CountZ);
        long[] alongX = new long[grid.CountX];
        long[] alongY = new long[grid.CountY];
        for (int i = 0; i < columns.Length; i++)
        {
            alongX[i % grid.CountX] += columns[i];
            alongY[i / grid.CountX] += columns[i];
        }
        var low = new Vec3(Margin(alongX, 0), Margin(alongY, 1), 0);
        Array.Reverse(alongX);
        Array.Reverse(alongY);
        return new(grid.Bounds.Min + low, grid.Bounds.Max - new Vec3(Margin(alongX, 0), Margin(alongY, 1), 0));

        // The distance from the side to the first slab with half as much air as the fullest slab near that side.
        double Margin(long[] slabs, int axis)
        {
            long most = slabs[..Math.Min(slabs.Length, (int)(RecessDepth / grid.VoxelSize[axis]) + 2)].Max();
            return Array.FindIndex(slabs, count => 2 * count >= most) * grid.VoxelSize[axis];
        }
    }
}
