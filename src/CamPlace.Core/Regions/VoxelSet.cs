using System.Numerics;
using CamPlace.Optimization;

namespace CamPlace.Core.Regions;

/// <summary>
/// The voxels that one camera sees. Only the chunks that it touches are stored, and within them only the bricks that it
/// cuts, so its memory grows with the surface of what is seen and not with the region.
/// </summary>
public sealed class VoxelSet : IView
{
    private readonly Chunk[] chunks;
    private readonly ulong[] cutBricks;

    internal VoxelSet(Chunk[] chunks, ulong[] cutBricks)
    {
        this.chunks = chunks;
        this.cutBricks = cutBricks;
        foreach (Chunk chunk in chunks)
            Count += 64 * BitOperations.PopCount(chunk.Whole);
        foreach (ulong bits in cutBricks)
            Count += BitOperations.PopCount(bits);
    }

    public long Count { get; }

    public long Bytes => 96 + 24L * chunks.Length + 8L * cutBricks.Length;

    internal ReadOnlySpan<Chunk> Chunks => chunks;

    internal ReadOnlySpan<ulong> CutBricks => cutBricks;

    public static VoxelSet Of(VoxelMask mask)
    {
        var builder = new VoxelSetBuilder();
        for (int chunk = 0; chunk < mask.Grid.ChunkCount; chunk++)
            builder.Add(chunk, mask.Words.Slice(chunk * 64, 64));
        return builder.Build();
    }

    /// <summary>Goes through the bricks that hold any voxel, in rising order.</summary>
    public Enumerator GetEnumerator() => new(this);

    /// <param name="FirstCut">Where its words start in <see cref="CutBricks"/>.</param>
    /// <param name="Whole">A bit for each brick that is wholly in the set.</param>
    /// <param name="Cut">A bit for each brick that is partly in the set.</param>
    internal readonly record struct Chunk(int Index, int FirstCut, ulong Whole, ulong Cut);

    public struct Enumerator(VoxelSet set)
    {
        private int nextChunk;
        private int nextCut;
        private Chunk chunk;
        private ulong remaining;

        public (int Brick, ulong Bits) Current { get; private set; }

        public bool MoveNext()
        {
            if (remaining == 0)
            {
                if (nextChunk == set.chunks.Length)
                    return false;
                chunk = set.chunks[nextChunk++];
                remaining = chunk.Whole | chunk.Cut;
            }
            int brick = BitOperations.TrailingZeroCount(remaining);
            remaining &= remaining - 1;
            Current = (chunk.Index * 64 + brick, (chunk.Cut >> brick & 1) != 0 ? set.cutBricks[nextCut++] : ulong.MaxValue);
            return true;
        }
    }
}
