using System.Numerics;
using System.Runtime.CompilerServices;

namespace CamPlace.Core.Regions;

/// <summary>Collects a <see cref="VoxelSet"/> chunk by chunk, and reuses its buffers for the next set.</summary>
internal sealed class VoxelSetBuilder
{
    private readonly List<VoxelSet.Chunk> chunks = [];
    private ulong[] cutBricks = new ulong[1024];
    private int cutCount;

    /// <summary>Adds the 64 words of a chunk. Chunks come in rising order.</summary>
    /// <param name="bricks">A bit for each word to take. The others count as empty.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int chunk, ReadOnlySpan<ulong> words, ulong bricks = ulong.MaxValue)
    {
        if (cutCount + 64 > cutBricks.Length)
            Array.Resize(ref cutBricks, cutBricks.Length * 2);

        Span<ulong> kept = cutBricks.AsSpan(cutCount, 64);
        ulong whole = 0;
        ulong cut = 0;
        int count = 0;
        for (; bricks != 0; bricks &= bricks - 1)
        {
            int brick = BitOperations.TrailingZeroCount(bricks);

            // No branch: which bricks are cut cannot be predicted.
            ulong word = words[brick];
            int isCut = word + 1 > 1 ? 1 : 0;
            kept[count] = word;
            count += isCut;
            cut |= (ulong)(uint)isCut << brick;
            whole |= (word == ulong.MaxValue ? 1UL : 0UL) << brick;
        }
        if ((whole | cut) != 0)
            chunks.Add(new(chunk, cutCount, whole, cut));
        cutCount += count;
    }

    /// <summary>Returns the set and starts a new one.</summary>
    public VoxelSet Build()
    {
        var set = new VoxelSet([.. chunks], cutBricks.AsSpan(0, cutCount).ToArray());
        chunks.Clear();
        cutCount = 0;
        return set;
    }
}
