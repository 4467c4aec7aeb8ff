using System.Numerics;
using System.Runtime.CompilerServices;
using CamPlace.Core.Regions;

namespace CamPlace.Core.Objectives.Counting;

/// <summary>Counts, for 64 samples at a time, how many views hold each.</summary>
internal static class Tally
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
            ulong open =
                depth == 1 ? Remove(samples.Rows[chunk], views, parts, used) : Count(samples.Rows[chunk], views, parts, used);
            for (int j = 0; j < depth; j++)
                rows[j][chunk] = BrickTable.Row.Of(used.Slice(64 * j, 64), open);
        }
        return Array.ConvertAll(rows, level => new BrickTable(level));
    }

    /// <summary>Leaves what no view holds, and returns the bricks whose words were written: the others are empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ulong Remove(
        BrickTable.Row row,
        ReadOnlySpan<VoxelSet> views,
        ReadOnlySpan<ChunkIndex.Entry> parts,
        Span<ulong> words
    )
    {
        ulong open = row.Present;
        foreach (ref readonly ChunkIndex.Entry part in parts)
            open &= ~part.Chunk.Whole;
        row.CopyTo(words, open);

        foreach ((int view, VoxelSet.Chunk chunk) in parts)
        {
            ReadOnlySpan<ulong> cutBricks = views[view].CutBricks[chunk.FirstCut..];
            for (ulong left = chunk.Cut & open; left != 0; left &= left - 1)
                words[BitOperations.TrailingZeroCount(left)] &= ~cutBricks[Bits.RankOfLowest(left, chunk.Cut)];
        }
        return open;
    }

    /// <summary>The same for several levels of 64 words: each view moves the samples that it holds up by one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ulong Count(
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
            for (ulong left = chunk.Whole | chunk.Cut; left != 0; left &= left - 1)
            {
                int brick = BitOperations.TrailingZeroCount(left);
                ulong unseen = ~views[view].Word(chunk, brick);
                for (int i = levels.Length - 64 + brick; i >= 64; i -= 64)
                    levels[i] = levels[i] & unseen | levels[i - 64];
                levels[brick] &= unseen;
            }
        }
        return row.Present;
    }
}
