using System.Runtime.CompilerServices;
using CamPlace.Core.Regions;
using CamPlace.Reporting.Drawings;
using CamPlace.Reporting.Findings;

namespace CamPlace.Reporting.Plans;

/// <summary>A colour from a legend for each column of voxels.</summary>
/// <param name="Columns">An index into <paramref name="Legend"/> for each column, X fastest; -1 where there is no air.</param>
internal sealed record HeatMap(string Title, LegendEntry[] Legend, VoxelGrid Grid, int[] Columns)
{
    private static readonly int[] BlindPercents = [0, 5, 10, 25, 50, 100];

    /// <summary>Whether the letters of the blind spots belong on it.</summary>
    public bool ShowsBlindSpots { get; private init; }

    /// <summary>How many cameras see each voxel of the layer at which the plan is cut.</summary>
    public static HeatMap OfCameraCount(Visibility visibility, Storey storey, string height)
    {
        int most = Math.Min(visibility.Seen.Count, Palette.Blues.Length);
        int layer = storey.SliceLayer;
        int[] air = VoxelCounts.ByColumn([VoxelSet.Of(visibility.Air)], visibility.Grid, layer, layer + 1);
        int[] columns = VoxelCounts.ByColumn(visibility.Seen, visibility.Grid, layer, layer + 1);
        for (int i = 0; i < columns.Length; i++)
            columns[i] = air[i] == 0 ? -1 : Math.Min(columns[i], most);

        List<LegendEntry> legend = [new("0", Palette.Blind)];
        for (int count = 1; count <= most; count++)
            legend.Add(new(count == most && most < visibility.Seen.Count ? $"{count}+" : $"{count}", Palette.Blues[count - 1]));
        return new($"Cameras that see a point {height} above the floor", [.. legend], visibility.Grid, columns);
    }

    /// <summary>One colour wherever there is air in the layer at which the plan is cut.</summary>
    public static HeatMap OfAir(Visibility visibility, Storey storey, Colour colour)
    {
        int layer = storey.SliceLayer;
        int[] air = VoxelCounts.ByColumn([VoxelSet.Of(visibility.Air)], visibility.Grid, layer, layer + 1);
        return OfOneColour(visibility.Grid, air, colour);
    }

    /// <summary>One colour for each column whose count is above zero.</summary>
    public static HeatMap OfOneColour(VoxelGrid grid, int[] counts, Colour colour) =>
        new("", [new("", colour)], grid, Array.ConvertAll(counts, count => count > 0 ? 0 : -1));

    /// <summary>How much of the target over each place is blind.</summary>
    public static HeatMap OfBlindShare(Visibility visibility, Storey storey)
    {
        int[] air = Count(visibility.Air);
        int[] wanted = Count(visibility.Target);
        int[] columns = Count(visibility.Blind);

        // A plane or a path has one voxel over each place, which is blind or is not.
        bool isFlat = wanted.Max() <= 1;
        int[] percents = isFlat ? [0, 100] : BlindPercents;
        for (int i = 0; i < columns.Length; i++)
        {
            int entry = 0;
            while (100 * columns[i] > percents[entry] * wanted[i])
                entry++;
            columns[i] =
                wanted[i] > 0 ? entry
                : air[i] > 0 ? percents.Length
                : -1;
        }

        List<LegendEntry> legend = isFlat
            ? [new("covered", Palette.Blues[1]), new("blind", Palette.Blind)]
            : [new("0%", Palette.Blues[0]), .. percents[1..].Zip(Palette.Oranges, UpTo)];
        if (columns.Contains(legend.Count))
            legend.Add(new("not asked for", Palette.Static));

        // A target as thin as a path needs a stronger blue to stand out.
        if (2 * wanted.Count(count => count > 0) < air.Count(count => count > 0))
            legend[0] = legend[0] with { Colour = Palette.Blues[3] };

        string title = isFlat ? "What is covered as asked, and what is blind"
            : visibility.Points is null ? "Share of the height that is blind"
            : "Share of the target over each place that is blind";
        return new(title, [.. legend], visibility.Grid, columns) { ShowsBlindSpots = true };

        static LegendEntry UpTo(int percent, Colour shade) => new($"≤ {percent}%", shade);

        int[] Count(VoxelMask mask) =>
            VoxelCounts.ByColumn([VoxelSet.Of(mask)], visibility.Grid, storey.FirstLayer, storey.EndLayer);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Bitmap Draw(PlanViewport viewport)
    {
        var bitmap = new Bitmap(viewport.Width, viewport.Height, Colour.White);
        int[] across = new int[viewport.Width];
        for (int x = 0; x < viewport.Width; x++)
            across[x] = Grid.At(viewport.ToWorld(x + 0.5f, 0)).X;
        for (int y = 0; y < viewport.Height; y++)
        {
            int row = Grid.At(viewport.ToWorld(0, y + 0.5f)).Y;
            for (int x = 0; x < viewport.Width; x++)
            {
                if (Grid.Contains(new(across[x], row, 0)) && Columns[row * Grid.CountX + across[x]] is >= 0 and var entry)
                    bitmap[x, y] = Legend[entry].Colour;
            }
        }
        return bitmap;
    }
}
