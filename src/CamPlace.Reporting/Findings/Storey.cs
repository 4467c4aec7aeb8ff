using CamPlace.Core.Regions;

namespace CamPlace.Reporting.Findings;

/// <summary>The part of the region from one floor up to the next. Heights are world Z.</summary>
/// <param name="Ceiling">Where most of its air ends.</param>
/// <param name="FirstLayer">Its lowest layer of voxels.</param>
/// <param name="EndLayer">The layer above its highest.</param>
/// <param name="SliceLayer">The layer at which its plan is cut.</param>
internal sealed record Storey(int Number, double Floor, double Ceiling, int FirstLayer, int EndLayer, int SliceLayer)
{
    /// <summary>Where architects cut a plan: over tables and through windows.</summary>
    public const double SliceHeight = 1.2;

    /// <summary>The storeys that hold any of the target, from the lowest. There is always one.</summary>
    public static List<Storey> Of(Region region, VoxelMask target)
    {
        VoxelGrid grid = region.Grid;
        IReadOnlyList<double> floors = region.Floors.Value;
        long[] air = VoxelCounts.ByLayer(region.Free.Value);
        long[] wanted = VoxelCounts.ByLayer(target);
        List<Storey> storeys = [];
        for (int i = 0; i < floors.Count; i++)
        {
            int first = i == 0 ? 0 : LayerAbove(floors[i]);
            int end = i + 1 < floors.Count ? LayerAbove(floors[i + 1]) : grid.CountZ;
            if (wanted.AsSpan(first..end).ContainsAnyExcept(0))
                storeys.Add(Between(floors[i], first, end));
        }
        return storeys.Count > 0 ? storeys : [Between(grid.Bounds.Min.Z, 0, grid.CountZ)];

        int LayerAbove(double z) => (int)Math.Clamp(Math.Round((z - grid.Bounds.Min.Z) / grid.VoxelSize.Z), 0, grid.CountZ);

        Storey Between(double floor, int first, int end)
        {
            int top = MainLayers(air, first, end)[^1];
            int ideal = LayerAbove(floor + SliceHeight);
            int slice = MainLayers(wanted, first, end).MinBy(layer => Math.Abs(layer - ideal));
            return new(storeys.Count + 1, floor, grid.Bounds.Min.Z + (top + 1) * grid.VoxelSize.Z, first, end, slice);
        }
    }

    /// <summary>The layers with at least half as many voxels as the fullest, which leaves out stairwells and skylights.</summary>
    private static int[] MainLayers(long[] counts, int first, int end)
    {
        long most = counts[first..end].Max();
        return [.. Enumerable.Range(first, end - first).Where(layer => 2 * counts[layer] >= most)];
    }
}
