using System.Globalization;
using CamPlace.Core.Regions;
using CamPlace.Reporting.Findings;

namespace CamPlace.Reporting.Plans;

/// <summary>Shades for errors, from pale for the least to dark, with round limits that are fitted to the errors.</summary>
internal sealed class ErrorBands
{
    private static readonly double[] Decade = [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8];

    private readonly double[] limits;
    private readonly LegendEntry[] legend;

    public ErrorBands(IEnumerable<float> errors)
    {
        float[] sorted = [.. errors.Where(error => float.IsFinite(error) && error > 0).Order().DefaultIfEmpty(1)];
        int first = StepAbove(sorted[sorted.Length / 20]);
        int last = StepAbove(sorted[sorted.Length * 19 / 20]);
        int count = Palette.Oranges.Length - 1;
        int stride = Math.Max(1, (last - first) / (count - 1));
        limits = [.. Enumerable.Range(0, count).Select(band => Step(first + band * stride))];
        legend =
        [
            .. limits.Select((limit, band) => new LegendEntry($"≤ {Text(limit)}", Palette.Oranges[band])),
            new($"> {Text(limits[^1])}", Palette.Oranges[^1]),
            new("no fix", Palette.Lost),
        ];
    }

    public HeatMap Map(string title, VoxelGrid grid, float[] columns) =>
        new(title, legend, grid, Array.ConvertAll(columns, Band));

    private static string Text(double limit) => limit.ToString("0.####", CultureInfo.InvariantCulture);

    private static double Step(int index)
    {
        int power = (int)Math.Floor((double)index / Decade.Length);
        return Decade[index - power * Decade.Length] * Math.Pow(10, power);
    }

    private static int StepAbove(double error)
    {
        int index = Decade.Length * (int)Math.Floor(Math.Log10(error));
        while (Step(index) < error)
            index++;
        return index;
    }

    private int Band(float error) =>
        float.IsNaN(error) ? -1
        : float.IsInfinity(error) ? legend.Length - 1
        : limits.Count(limit => error > limit);
}
