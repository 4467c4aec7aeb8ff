using System.Numerics;
using System.Runtime.CompilerServices;
using CamPlace.Core.Objectives.Counting;
using CamPlace.Core.Regions;

namespace CamPlace.Core.Objectives.Distance;

/// <summary>How many voxels a piece of a hull must hold, and how many layers it must span, to be a person.</summary>
internal readonly record struct PersonSize(int Voxels, int Layers);

/// <summary>
/// Finds the voxel nearest to the robot in any piece of a hull that is large enough to be a person. It works outward from
/// the robot and flood-fills a piece, a brick at a time, only until it is large enough, so it reads little of the hull.
/// </summary>
internal sealed class HullSearch
{
    /// <summary>The voxels on the low side of a brick along X, Y and Z.</summary>
    private const ulong LowX = 0x1111_1111_1111_1111;
    private const ulong LowY = 0x000F_000F_000F_000F;
    private const ulong LowZ = 0xFFFF;

    [ThreadStatic]
    private static HullSearch? ofThread;

    private readonly Stack<(int Brick, ulong Voxels)> frontier = [];
    private readonly List<(int Brick, ulong Voxels)> flooded = [];

    /// <summary>For each brick, its remaining voxels and those in large pieces. Older generations are stale.</summary>
    private (long Generation, ulong Voxels, ulong Large)[] loaded = [];
    private long generation;

    /// <summary>The nearest voxel in a piece that is large enough, or the person's if that is nearer.</summary>
    /// <param name="near">Where to look: <see cref="InLargePieces"/> of this hull, or of one that holds it.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static PersonVoxel Nearest(Separation space, in Hull hull, ReadOnlySpan<Seeds> near, PersonSize leastSize)
    {
        HullSearch search = Start(hull);
        PersonVoxel nearest = space.Person;
        foreach ((RobotSurroundings.NearBrick brick, ulong seeds) in near)
        {
            if (brick.LeastBound >= nearest.Bound || space.Estimate(nearest) == 0)
                break;
            while ((search.Remaining(hull, brick.Index) & seeds) is not 0 and var voxels)
            {
                int bit = NearestOf(voxels, brick.Bounds);
                if (brick.Bounds[bit] >= nearest.Bound)
                    break;
                if (search.IsLarge(hull, brick.Index, 1UL << bit, leastSize))
                    nearest = new(brick.Bounds[bit], hull.Grid.VoxelOf(brick.Index, bit));
            }
        }
        return nearest;
    }

    /// <summary>The voxels near the robot that lie in large pieces. Carving more can only take some of them away.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Seeds[] InLargePieces(Separation space, in Hull hull, PersonSize leastSize)
    {
        HullSearch search = Start(hull);
        List<Seeds> near = [];
        foreach (RobotSurroundings.NearBrick brick in space.Near)
        {
            while ((search.Remaining(hull, brick.Index) & ~search.loaded[brick.Index].Large) is not 0 and var voxels)
                search.IsLarge(hull, brick.Index, voxels & (0 - voxels), leastSize);
            if (search.Remaining(hull, brick.Index) is not 0 and var large)
                near.Add(new(brick, large));
        }
        return [.. near];
    }

