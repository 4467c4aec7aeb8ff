using System.Numerics;
using System.Runtime.CompilerServices;
using CamPlace.Core.Regions;

namespace CamPlace.Core.Objectives.Counting;

/// <summary>Rank and select, by which a mask of bricks indexes a packed array of their words.</summary>
internal static class Bits
{
    /// <summary>How many bits of <paramref name="all"/> lie below the lowest bit of <paramref name="some"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int RankOfLowest(ulong some, ulong all) => BitOperations.PopCount(all & ~some & (some - 1));

    /// <summary>The position of the set bit that has <paramref name="rank"/> others below it.</summary>
    public static int Select(ulong bits, int rank)
    {
        for (; rank > 0; rank--)
            bits &= bits - 1;
        return BitOperations.TrailingZeroCount(bits);
    }

    /// <summary>The word of one of the 64 bricks of a view's chunk.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Word(this VoxelSet view, in VoxelSet.Chunk chunk, int brick) =>
        (chunk.Cut >> brick & 1) != 0
            ? view.CutBricks[chunk.FirstCut + RankOfLowest(1UL << brick, chunk.Cut)]
            : 0 - (chunk.Whole >> brick & 1);

    /// <summary>The word of any brick of a view.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Word(this VoxelSet view, int brick)
    {
        // A binary search without branches, which would be mispredicted half of the time.
        ReadOnlySpan<VoxelSet.Chunk> chunks = view.Chunks;
        int place = 0;
        for (int length = chunks.Length; length > 1; length -= length / 2)
            place += length / 2 * (chunks[place + length / 2].Index <= brick >> 6 ? 1 : 0);
        return chunks.Length > 0 && chunks[place].Index == brick >> 6 ? view.Word(chunks[place], brick & 63) : 0;
    }
}
