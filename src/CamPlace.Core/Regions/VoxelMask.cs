using System.Numerics;
using System.Runtime.CompilerServices;

namespace CamPlace.Core.Regions;

/// <summary>A set of voxels that can change, with one word for every brick of the grid.</summary>
public sealed class VoxelMask
{
    private readonly ulong[] words;

    /// <summary>An empty set.</summary>
    public VoxelMask(VoxelGrid grid)
        : this(grid, new ulong[grid.ChunkCount * 64]) { }

    private VoxelMask(VoxelGrid grid, ulong[] words)
    {
        Grid = grid;
        this.words = words;
    }

    public VoxelGrid Grid { get; }

    public Span<ulong> Words => words;

    public bool this[Voxel voxel]
    {
        get
        {
            (int brick, int bit) = Grid.Locate(voxel);
            return (words[brick] >> bit & 1) != 0;
        }
        set
        {
            (int brick, int bit) = Grid.Locate(voxel);
            words[brick] = value ? words[brick] | 1UL << bit : words[brick] & ~(1UL << bit);
        }
    }

    /// <summary>Every voxel of a grid.</summary>
    public static VoxelMask Full(VoxelGrid grid)
    {
        var mask = new VoxelMask(grid);
        for (int brick = 0; brick < mask.words.Length; brick++)
        {
            Voxel first = grid.VoxelOf(brick, 0);
            ulong row = Ones(grid.CountX - first.X, 1) * 0x1111_1111_1111_1111;
            ulong layer = Ones(grid.CountY - first.Y, 4) * 0x0001_0001_0001_0001;
            mask.words[brick] = row & layer & Ones(grid.CountZ - first.Z, 16);
        }
        return mask;

        static ulong Ones(int voxels, int bitsEach) => voxels <= 0 ? 0 : ulong.MaxValue >> (64 - Math.Min(voxels, 4) * bitsEach);
    }

    public long Count()
    {
        long count = 0;
        foreach (ulong word in words)
            count += BitOperations.PopCount(word);
        return count;
    }

    public VoxelMask Clone() => new(Grid, [.. words]);

    /// <summary>The voxels of another grid over the same box whose centres lie in this set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal VoxelMask Resampled(VoxelGrid grid)
    {
        var mask = new VoxelMask(grid);
        for (int z = 0; z < grid.CountZ; z++)
        {
            for (int y = 0; y < grid.CountY; y++)
            {
                int sourceY = SourceIndex(y, grid.CountY, Grid.CountY);
                int sourceZ = SourceIndex(z, grid.CountZ, Grid.CountZ);
                for (int x = 0; x < grid.CountX; x++)
                    mask[new(x, y, z)] = this[new(SourceIndex(x, grid.CountX, Grid.CountX), sourceY, sourceZ)];
            }
        }
        return mask;

        static int SourceIndex(int index, int count, int sourceCount) => (int)((2L * index + 1) * sourceCount / (2 * count));
    }

    public void Add(VoxelSet voxels)
    {
        foreach ((int brick, ulong bits) in voxels)
            words[brick] |= bits;
    }

    public void Remove(VoxelSet voxels)
    {
        foreach ((int brick, ulong bits) in voxels)
            words[brick] &= ~bits;
    }

    /// <summary>The voxels of the set, brick by brick.</summary>
    public IEnumerable<Voxel> Voxels()
    {
        for (int brick = 0; brick < words.Length; brick++)
        {
            for (ulong bits = words[brick]; bits != 0; bits &= bits - 1)
                yield return Grid.VoxelOf(brick, BitOperations.TrailingZeroCount(bits));
        }
    }
}
