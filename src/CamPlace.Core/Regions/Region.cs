namespace CamPlace.Core.Regions;

/// <summary>The voxels that count toward a score.</summary>
/// <param name="voxels">The region keeps the mask, which must not change afterwards.</param>
public sealed class Region(VoxelMask voxels)
{
    public VoxelGrid Grid => voxels.Grid;

    public VoxelMask Voxels => voxels;

    public long Count { get; } = voxels.Count();

    /// <summary>The voxels of the region that are open air. Solid ones count too in a region given as a box.</summary>
    public Lazy<VoxelMask> Free { get; init; } = new(voxels);

    /// <summary>The height of each storey's floor, from the lowest.</summary>
    public Lazy<IReadOnlyList<double>> Floors { get; init; } = new([voxels.Grid.Bounds.Min.Z]);

    /// <summary>The region in voxels of twice the size; null if too few would be left to tell poses apart.</summary>
    internal Region? Coarsened()
    {
        const int LeastVoxels = 20_000;
        var grid = new VoxelGrid(Grid.Bounds, (Grid.CountX + 1) / 2, (Grid.CountY + 1) / 2, (Grid.CountZ + 1) / 2);
        var coarse = new Region(Free.Value.Resampled(grid)) { Floors = Floors };
        return coarse.Count < LeastVoxels ? null : coarse;
    }
}
