using System.Numerics;
using System.Runtime.CompilerServices;
using CamPlace.Core.Regions;

namespace CamPlace.Core.Objectives.Counting;

/// <summary>
/// A set of samples laid out to be intersected with many views. It has a row for every chunk, holding only the bricks
/// that are not empty. Rows never change, so tables share them, and none is large enough for the large object heap.
/// </summary>
internal sealed class BrickTable
{
    private readonly Row[] rows;

    /// <param name="rows">The table keeps the array.</param>
    public BrickTable(Row[] rows)
    {
        this.rows = rows;
        foreach (Row row in rows)
            Count += row.Count;
    }

    public long Count { get; }

    public ReadOnlySpan<Row> Rows => rows;

    public ulong this[int brick] => rows[brick >> 6][brick & 63];

    /// <param name="words">A word for every brick, in whole chunks.</param>
    public static BrickTable Of(ReadOnlySpan<ulong> words)
    {
        var rows = new Row[words.Length / 64];
        for (int chunk = 0; chunk < rows.Length; chunk++)
            rows[chunk] = Row.Of(words.Slice(chunk * 64, 64), ulong.MaxValue);
        return new(rows);
    }

    /// <param name="bricks">In any order. The bits of a brick that comes twice are joined.</param>
    public static BrickTable Of(IEnumerable<(int Brick, ulong Bits)> bricks, int chunkCount)
    {
        var rows = new Row[chunkCount];
        Span<ulong> words = stackalloc ulong[64];
        foreach (IGrouping<int, (int Brick, ulong Bits)> chunk in bricks.GroupBy(word => word.Brick >> 6))
        {
            words.Clear();
            foreach ((int brick, ulong bits) in chunk)
                words[brick & 63] |= bits;
            rows[chunk.Key] = Row.Of(words, ulong.MaxValue);
        }
        return new(rows);
    }

    /// <summary>The samples of any of some tables over one target.</summary>
    public static BrickTable Union(BrickTable[] tables) =>
        tables is [var only] ? only : Of(tables.SelectMany(table => table.Bricks()), tables[0].rows.Length);

    /// <summary>The first <paramref name="count"/> samples.</summary>
    public static BrickTable First(int count)
    {
        ulong[] words = new ulong[(count + 4095) / 4096 * 64];
        words.AsSpan(0, count / 64).Fill(ulong.MaxValue);
        if (count % 64 != 0)
            words[count / 64] = (1UL << (count % 64)) - 1;
        return Of(words);
    }

    /// <summary>How many of the samples a view holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long CountIn(VoxelSet view)
    {
        ReadOnlySpan<ulong> cutBricks = view.CutBricks;
        long count = 0;
        foreach (ref readonly VoxelSet.Chunk chunk in view.Chunks)
        {
            (ulong present, ulong full, ulong[] words, int inRow) = rows[chunk.Index];
            if ((present & ~chunk.Whole) == 0)
            {
                count += inRow;
                continue;
            }

            count += 64 * BitOperations.PopCount(chunk.Whole & full);
            for (ulong remaining = chunk.Whole & present & ~full; remaining != 0; remaining &= remaining - 1)
                count += BitOperations.PopCount(words[Bits.RankOfLowest(remaining, present)]);
            ulong cut = chunk.Cut;
            int firstCut = chunk.FirstCut;
            for (ulong remaining = cut & present; remaining != 0; remaining &= remaining - 1)
            {
                ulong seen = cutBricks[firstCut + Bits.RankOfLowest(remaining, cut)];
                count += BitOperations.PopCount(seen & words[Bits.RankOfLowest(remaining, present)]);
            }
        }
        return count;
    }

    /// <summary>A uniformly random sample. The table must not be empty.</summary>
    public (int Brick, int Bit) Sample(Random random)
    {
        long skip = random.NextInt64(Count);
        int chunk = 0;
        int rank = 0;
        for (; skip >= rows[chunk].Count; chunk++)
            skip -= rows[chunk].Count;
        ulong[] words = rows[chunk].Words;
        for (; skip >= BitOperations.PopCount(words[rank]); rank++)
            skip -= BitOperations.PopCount(words[rank]);
        return (chunk * 64 + Bits.Select(rows[chunk].Present, rank), Bits.Select(words[rank], (int)skip));
    }

    /// <summary>The samples as the voxels of a grid.</summary>
    public VoxelMask ToMask(VoxelGrid grid)
    {
        var mask = new VoxelMask(grid);
        foreach ((int brick, ulong bits) in Bricks())
            mask.Words[brick] = bits;
        return mask;
    }

    public IEnumerable<(int Brick, int Bit)> Samples()
    {
        foreach ((int brick, ulong bits) in Bricks())
        {
            for (ulong remaining = bits; remaining != 0; remaining &= remaining - 1)
                yield return (brick, BitOperations.TrailingZeroCount(remaining));
        }
    }

    /// <summary>The bricks that are not empty, in rising order.</summary>
    public IEnumerable<(int Brick, ulong Bits)> Bricks()
    {
        for (int chunk = 0; chunk < rows.Length; chunk++)
        {
            int rank = 0;
            for (ulong remaining = rows[chunk].Present; remaining != 0; remaining &= remaining - 1)
                yield return (chunk * 64 + BitOperations.TrailingZeroCount(remaining), rows[chunk].Words[rank++]);
        }
    }

    /// <summary>The samples of one chunk. The default row is empty.</summary>
    /// <param name="Present">A bit for each brick that has a word.</param>
    /// <param name="Full">A bit for each brick that holds all 64 samples.</param>
    public readonly record struct Row(ulong Present, ulong Full, ulong[] Words, int Count)
    {
        public ulong this[int brick] => (Present >> brick & 1) == 0 ? 0 : Words[Bits.RankOfLowest(1UL << brick, Present)];

        /// <summary>Writes some bricks to their places among 64 words, and returns those of them that are not empty.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ulong CopyTo(Span<ulong> words, ulong bricks)
        {
            for (ulong remaining = bricks & Present; remaining != 0; remaining &= remaining - 1)
                words[BitOperations.TrailingZeroCount(remaining)] = Words[Bits.RankOfLowest(remaining, Present)];
            return bricks & Present;
        }

        /// <param name="words">The 64 words of a chunk.</param>
        /// <param name="bricks">A bit for each of them that is to be read.</param>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public static Row Of(ReadOnlySpan<ulong> words, ulong bricks)
        {
            Span<ulong> kept = stackalloc ulong[64];
            ulong present = 0;
            ulong full = 0;
            int length = 0;
            int count = 0;
            for (; bricks != 0; bricks &= bricks - 1)
            {
                // No branch: which bricks are empty cannot be predicted.
                int brick = BitOperations.TrailingZeroCount(bricks);
                int bits = BitOperations.PopCount(words[brick]);
                int any = (bits + 63) >> 6;
                kept[length] = words[brick];
                length += any;
                count += bits;
                present |= (ulong)(uint)any << brick;
                full |= (ulong)(uint)(bits >> 6) << brick;
            }
            return length == 0 ? default : new(present, full, kept[..length].ToArray(), count);
        }
    }
}
