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

    private const int NotCarved = -1;

    [ThreadStatic]
    private static HullSearch? ofThread;

    private readonly List<(int Brick, ulong Voxels)> flooded = [];
    private Crossing[] frontier = new Crossing[256];

    /// <summary>For each brick, its remaining voxels and those in large pieces. Older generations are stale.</summary>
    private (long Generation, ulong Voxels, ulong Large)[] loaded = [];
    private long generation;

    /// <summary>Where each chunk of the grid lies among those of the added view.</summary>
    private int[] placeOfChunk = [];

    /// <summary>The nearest voxel in a piece that is large enough, or the person's if that is nearer.</summary>
    /// <param name="near">Where to look: <see cref="InLargePieces"/> of this hull, or of one that holds it.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static PersonVoxel Nearest(Separation space, in Hull hull, Span<Seeds> near, PersonSize leastSize)
    {
        HullSearch search = Start(hull);
        PersonVoxel nearest = space.Person;
        if (space.Estimate(nearest) == 0)
            return nearest;
        foreach (ref Seeds seeds in near)
        {
            if (seeds.LeastOfBrick >= nearest.Bound)
                break;
            while (seeds.Least < nearest.Bound && (search.Remaining(hull, seeds.Index) & seeds.Voxels) is not 0 and var voxels)
            {
                double[] bounds = seeds.MeasureBounds();
                int bit = NearestOf(voxels, bounds);
                if (bounds[bit] >= nearest.Bound)
                    break;
                if (search.IsLarge(hull, seeds.Index, 1UL << bit, leastSize))
                    nearest = new(bounds[bit], hull.Grid.VoxelOf(seeds.Index, bit));
            }
            if (space.Estimate(nearest) == 0)
                break;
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
        if (search.placeOfChunk.Length < hull.Grid.ChunkCount)
            search.placeOfChunk = new int[hull.Grid.ChunkCount];
        search.placeOfChunk.AsSpan(0, hull.Grid.ChunkCount).Fill(NotCarved);
        ReadOnlySpan<VoxelSet.Chunk> carved = hull.Carved is null ? [] : hull.Carved.Chunks;
        for (int place = 0; place < carved.Length; place++)
            search.placeOfChunk[carved[place].Index] = place;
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
            entry = (generation, Load(hull, brick), 0);
        return ref entry.Voxels;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Load(in Hull hull, int brick)
    {
        ulong voxels = hull.Uncarved[brick];
        int place = placeOfChunk[brick >> 6];
        return place == NotCarved ? voxels : voxels & ~hull.Carved!.Word(hull.Carved!.Chunks[place], brick & 63);
    }

    /// <summary>Whether the piece that holds a voxel is large enough. If not, it is dropped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsLarge(in Hull hull, int firstBrick, ulong firstVoxel, PersonSize leastSize)
    {
        BrickNeighbours neighbours = hull.Space.Neighbours;
        flooded.Clear();
        int waiting = 0;
        int size = 0;
        int bottom = int.MaxValue;
        int top = 0;
        int brick = firstBrick;
        ulong seeds = firstVoxel;
        while (seeds != 0)
        {
            ref ulong remaining = ref Remaining(hull, brick);
            ulong piece = FloodFill(seeds, remaining);
            remaining &= ~piece;
            flooded.Add((brick, piece));
            int layer = neighbours.LowestLayer(brick);
            size += BitOperations.PopCount(piece);
            bottom = Math.Min(bottom, layer + BitOperations.TrailingZeroCount(piece) / 16);
            top = Math.Max(top, layer + BitOperations.Log2(piece) / 16);
            if ((piece & loaded[brick].Large) != 0 || (size >= leastSize.Voxels && top - bottom + 1 >= leastSize.Layers))
            {
                foreach ((int filled, ulong voxels) in flooded)
                    loaded[filled] = (generation, loaded[filled].Voxels | voxels, loaded[filled].Large | voxels);
                return true;
            }

            waiting = PushSides(waiting, brick, piece);
            seeds = 0;
            while (seeds == 0 && waiting > 0)
            {
                Crossing next = frontier[--waiting];
                brick = neighbours.Beyond(next.Brick, next.Side);
                seeds = brick == BrickNeighbours.None ? 0 : next.Voxels & Remaining(hull, brick);
            }
        }
        return false;
    }

    /// <summary>Adds the sides of a brick that a piece touches to the frontier, and returns its new length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PushSides(int waiting, int brick, ulong piece)
    {
        if (waiting + BrickNeighbours.Sides > frontier.Length)
            Array.Resize(ref frontier, 2 * frontier.Length);
        Crossing[] stack = frontier;
        Push(stack, ref waiting, new(brick, 0, (piece & LowX) << 3));
        Push(stack, ref waiting, new(brick, 1, piece >> 3 & LowX));
        Push(stack, ref waiting, new(brick, 2, (piece & LowY) << 12));
        Push(stack, ref waiting, new(brick, 3, piece >> 12 & LowY));
        Push(stack, ref waiting, new(brick, 4, (piece & LowZ) << 48));
        Push(stack, ref waiting, new(brick, 5, piece >> 48 & LowZ));
        return waiting;

        // No branch: which sides a piece touches cannot be predicted.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static void Push(Crossing[] stack, ref int length, Crossing crossing)
        {
            stack[length] = crossing;
            length += crossing.Voxels != 0 ? 1 : 0;
        }
    }

    /// <summary>Where the flood fill leaves a brick by one of its sides, and the voxels that it enters beyond.</summary>
    private readonly record struct Crossing(int Brick, int Side, ulong Voxels);

    /// <summary>Some voxels of a brick near the robot. It copies what most trials need, so that they read no more.</summary>
    public struct Seeds(RobotSurroundings.NearBrick brick, ulong voxels)
    {
        public int Index { get; } = brick.Index;

        public readonly ulong Voxels => voxels;

        /// <inheritdoc cref="RobotSurroundings.NearBrick.LeastBound"/>
        public double LeastOfBrick { get; } = brick.LeastBound;

        /// <summary>At most the bound of any of these voxels. Racing threads raise it to the same value.</summary>
        public double Least { get; private set; } = brick.LeastBound;

        /// <summary>The bound of each voxel of the brick. Knowing them makes <see cref="Least"/> exact.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double[] MeasureBounds()
        {
            double[] bounds = brick.Bounds;
            if (Least == LeastOfBrick)
                Least = bounds[NearestOf(voxels, bounds)];
            return bounds;
        }
    }

    /// <summary>What some cameras leave uncarved, less what one more may carve.</summary>
    public readonly record struct Hull(Separation Space, BrickTable Uncarved, VoxelSet? Carved)
    {
        public VoxelGrid Grid => Space.Grid;
    }
}
