using CamPlace.Core.Regions;

namespace CamPlace.Reporting.Findings;

/// <summary>The 3D error in millimetres over each column of a storey's voxels, X fastest; NaN where there is no air.</summary>
internal sealed record ColumnErrors(Storey Storey, float[] Median, float[] Largest)
{
    /// <summary>One for each storey; none for an objective that locates no points.</summary>
    public static ColumnErrors[] Of(ReportData report)
    {
        VoxelGrid grid = report.Visibility.Grid;
        List<float>?[][] storeys = [.. report.Storeys.Select(_ => new List<float>?[grid.CountX * grid.CountY])];
        int[] storeyOfLayer =
        [
            .. from z in Enumerable.Range(0, grid.CountZ)
            select report.Storeys.FindIndex(storey => storey.FirstLayer <= z && z < storey.EndLayer),
        ];
        bool hasAny = false;
        foreach ((Voxel voxel, float error) in report.Placement.ErrorsMm(report.Visibility.Seen))
        {
            if (!report.Visibility.Air[voxel] || storeyOfLayer[voxel.Z] < 0)
                continue;
            (storeys[storeyOfLayer[voxel.Z]][voxel.Y * grid.CountX + voxel.X] ??= []).Add(error);
            hasAny = true;
        }
        return hasAny ? [.. report.Storeys.Zip(storeys, Summarize)] : [];
    }

    private static ColumnErrors Summarize(Storey storey, List<float>?[] columns)
    {
        Array.ForEach(columns, errors => errors?.Sort());
        return new(
            storey,
            Array.ConvertAll(columns, errors => errors?[errors.Count / 2] ?? float.NaN),
            Array.ConvertAll(columns, errors => errors?[^1] ?? float.NaN)
        );
    }
}