    private static HullSearch Start(in Hull hull)
    {
        HullSearch search = ofThread ??= new();
        search.generation++;
        if (search.loaded.Length < hull.Grid.ChunkCount * 64)
            search.loaded = new (long, ulong, ulong)[hull.Grid.ChunkCount * 64];
        return search;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int NearestOf(ulong voxels, double[] bounds)
    {
        int nearest = BitOperations.TrailingZeroCount(voxels);
        while ((voxels &= voxels - 1) != 0)
        {
            int bit = BitOperations.TrailingZeroCount(voxels);
            nearest = bounds[bit] < bounds[nearest] ? bit : nearest;
        }
        return nearest;
    }

    /// <summary>The voxels of a brick that are connected to the seeds by faces.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong FloodFill(ulong seeds, ulong voxels)
    {
        ulong before = 0;
        while (seeds != before)
        {
            before = seeds;
            seeds |=
                voxels
                & (
                    seeds << 1 & ~LowX
                    | (seeds & ~LowX) >> 1
                    | seeds << 4 & ~LowY
                    | (seeds & ~LowY) >> 4
                    | seeds << 16
                    | seeds >> 16
                );
        }
        return seeds;
    }

    /// <summary>The hull's voxels in a brick, less those already dropped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref ulong Remaining(in Hull hull, int brick)
    {
        ref (long Generation, ulong Voxels, ulong Large) entry = ref loaded[brick];
        if (entry.Generation != generation)
            entry = (generation, hull[brick], 0);
        return ref entry.Voxels;
    }

    /// <summary>Whether the piece that holds a voxel is large enough. If not, it is dropped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsLarge(in Hull hull, int firstBrick, ulong firstVoxel, PersonSize leastSize)
    {
        frontier.Clear();
        flooded.Clear();
        frontier.Push((firstBrick, firstVoxel));
        int size = 0;
        int bottom = int.MaxValue;
        int top = 0;
        while (frontier.TryPop(out (int Brick, ulong Voxels) next))
        {
            ref ulong remaining = ref Remaining(hull, next.Brick);
            if ((next.Voxels & remaining) == 0)
                continue;

            ulong piece = FloodFill(next.Voxels & remaining, remaining);
            remaining &= ~piece;
            flooded.Add((next.Brick, piece));
            int layer = hull.Grid.VoxelOf(next.Brick, 0).Z;
            size += BitOperations.PopCount(piece);
            bottom = Math.Min(bottom, layer + BitOperations.TrailingZeroCount(piece) / 16);
            top = Math.Max(top, layer + BitOperations.Log2(piece) / 16);
            if ((piece & loaded[next.Brick].Large) != 0 || (size >= leastSize.Voxels && top - bottom + 1 >= leastSize.Layers))
            {
                foreach ((int brick, ulong voxels) in flooded)
                    loaded[brick] = (generation, loaded[brick].Voxels | voxels, loaded[brick].Large | voxels);
                return true;
            }
            PushNeighbours(hull.Grid, next.Brick, piece, 0, LowX);
            PushNeighbours(hull.Grid, next.Brick, piece, 1, LowY);
            PushNeighbours(hull.Grid, next.Brick, piece, 2, LowZ);
        }
        return false;
    }

    /// <summary>Continues the flood fill in the two neighbours of a brick along an axis.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PushNeighbours(VoxelGrid grid, int brick, ulong piece, int axis, ulong lowSide)
    {
        int across = 3 << (2 * axis);
        if ((piece & lowSide) is not 0 and var low)
            PushNeighbour(grid, brick, axis, -1, low << across);
        if ((piece >> across & lowSide) is not 0 and var high)
            PushNeighbour(grid, brick, axis, 1, high);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PushNeighbour(VoxelGrid grid, int brick, int axis, int step, ulong voxels)
    {
        if ((brick >> (2 * axis) & 3) + step is >= 0 and < 4)
        {
            frontier.Push((brick + (step << (2 * axis)), voxels));
            return;
        }
        (int x, int y, int z) = grid.VoxelOf(brick, 0);
        Voxel neighbour =
            axis == 0 ? new(x + 4 * step, y, z)
            : axis == 1 ? new(x, y + 4 * step, z)
            : new(x, y, z + 4 * step);
        if (grid.Contains(neighbour))
            frontier.Push((grid.Locate(neighbour).Brick, voxels));
    }

    /// <summary>Some voxels of a brick near the robot.</summary>
    public readonly record struct Seeds(RobotSurroundings.NearBrick Brick, ulong Voxels);

    /// <summary>What some cameras leave uncarved, less what one more may carve.</summary>
    public readonly record struct Hull(VoxelGrid Grid, BrickTable Uncarved, VoxelSet? Carved)
    {
        public ulong this[int brick] => Uncarved[brick] is not 0 and var voxels ? voxels & ~(Carved?.Word(brick) ?? 0) : 0;
    }
}
