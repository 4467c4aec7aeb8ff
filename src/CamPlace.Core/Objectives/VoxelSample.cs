using System.Numerics;
using CamPlace.Core.Geometry;
using CamPlace.Core.Regions;

namespace CamPlace.Core.Objectives;

/// <summary>A stratified sample: the voxels are cut into equal runs in the order of storage, and each run gives one.</summary>
internal static class VoxelSample
{
    /// <summary>The centres of so many of a region's voxels, or of all if it has no more.</summary>
    public static Vec3[] Of(Region region, int count, int seed)
    {
        var random = new Random(seed);
        var centres = new Vec3[Math.Min(count, region.Count)];
        ReadOnlySpan<ulong> words = region.Voxels.Words;
        int brick = 0;
        long before = 0;
        for (int i = 0; i < centres.Length; i++)
        {
            long rank = random.NextInt64(i * region.Count / centres.Length, (i + 1) * region.Count / centres.Length);
            while (before + BitOperations.PopCount(words[brick]) <= rank)
                before += BitOperations.PopCount(words[brick++]);
            ulong bits = words[brick];
            for (long skipped = before; skipped < rank; skipped++)
                bits &= bits - 1;
            centres[i] = region.Grid.Centre(region.Grid.VoxelOf(brick, BitOperations.TrailingZeroCount(bits)));
        }
        return centres;
    }
}
