using System.Numerics;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Core.Objectives.Counting;
using CamPlace.Core.Regions;
using CamPlace.Core.Zones;

namespace CamPlace.Core.Objectives.Coverage;

/// <summary>How sharply and from where a camera must see some samples to count for them.</summary>
/// <param name="Sectors">By brick, the samples that must be seen from some directions.</param>
internal sealed record ViewDemand(IZonable Target, double MinPxPerM, ILookup<int, (ulong Bits, ViewSector Sector)> Sectors)
{
    [ThreadStatic]
    private static VoxelSetBuilder? builder;

    /// <summary>The samples for which an image counts.</summary>
    public VoxelSet Observe(DepthImage image)
    {
        VoxelSet seen = Target.Observe(image, MinPxPerM);
        if (Sectors.Count == 0)
            return seen;

        builder ??= new();
        Span<ulong> words = stackalloc ulong[64];
        foreach (ref readonly VoxelSet.Chunk chunk in seen.Chunks)
        {
            for (int brick = 0; brick < 64; brick++)
                words[brick] = Keep(image.Camera.Pose.Position, chunk.Index * 64 + brick, seen.Word(chunk, brick));
            builder.Add(chunk.Index, words);
        }
        return builder.Build();
    }

    /// <summary>Those of a brick's samples that have no sector, or have the camera in it.</summary>
    private ulong Keep(Vec3 camera, int brick, ulong seen)
    {
        if (seen == 0)
            return 0;
        foreach ((ulong bits, ViewSector sector) in Sectors[brick])
            seen = seen & ~bits | Within(sector, camera, brick, seen & bits);
        return seen;
    }

    private ulong Within(ViewSector sector, Vec3 camera, int brick, ulong bits)
    {
        if (bits == 0)
            return 0;
        double ofFirst = sector.Clearance(camera - Target.Position(brick, BitOperations.TrailingZeroCount(bits)));
        if (Math.Abs(ofFirst) > Target.DiameterOf(brick))
            return ofFirst > 0 ? bits : 0;

        for (ulong left = bits; left != 0; left &= left - 1)
        {
            int bit = BitOperations.TrailingZeroCount(left);
            if (sector.Clearance(camera - Target.Position(brick, bit)) < 0)
                bits &= ~(1UL << bit);
        }
        return bits;
    }
}
