using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Core.Regions;

namespace CamPlace.Core.Objectives.Counting;

/// <summary>The centres of a region's voxels.</summary>
internal sealed class VoxelTarget(Region region) : ITarget
{
    private readonly Carver carver = new(region);

    public BrickTable Samples { get; } = BrickTable.Of(region.Voxels.Words);

    public Vec3 Position(int brick, int bit) => region.Grid.Centre(region.Grid.VoxelOf(brick, bit));

    public VoxelSet Observe(DepthImage image, double far) => carver.Carve(image, far);
}
