using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Core.Regions;

namespace CamPlace.Core.Objectives.Counting;

/// <summary>The centres of a region's voxels.</summary>
internal sealed class VoxelTarget(Region region) : IZonable
{
    private const int DrawsForFreeVoxel = 8;

    private readonly Carver carver = new(region);
    private readonly Lazy<VoxelTarget?> coarse = new(() => region.Coarsened() is { } fewer ? new(fewer) : null);

    public Region Region => region;

    /// <summary>The target of <see cref="Region.Coarsened"/>, made once for all frames.</summary>
    public VoxelTarget? Coarse => coarse.Value;

    public BrickTable Samples { get; } = BrickTable.Of(region.Voxels.Words);

    public double SampleSize => region.Grid.VoxelVolume;

    public string Unit => "m³";

    public Vec3 Position(int brick, int bit) => region.Grid.Centre(region.Grid.VoxelOf(brick, bit));

    public VoxelSet Observe(DepthImage image, double minDensity = 0) =>
        FaceUnion.Seen(carver, image, minDensity, far: double.PositiveInfinity);

    /// <summary>Prefers free voxels, since it is no use to aim a camera at the inside of a solid object.</summary>
    public Vec3? Draw(BrickTable subset, Random random)
    {
        if (subset.Count == 0)
            return null;
        (int brick, int bit) = subset.Sample(random);
        for (int draw = 1; draw < DrawsForFreeVoxel && (region.Free.Value.Words[brick] >> bit & 1) == 0; draw++)
            (brick, bit) = subset.Sample(random);
        return Position(brick, bit);
    }

    public double DiameterOf(int brick) => ((IPinholeSamples)carver).DiameterOf(brick);

    public IZonable Only(BrickTable subset) => new VoxelTarget(new(subset.ToMask(region.Grid)) { Free = region.Free });
}
