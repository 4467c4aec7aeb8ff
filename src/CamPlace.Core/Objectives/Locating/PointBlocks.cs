using System.Numerics;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Core.Regions;

namespace CamPlace.Core.Objectives.Locating;

/// <summary>Points of equal weight in blocks of up to 64, so that a set of them is a word for each block.</summary>
internal abstract class PointBlocks(ulong[] all)
{
    public const int Size = 64;

    /// <summary>The set of all the points.</summary>
    public ulong[] All => all;

    public long Count { get; } = all.Sum(word => (long)BitOperations.PopCount(word));

    /// <param name="scratch">Room for one block, which the result may occupy.</param>
    public abstract ReadOnlySpan<Vec3> Positions(int block, Span<Vec3> scratch);

    public abstract ulong[] SeenIn(DepthImage image);
}

/// <summary>The centres of all of a region's voxels. A block is a brick.</summary>
internal sealed class AllVoxels(Region region) : PointBlocks([.. region.Voxels.Words])
{
    private readonly Carver carver = new(region);
    private readonly Vec3[] offsets =
    [
        .. from bit in Enumerable.Range(0, Size)
        select region.Grid.Centre(region.Grid.VoxelOf(0, bit)) - region.Grid.Centre(default),
    ];

    public override ReadOnlySpan<Vec3> Positions(int block, Span<Vec3> scratch)
    {
        Vec3 first = region.Grid.Centre(region.Grid.VoxelOf(block, 0));
        for (int bit = 0; bit < Size; bit++)
            scratch[bit] = first + offsets[bit];
        return scratch;
    }

    public override ulong[] SeenIn(DepthImage image) => WordsOf(carver.Carve(image));

    public ulong[] WordsOf(VoxelSet voxels)
    {
        ulong[] words = new ulong[All.Length];
        foreach ((int brick, ulong bits) in voxels)
            words[brick] = bits & All[brick];
        return words;
    }
}

/// <summary>The points of a list.</summary>
internal sealed class ListedPoints(Vec3[] points)
    : PointBlocks([.. points.Chunk(Size).Select(block => ulong.MaxValue >> (Size - block.Length))])
{
    public override ReadOnlySpan<Vec3> Positions(int block, Span<Vec3> scratch) => points.AsSpan(block * Size);

    public override ulong[] SeenIn(DepthImage image)
    {
        ulong[] words = new ulong[All.Length];
        for (int i = 0; i < points.Length; i++)
            words[i / Size] |= image.Sees((Vector3)points[i]) ? 1UL << (i % Size) : 0;
        return words;
    }
}
