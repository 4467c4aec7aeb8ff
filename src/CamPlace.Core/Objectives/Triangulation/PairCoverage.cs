using System.Numerics;
using System.Runtime.CompilerServices;
using CamPlace.Core.Geometry;
using CamPlace.Core.Objectives.Counting;
using CamPlace.Core.Regions;
using CamPlace.Optimization;

namespace CamPlace.Core.Objectives.Triangulation;

/// <summary>The voxels that a camera sees, and from where.</summary>
internal sealed record PositionedView(VoxelSet Voxels, Vector3 Position) : IView
{
    public long Bytes => 40 + Voxels.Bytes;
}

/// <summary>What all pairs of some views triangulate, and what one more view would add with any of them.</summary>
internal sealed class PairCoverage : IPartialFusion
{
    private readonly VoxelTarget voxels;
    private readonly RayAngleFilter angleFilter;
    private readonly PositionedView[] views;
    private readonly ChunkIndex.Entry[][] partsOfChunk;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PairCoverage(VoxelTarget voxels, RayAngleFilter angleFilter, IEnumerable<IView> fusedViews)
    {
        this.voxels = voxels;
        this.angleFilter = angleFilter;
        views = [.. fusedViews.Cast<PositionedView>()];
        BrickTable.Row[] rows = voxels.Samples.Rows.ToArray();
        ChunkIndex index = ChunkIndex.Of(Array.ConvertAll(views, view => view.Voxels), rows.Length);
        partsOfChunk = new ChunkIndex.Entry[rows.Length][];
        Span<ulong> words = stackalloc ulong[64];
        for (int chunk = 0; chunk < rows.Length; chunk++)
        {
            ReadOnlySpan<ChunkIndex.Entry> parts = index[chunk];
            if (parts.Length > 1)
            {
                ulong nonEmpty = rows[chunk].CopyTo(words, ulong.MaxValue);
                for (int i = 1; i < parts.Length; i++)
                    RemoveTriangulated(words, ref nonEmpty, views[parts[i].View], parts[i].Chunk, parts[..i]);
                rows[chunk] = BrickTable.Row.Of(words, nonEmpty);
            }
            partsOfChunk[chunk] = rows[chunk].Count == 0 ? [] : parts.ToArray();
        }
        Uncovered = new(rows);
    }

    /// <summary>The voxels that no pair triangulates.</summary>
    public BrickTable Uncovered { get; }

    public double Score => Share(Uncovered.Count);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double ScoreWith(IView view)
    {
        var added = (PositionedView)view;
        Span<ulong> words = stackalloc ulong[64];
        long uncovered = Uncovered.Count;
        foreach (ref readonly VoxelSet.Chunk chunk in added.Voxels.Chunks)
        {
            if (partsOfChunk[chunk.Index] is not [_, ..] parts)
                continue;
            ulong nonEmpty = Uncovered.Rows[chunk.Index].CopyTo(words, chunk.Whole | chunk.Cut);
            uncovered -= RemoveTriangulated(words, ref nonEmpty, added, chunk, parts);
        }
        return Share(uncovered);
    }

    public Vec3? SampleGap(Random random) => voxels.Draw(Uncovered, random);

    private double Share(long uncovered) => (double)(voxels.Samples.Count - uncovered) / voxels.Samples.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int RemoveTriangulated(
        Span<ulong> words,
        ref ulong nonEmpty,
        PositionedView view,
        in VoxelSet.Chunk chunk,
        ReadOnlySpan<ChunkIndex.Entry> partners
    )
    {
        int removed = 0;
        foreach ((int partner, VoxelSet.Chunk shared) in partners)
            removed += angleFilter.Remove(words, ref nonEmpty, view, chunk, views[partner], shared);
        return removed;
    }
}
