using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Core.Regions;

namespace CamPlace.Core.Objectives.Counting;

/// <summary>The centres of a region's voxels.</summary>
internal sealed class VoxelTarget(Region region) : IZonable
{
    private const int DrawsForOpenAir = 8;

    private readonly Carver carver = new(region);
    private readonly Lazy<VoxelTarget?> coarse = new(() => region.Coarsened() is { } fewer ? new(fewer) : null);

    public Region Region => region;

    /// <summary>The target of <see cref="Region.Coarsened"/>, made once for all frames.</summary>
    public VoxelTarget? Coarse => coarse.Value;

    public BrickTable Samples { get; } = BrickTable.Of(region.Voxels.Words);

    public double SampleSize => region.Grid.VoxelVolume;

    public string Unit => "m³";

    public Vec3 Position(int brick, int bit) => region.Grid.Centre(region.Grid.VoxelOf(brick, bit));

    public VoxelSet Observe(DepthImage image, double minDensity = 0) => carver.Carve(image, image.DepthOfDensity(minDensity));

    /// <summary>Prefers open air, since it is no use to aim a camera at the inside of a cupboard.</summary>
    public Vec3? Draw(BrickTable some, Random random)
    {
        if (some.Count == 0)
            return null;
        (int brick, int bit) = some.Sample(random);
        for (int draw = 1; draw < DrawsForOpenAir && (region.Free.Value.Words[brick] >> bit & 1) == 0; draw++)
            (brick, bit) = some.Sample(random);
        return Position(brick, bit);
    }

    public ITarget Where(Func<Vec3, bool> keep)
    {
        var kept = new VoxelMask(region.Grid);
        foreach ((int brick, int bit) in Samples.Samples())
            kept.Words[brick] |= keep(Position(brick, bit)) ? 1UL << bit : 0;
        return new VoxelTarget(new(kept) { Free = region.Free });
    }
}
