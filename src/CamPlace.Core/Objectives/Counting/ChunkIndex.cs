using System.Runtime.InteropServices;
using CamPlace.Core.Regions;

namespace CamPlace.Core.Objectives.Counting;

/// <summary>
/// Views grouped by chunk, so that the cost of fusing depends on the chunks that they touch, not on views × all chunks.
/// </summary>
internal sealed class ChunkIndex
{
    [ThreadStatic]
    private static ChunkIndex? ofThread;

    private readonly List<int> ends = [];
    private readonly List<Entry> entries = [];

    /// <summary>The part of each view that touches a chunk.</summary>
    public ReadOnlySpan<Entry> this[int chunk] =>
        CollectionsMarshal.AsSpan(entries)[(chunk == 0 ? 0 : ends[chunk - 1])..ends[chunk]];

    /// <summary>The index of some views. The next call on this thread reuses it.</summary>
    public static ChunkIndex Of(ReadOnlySpan<VoxelSet> views, int chunkCount)
    {
        ChunkIndex index = ofThread ??= new();
        CollectionsMarshal.SetCount(index.ends, chunkCount);
        Span<int> next = CollectionsMarshal.AsSpan(index.ends);
        next.Clear();
        foreach (VoxelSet view in views)
        {
            foreach (ref readonly VoxelSet.Chunk chunk in view.Chunks)
                next[chunk.Index]++;
        }

        int total = 0;
        foreach (ref int slot in next)
        {
            int count = slot;
            slot = total;
            total += count;
        }

        CollectionsMarshal.SetCount(index.entries, total);
        Span<Entry> entries = CollectionsMarshal.AsSpan(index.entries);
        for (int view = 0; view < views.Length; view++)
        {
            foreach (ref readonly VoxelSet.Chunk chunk in views[view].Chunks)
                entries[next[chunk.Index]++] = new(view, chunk);
        }
        return index;
    }

    /// <param name="View">The view's index in the list.</param>
    public readonly record struct Entry(int View, VoxelSet.Chunk Chunk);
}
