using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Core.Regions;

namespace CamPlace.Core.Objectives.Counting;

/// <summary>
/// Samples of equal weight that a camera sees or does not. Whatever they are, they are stored as voxels are:
/// a bit each, 64 to a brick, 64 bricks to a chunk.
/// </summary>
internal interface ITarget
{
    /// <summary>All of the samples.</summary>
    BrickTable Samples { get; }

    Vec3 Position(int brick, int bit);

    /// <param name="far">A limit on depth besides the camera's own range.</param>
    VoxelSet Observe(DepthImage image, double far);
}

internal static class Targets
{
    /// <summary>Where a random one of some of a target's samples lies; null if there are none.</summary>
    public static Vec3? Sample(this ITarget target, BrickTable some, Random random)
    {
        if (some.Count == 0)
            return null;
        (int brick, int bit) = some.Sample(random);
        return target.Position(brick, bit);
    }
}
