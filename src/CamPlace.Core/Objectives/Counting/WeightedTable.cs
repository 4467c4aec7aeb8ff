using System.Numerics;
using System.Runtime.CompilerServices;
using CamPlace.Core.Regions;

namespace CamPlace.Core.Objectives.Counting;

/// <summary>Some samples of one brick, and the weight of each. Weights are whole, so that sums agree in any order.</summary>
internal readonly record struct WeightedBits(int Brick, ulong Bits, long Weight)
{
    public long Total => Weight * BitOperations.PopCount(Bits);
}

/// <summary>Weighted samples laid out to be intersected with many views, as a <see cref="BrickTable"/> has plain ones.</summary>
internal sealed class WeightedTable
{
    private readonly WeightedBits[] parts;
    private readonly (ulong Present, int FirstBrick)[] chunks;
    private readonly Brick[] bricks;

    /// <param name="parts">In the order of their bricks. The table keeps the array.</param>
    public WeightedTable(WeightedBits[] parts, int chunkCount)
    {
        this.parts = parts;
        chunks = new (ulong, int)[chunkCount];
        bricks = new Brick[parts.Length];
        int last = -1;
        for (int i = 0; i < parts.Length; i++)
        {
            WeightedBits part = parts[i];
            if (i == 0 || part.Brick != parts[i - 1].Brick)
            {
                bricks[++last] = new(0, 0, i, i);
                (ulong present, int first) = chunks[part.Brick >> 6];
                chunks[part.Brick >> 6] = (present | 1UL << (part.Brick & 63), present == 0 ? last : first);
            }
            bricks[last] = new(bricks[last].Bits | part.Bits, bricks[last].Total + part.Total, bricks[last].Start, i + 1);
        }
    }

    /// <summary>The weight that a view holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long WeightIn(VoxelSet view)
    {
        long weight = 0;
        foreach (ref readonly VoxelSet.Chunk chunk in view.Chunks)
        {
            (ulong present, int first) = chunks[chunk.Index];
            for (ulong remaining = present & (chunk.Whole | chunk.Cut); remaining != 0; remaining &= remaining - 1)
            {
                ref Brick brick = ref bricks[first + Bits.RankOfLowest(remaining, present)];
                ulong seen = view.Word(chunk, BitOperations.TrailingZeroCount(remaining)) & brick.Bits;
                if (seen == brick.Bits)
                {
                    weight += brick.Total;
                    continue;
                }
                for (int i = brick.Start; i < brick.End; i++)
                    weight += parts[i].Weight * BitOperations.PopCount(parts[i].Bits & seen);
            }
        }
        return weight;
    }

    /// <summary>The sums over the parts from <paramref name="Start"/> to before <paramref name="End"/>.</summary>
    private readonly record struct Brick(ulong Bits, long Total, int Start, int End);
}
