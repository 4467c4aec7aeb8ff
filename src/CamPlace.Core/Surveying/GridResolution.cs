using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Surveying;

/// <summary>Chooses how a region's box is cut into voxels.</summary>
internal static class GridResolution
{
    private const double MostVoxels = 200e6;
    private const double MostAlongAxis = 100_000;
    private const double MaxAspect = 3;

    /// <summary>The grid of Hänel and Schönlieb (2021).</summary>
    private static readonly Vec3 PaperCounts = new(80, 90, 75);

    public static VoxelGrid For(Box bounds, RegionConfig config, SceneAxes axes)
    {
        Vec3 counts = config switch
        {
            { Voxels: not null, VoxelSizeM: not null } => throw new ConfigException(
                "region.voxel_size_m",
                "region.voxels sets the grid too. Remove one of the two."
            ),
            { Voxels: [var x, var y, var z] } => axes.Up == UpAxis.Y ? new(x, z, y) : new(x, y, z),
            { VoxelSizeM: { } side } => Counts(bounds.Size, side),
            _ => Default(bounds.Size),
        };

        // Voxels are stored in bricks of four a side, however thin the grid.
        Vec3 stored = Vec3.Max(counts, new(4, 4, 4));
        if (stored.X * stored.Y * stored.Z > MostVoxels)
        {
            throw new ConfigException(
                config.Voxels is null ? "region.voxel_size_m" : "region.voxels",
                $"a grid of {counts.X:0} × {counts.Y:0} × {counts.Z:0} is over the limit of {MostVoxels / 1e6} million voxels"
                    + $"{(stored == counts ? "" : ", as an axis of under 4 counts as 4")}. Use larger voxels or a smaller region."
            );
        }
        return new(bounds, (int)counts.X, (int)counts.Y, (int)counts.Z);
    }

    /// <summary>A grid's counts as a config gives them.</summary>
    public static int[] InSceneAxes(VoxelGrid grid, SceneAxes axes) =>
        axes.Up == UpAxis.Y ? [grid.CountX, grid.CountZ, grid.CountY] : [grid.CountX, grid.CountY, grid.CountZ];

    private static Vec3 Default(Vec3 size)
    {
        double[] sides = [size.X / PaperCounts.X, size.Y / PaperCounts.Y, size.Z / PaperCounts.Z];
        if (sides.Max() <= MaxAspect * sides.Min() * (1 + 1e-9))
            return PaperCounts;

        // Use about as many voxels, but cubic. An axis thinner than a voxel still takes a whole one, so in that case the size
        // follows from the other axes alone.
        double[] lengths = [.. new[] { size.X, size.Y, size.Z }.OrderDescending()];
        double total = PaperCounts.X * PaperCounts.Y * PaperCounts.Z;
        double side = Math.Max(
            Math.Cbrt(lengths[0] * lengths[1] * lengths[2] / total),
            Math.Sqrt(lengths[0] * lengths[1] / total)
        );
        return Counts(size, Math.Max(side, lengths[0] / MostAlongAxis));
    }

    private static Vec3 Counts(Vec3 size, double side) => Vec3.Max((size / side).Round(0), new(1, 1, 1));
}
