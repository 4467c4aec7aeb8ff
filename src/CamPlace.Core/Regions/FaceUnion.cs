using System.Numerics;
using System.Runtime.CompilerServices;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;

namespace CamPlace.Core.Regions;

/// <summary>Samples that are stored as voxels are, and a kernel that tells which of them a pinhole sees.</summary>
internal interface IPinholeSamples
{
    Vec3 Position(int brick, int bit);

    /// <summary>No two samples of a brick are further apart than this.</summary>
    double DiameterOf(int brick);

    /// <param name="far">A limit on depth besides the camera's own range.</param>
    VoxelSet SeenByPinhole(DepthImage image, double far);
}

/// <summary>Finds the samples that any lens sees, as the union of what its masked pinhole faces see.</summary>
internal static class FaceUnion
{
    [ThreadStatic]
    private static VoxelSetBuilder? builder;

    /// <param name="minDensity">In px/m; zero for any.</param>
    /// <param name="far">A limit on depth besides the camera's own range.</param>
    public static VoxelSet Seen(IPinholeSamples samples, DepthImage image, double minDensity, double far)
    {
        if (image.Faces is not { } faces)
            return samples.SeenByPinhole(image, Math.Min(far, image.DepthOfDensity(minDensity)));

        var parts = new VoxelSet[faces.Count];
        for (int face = 0; face < parts.Length; face++)
            parts[face] = samples.SeenByPinhole(faces.Masked(face, minDensity), double.PositiveInfinity);
        var depths = new Interval(faces.UnmaskedNear, far);
        bool hasLimits = depths.Min > 0 || double.IsFinite(depths.Max);
        if (parts.Length == 1 && !hasLimits)
            return parts[0];
        return Join(parts, hasLimits ? WithinDepths : null);

        ulong WithinDepths(int brick, ulong bits)
        {
            double first = faces.DepthOf(samples.Position(brick, BitOperations.TrailingZeroCount(bits)));
            double diameter = samples.DiameterOf(brick);
            if (depths.Contains(first - diameter) && depths.Contains(first + diameter))
                return bits;
            for (ulong left = bits; left != 0; left &= left - 1)
            {
                int bit = BitOperations.TrailingZeroCount(left);
                if (!depths.Contains(faces.DepthOf(samples.Position(brick, bit))))
                    bits &= ~(1UL << bit);
            }
            return bits;
        }
    }

    /// <param name="keep">Gives the bits to keep of a brick that has any; null to keep all.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static VoxelSet Join(VoxelSet[] parts, Func<int, ulong, ulong>? keep)
    {
        builder ??= new();
        Span<int> next = stackalloc int[parts.Length];
        Span<ulong> words = stackalloc ulong[64];
        while (LowestChunk(parts, next) is var index && index < int.MaxValue)
        {
            words.Clear();
            for (int part = 0; part < parts.Length; part++)
            {
                if (next[part] < parts[part].Chunks.Length && parts[part].Chunks[next[part]].Index == index)
                    AddTo(words, parts[part], parts[part].Chunks[next[part]++]);
            }
            for (int brick = 0; keep is not null && brick < 64; brick++)
                words[brick] = words[brick] == 0 ? 0 : keep(index * 64 + brick, words[brick]);
            builder.Add(index, words);
        }
        return builder.Build();
    }

    /// <summary>The lowest index among the next chunks of the parts; the largest integer if none has one left.</summary>
    private static int LowestChunk(VoxelSet[] parts, ReadOnlySpan<int> next)
    {
        int lowest = int.MaxValue;
        for (int part = 0; part < parts.Length; part++)
        {
            if (next[part] < parts[part].Chunks.Length)
                lowest = Math.Min(lowest, parts[part].Chunks[next[part]].Index);
        }
        return lowest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTo(Span<ulong> words, VoxelSet set, VoxelSet.Chunk chunk)
    {
        for (ulong whole = chunk.Whole; whole != 0; whole &= whole - 1)
            words[BitOperations.TrailingZeroCount(whole)] = ulong.MaxValue;
        int stored = chunk.FirstCut;
        for (ulong cut = chunk.Cut; cut != 0; cut &= cut - 1)
            words[BitOperations.TrailingZeroCount(cut)] |= set.CutBricks[stored++];
    }
}
