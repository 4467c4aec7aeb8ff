using System.Numerics;
using CamPlace.Core.Imaging;

namespace CamPlace.Core.Regions;

/// <summary>Finds the voxels of a region whose centres a depth image sees. One carver serves any number of threads.</summary>
public sealed class Carver(Region region)
{
    /// <param name="far">A limit on depth besides the camera's own range.</param>
    public VoxelSet Carve(DepthImage image, double far = double.PositiveInfinity)
    {
        var seen = new VoxelMask(region.Grid);
        foreach (Voxel voxel in region.Voxels.Voxels())
        {
            var centre = (Vector3)region.Grid.Centre(voxel);
            seen[voxel] = image.Sees(centre) && image.Projection.Apply(centre).Depth <= far;
        }
        return VoxelSet.Of(seen);
    }
}
