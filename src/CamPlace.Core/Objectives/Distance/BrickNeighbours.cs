using System.Runtime.CompilerServices;
using CamPlace.Core.Regions;

namespace CamPlace.Core.Objectives.Distance;

/// <summary>Steps from brick to brick of a grid by a table of its chunks, as going through voxels would take divisions.</summary>
internal sealed class BrickNeighbours
{
    /// <summary>The answer at a side of the grid's chunks.</summary>
    public const int None = -1;

    /// <summary>They are numbered low and high along X, then Y, then Z.</summary>
    public const int Sides = 6;

    private const int ChunkSide = 16;

    /// <summary>For each chunk, the chunk beyond each side.</summary>
    private readonly int[] beside;
    private readonly int[] lowestLayers;

    public BrickNeighbours(VoxelGrid grid)
    {
        beside = new int[grid.ChunkCount * Sides];
        lowestLayers = new int[grid.ChunkCount];
        for (int chunk = 0; chunk < grid.ChunkCount; chunk++)
        {
            (int x, int y, int z) = grid.VoxelOf(chunk * 64, 0);
            lowestLayers[chunk] = z;
            for (int side = 0; side < Sides; side++)
            {
                int step = side % 2 == 0 ? -ChunkSide : ChunkSide;
                Voxel other = (side / 2) switch
                {
                    0 => new(x + step, y, z),
                    1 => new(x, y + step, z),
                    _ => new(x, y, z + step),
                };
                beside[chunk * Sides + side] = grid.Contains(other) ? grid.Locate(other).Brick / 64 : None;
            }
        }
    }

    /// <summary>The Z of a brick's lowest voxels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LowestLayer(int brick) => lowestLayers[brick >> 6] + 4 * (brick >> 4 & 3);

    /// <summary>The brick beyond one of a brick's <see cref="Sides"/>, or <see cref="None"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Beyond(int brick, int side)
    {
        int shift = side & ~1;
        int step = 2 * (side & 1) - 1;
        if ((brick >> shift & 3) + step is >= 0 and < 4)
            return brick + (step << shift);
        int chunk = beside[(brick >> 6) * Sides + side];
        return chunk == None ? None : chunk * 64 + ((brick & 63) ^ 3 << shift);
    }
}
