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

    /// <summary>The samples that an image sees with at least a pixel density, in px/m.</summary>
    VoxelSet Observe(DepthImage image, double minDensity = 0);

    /// <summary>The position of a random sample from a subset; null if the subset is empty.</summary>
    Vec3? Draw(BrickTable subset, Random random) =>
        subset.Count > 0 && subset.Sample(random) is var (brick, bit) ? Position(brick, bit) : null;
}

internal static class TargetExtensions
{
    /// <summary>So many of a target's samples, or all if it has no more. They are the same on every call.</summary>
    /// <param name="subset">The samples to choose from, if not all.</param>
    public static IEnumerable<MarginPoint> MarginPoints(this ITarget target, int count, BrickTable? subset = null)
    {
        var random = new Random(1);
        BrickTable all = subset ?? target.Samples;
        IEnumerable<(int Brick, int Bit)> samples =
            all.Count <= count ? all.Samples() : Enumerable.Range(0, count).Select(_ => all.Sample(random));
        return samples.Select(sample => PointOf(target, sample.Brick, sample.Bit));
    }

    public static MarginPoint PointOf(this ITarget target, int brick, int bit) =>
        new(target.Position(brick, bit), view => (((VoxelSet)view).Word(brick) >> bit & 1) != 0);
}

/// <summary>A target that zones can divide.</summary>
internal interface IZonable : ITarget
{
    /// <summary>The volume or area that each sample stands for, in <see cref="Unit"/>.</summary>
    double SampleSize { get; }

    string Unit { get; }

    /// <summary>No two samples of a brick are further apart than this.</summary>
    double DiameterOf(int brick);

    /// <summary>A target of some of the samples, which keep their bricks and bits.</summary>
    IZonable Only(BrickTable subset);
}
