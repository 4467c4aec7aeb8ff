using CamPlace.Core.Cameras;
using CamPlace.Core.Objectives;
using CamPlace.Core.Regions;
using CamPlace.Reporting.Findings;

namespace CamPlace.Reporting.Plans;

/// <summary>The pixel density of the sharpest view of each voxel in the layer at which a plan is cut.</summary>
internal static class DensityMap
{
    private const int Unseen = 0;
    private const int BelowScale = 1;

    public static HeatMap Of(ReportData report, Storey storey, string height)
    {
        IReadOnlyList<DensityLevel> scale = report.Placement.Site.Objective.Traits.DensityScale;
        VoxelGrid grid = report.Visibility.Grid;
        int[] air = InLayer(VoxelSet.Of(report.Visibility.Air));
        int[] columns = Array.ConvertAll(air, count => count > 0 ? Unseen : -1);
        foreach ((Camera camera, VoxelSet view) in report.Placement.Cameras.Zip(report.Visibility.Seen))
        {
            int[] seen = InLayer(view);
            for (int i = 0; i < columns.Length; i++)
            {
                if (seen[i] == 0 || air[i] == 0)
                    continue;
                var voxel = new Voxel(i % grid.CountX, i / grid.CountX, storey.SliceLayer);
                double density = camera.Model.Lens.DensityAt(camera.Pose.ToCamera(grid.Centre(voxel)));
                columns[i] = Math.Max(columns[i], BelowScale + scale.Count(level => density >= level.PxPerM));
            }
        }

        LegendEntry[] legend =
        [
            new("not seen", Palette.Blind),
            new($"under {Number(scale[0])}", Palette.Oranges[1]),
            .. scale.Select((level, i) => new LegendEntry($"≥ {Number(level)} {level.Name}".TrimEnd(), Palette.Densities[i])),
        ];
        return new($"Pixels per metre, {height} above the floor", legend, grid, columns);

        int[] InLayer(VoxelSet set) => VoxelCounts.ByColumn([set], grid, storey.SliceLayer, storey.SliceLayer + 1);
    }

    private static string Number(DensityLevel level) => FormattableString.Invariant($"{level.PxPerM:0.##}");
}
