using System.ComponentModel;
using CamPlace.Core.Geometry;

namespace CamPlace.Core.Configuration;

public sealed record RegionConfig
{
    [Description("The low corner of a box in which every voxel counts.")]
    public Vec3? Min { get; init; }

    [Description("The high corner of that box.")]
    public Vec3? Max { get; init; }

    [Description("The number of voxels along the scene's X, Y and Z axes."), Items(3, 3), Within(1, 100_000)]
    public IReadOnlyList<int>? Voxels { get; init; }
}
