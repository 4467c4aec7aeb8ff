using System.Runtime.CompilerServices;
using CamPlace.Core.Regions;
using CamPlace.Reporting.Drawings;
using CamPlace.Reporting.Findings;

namespace CamPlace.Reporting.Plans;

internal sealed record Grade(string Label, Colour Colour);

/// <summary>A grade for each column of voxels.</summary>
/// <param name="Columns">An index into <paramref name="Grades"/> for each column, X fastest; -1 where there is no air.</param>
internal sealed record HeatMap(string Title, Grade[] Grades, VoxelGrid Grid, int[] Columns)
{
    private static readonly int[] BlindPercents = [0, 5, 10, 25, 50, 100];

    /// <summary>How many cameras see each voxel of the layer at which the plan is cut.</summary>
    public static HeatMap OfCameraCount(Sight sight, Storey storey, string height)
    {
        int most = Math.Min(sight.Seen.Count, Palette.Blues.Length),
            layer = storey.SliceLayer;
        int[] air = VoxelCounts.ByColumn([VoxelSet.Of(sight.Air)], sight.Grid, layer, layer + 1);
        int[] columns = VoxelCounts.ByColumn(sight.Seen, sight.Grid, layer, layer + 1);
        for (int i = 0; i < columns.Length; i++)
            columns[i] = air[i] == 0 ? -1 : Math.Min(columns[i], most);

        List<Grade> grades = [new("0", Palette.Blind)];
        for (int count = 1; count <= most; count++)
            grades.Add(new(count == most && most < sight.Seen.Count ? $"{count}+" : $"{count}", Palette.Blues[count - 1]));
        return new($"Cameras that see a point {height} above the floor", [.. grades], sight.Grid, columns);
    }

    /// <summary>How much of the target over each place is blind.</summary>
    public static HeatMap OfBlindShare(Sight sight, Storey storey)
    {
        int[] air = Count(sight.Air),
            wanted = Count(sight.Target),
            columns = Count(sight.Blind);
        for (int i = 0; i < columns.Length; i++)
        {
            int grade = 0;
            while (100 * columns[i] > BlindPercents[grade] * wanted[i])
                grade++;
            columns[i] =
                wanted[i] > 0 ? grade
                : air[i] > 0 ? BlindPercents.Length
                : -1;
        }

        List<Grade> grades = [new("0%", Palette.Blues[0])];
        for (int i = 1; i < BlindPercents.Length; i++)
            grades.Add(new($"≤ {BlindPercents[i]}%", Palette.Oranges[i - 1]));
        if (columns.Contains(grades.Count))
        {
            // A target as thin as a path needs a stronger blue to stand out.
            grades[0] = grades[0] with { Colour = Palette.Blues[3] };
            grades.Add(new("no target", Palette.Still));
        }
        return new("Share of the height that is blind", [.. grades], sight.Grid, columns);

        int[] Count(VoxelMask mask) => VoxelCounts.ByColumn([VoxelSet.Of(mask)], sight.Grid, storey.FirstLayer, storey.EndLayer);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Bitmap Draw(PlanFrame frame)
    {
        var bitmap = new Bitmap(frame.Width, frame.Height, Colour.White);
        int[] across = new int[frame.Width];
        for (int x = 0; x < frame.Width; x++)
            across[x] = Grid.At(frame.ToWorld(x + 0.5f, 0)).X;
        for (int y = 0; y < frame.Height; y++)
        {
            int row = Grid.At(frame.ToWorld(0, y + 0.5f)).Y;
            for (int x = 0; x < frame.Width; x++)
            {
                if (Grid.Contains(new(across[x], row, 0)) && Columns[row * Grid.CountX + across[x]] is >= 0 and var grade)
                    bitmap[x, y] = Grades[grade].Colour;
            }
        }
        return bitmap;
    }
}
