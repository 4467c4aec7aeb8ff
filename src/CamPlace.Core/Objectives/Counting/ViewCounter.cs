using System.Numerics;
using System.Runtime.CompilerServices;
using CamPlace.Core.Regions;

namespace CamPlace.Core.Objectives.Counting;

/// <summary>Counts, for 64 samples at a time, how many views hold each.</summary>
internal static class ViewCounter
{
    /// <summary>Item j of the result holds the samples that at most j of the views hold, for each j below k.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static BrickTable[] AtMost(BrickTable samples, ReadOnlySpan<VoxelSet> views, int k)
    {
        ChunkIndex index = ChunkIndex.Of(views, samples.Rows.Length);
        var rows = new BrickTable.Row[k][];
        for (int j = 0; j < k; j++)
            rows[j] = samples.Rows.ToArray();

        ulong[] levels = new ulong[64 * k];
        for (int chunk = 0; chunk < samples.Rows.Length; chunk++)
        {
            ReadOnlySpan<ChunkIndex.Entry> parts = index[chunk];

            // Levels from the number of views upward keep every sample.
            int depth = Math.Min(k, parts.Length);
            if (depth == 0)
                continue;

            Span<ulong> used = levels.AsSpan(0, 64 * depth);
            BrickTable.Row row = samples.Rows[chunk];
            ulong written = depth == 1 ? RemoveSeen(row, views, parts, used) : CountLevels(row, views, parts, used);
            for (int j = 0; j < depth; j++)
                rows[j][chunk] = BrickTable.Row.Of(used.Slice(64 * j, 64), written);
        }
        return Array.ConvertAll(rows, level => new BrickTable(level));
    }

    /// <summary>Writes the samples that no view holds. Returns the bricks that were written; the others are empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ulong RemoveSeen(
        BrickTable.Row row,
        ReadOnlySpan<VoxelSet> views,
        ReadOnlySpan<ChunkIndex.Entry> parts,
        Span<ulong> words
    )
    {
        ulong written = row.Present;
        foreach (ref readonly ChunkIndex.Entry part in parts)
            written &= ~part.Chunk.Whole;
        row.CopyTo(words, written);

        foreach ((int view, VoxelSet.Chunk chunk) in parts)
        {
            ReadOnlySpan<ulong> cutBricks = views[view].CutBricks[chunk.FirstCut..];
            for (ulong remaining = chunk.Cut & written; remaining != 0; remaining &= remaining - 1)
                words[BitOperations.TrailingZeroCount(remaining)] &= ~cutBricks[Bits.RankOfLowest(remaining, chunk.Cut)];
        }
        return written;
    }

    /// <summary>The same for several levels of 64 words: each view moves the samples that it holds up by one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ulong CountLevels(
        BrickTable.Row row,
        ReadOnlySpan<VoxelSet> views,
        ReadOnlySpan<ChunkIndex.Entry> parts,
        Span<ulong> levels
    )
    {
        row.CopyTo(levels, row.Present);
        for (int start = 64; start < levels.Length; start += 64)
            levels[..64].CopyTo(levels[start..]);

        foreach ((int view, VoxelSet.Chunk chunk) in parts)
        {
            for (ulong remaining = chunk.Whole | chunk.Cut; remaining != 0; remaining &= remaining - 1)
            {
                int brick = BitOperations.TrailingZeroCount(remaining);
                ulong unseen = ~views[view].Word(chunk, brick);
                for (int i = levels.Length - 64 + brick; i >= 64; i -= 64)
                    levels[i] = levels[i] & unseen | levels[i - 64];
                levels[brick] &= unseen;
            }
        }
        return row.Present;
    }
}
