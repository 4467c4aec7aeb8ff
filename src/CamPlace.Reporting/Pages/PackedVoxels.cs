using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CamPlace.Core.Regions;
using CamPlace.Reporting.Drawings;
using CamPlace.Reporting.Findings;

namespace CamPlace.Reporting.Pages;

/// <summary>
/// The voxels for the 3D view: the words of the blind mask, then for each camera those of the target that it sees and
/// those that are lost without it.
/// </summary>
/// <param name="Stride">One voxel stands for this many along each axis.</param>
internal sealed record PackedVoxels(VoxelGrid Grid, int Stride, string Data)
{
    /// <summary>A browser redraws this many within a moment of a click.</summary>
    private const int MaxVoxels = 1_500_000;

    private const int MaxCharacters = 2_000_000;

    public static PackedVoxels Of(Visibility visibility, int maxVoxels = MaxVoxels)
    {
        int stride = 1;
        while (Coarsened(visibility.Grid, stride).Count > maxVoxels)
            stride++;

        PackedVoxels packed = WithStride(stride);
        while (packed.Data.Length > MaxCharacters && packed.Grid.Count > 1)
            packed = WithStride(packed.Stride + 1);
        return packed;

        PackedVoxels WithStride(int step)
        {
            VoxelGrid grid = Coarsened(visibility.Grid, step);
            return new(grid, step, Pack(visibility, grid, step));
        }
    }

    private static VoxelGrid Coarsened(VoxelGrid fine, int stride) =>
        new(fine.Bounds, (fine.CountX - 1) / stride + 1, (fine.CountY - 1) / stride + 1, (fine.CountZ - 1) / stride + 1);

    private static string Pack(Visibility visibility, VoxelGrid grid, int stride) =>
        Zlib.ToBase64(stream =>
        {
            var mask = new VoxelMask(grid);
            foreach (VoxelSet set in (VoxelSet[])[VoxelSet.Of(visibility.Blind), .. visibility.Seen, .. visibility.Lost])
            {
                mask.Words.Clear();
                Downsample(set, visibility.Target, stride, mask);
                stream.Write(MemoryMarshal.AsBytes(mask.Words));
            }
        });

    /// <summary>Each coarse voxel copies one fine voxel. Unlike a majority vote, this keeps the sets consistent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Downsample(VoxelSet set, VoxelMask target, int stride, VoxelMask coarse)
    {
        foreach ((int brick, ulong bits) in set)
        {
            ulong wanted = bits & target.Words[brick];
            if (stride == 1)
            {
                coarse.Words[brick] = wanted;
                continue;
            }
            Voxel first = target.Grid.VoxelOf(brick, 0);
            wanted &= Every(first.X, 1) * 0x1111_1111_1111_1111 & Every(first.Y, 4) * 0x0001_0001_0001_0001 & Every(first.Z, 16);
            for (; wanted != 0; wanted &= wanted - 1)
            {
                (int x, int y, int z) = target.Grid.VoxelOf(brick, BitOperations.TrailingZeroCount(wanted));
                coarse[new(x / stride, y / stride, z / stride)] = true;
            }
        }

        // The bits of a brick's voxels, along one axis, whose coordinate is a multiple of the stride.
        ulong Every(int start, int bitsEach)
        {
            ulong picked = 0;
            for (int i = (stride - start % stride) % stride; i < 4; i += stride)
                picked |= (1UL << bitsEach) - 1 << i * bitsEach;
            return picked;
        }
    }
}
