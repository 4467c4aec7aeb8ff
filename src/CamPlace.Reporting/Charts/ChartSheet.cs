using CamPlace.Reporting.Drawings;

namespace CamPlace.Reporting.Charts;

/// <summary>Charts in a grid over one legend. A series has the same colour in all of them.</summary>
internal sealed class ChartSheet(IReadOnlyList<Chart> charts, int columns = 1, int panelWidth = 720, int panelHeight = 420)
    : Drawing
{
    private const int LegendRow = 22;
    private const int LegendIndent = 76;
    private const int Swatch = 28;
    private const int LegendSize = 13;

    // Okabe and Ito's colours, which stay apart for colour-blind readers, without their yellow. Further series are dashed.
    private static readonly int[] Colours = [0x0072B2, 0xD55E00, 0x009E73, 0xE69F00, 0xCC79A7, 0x56B4E9, 0x222222];

    private readonly List<string> names = [.. charts.SelectMany(chart => chart.SeriesNames).Distinct()];

    public override int Width => columns * panelWidth;

    public override int Height => PanelsHeight + (names.Count + LegendColumns - 1) / LegendColumns * LegendRow + 8;

    public override string Description =>
        string.Join("; ", charts.Select(chart => $"Chart of {chart.Y.Label} {chart.Title}".Trim()));

    private int PanelsHeight => (charts.Count + columns - 1) / columns * panelHeight;

    // Leaves room for a wider font, in case the browser has none of those that the SVG names.
    private float LegendPitch =>
        Swatch + 24 + 1.15f * Typeface.Width(names.MaxBy(name => Typeface.Width(name, 1)) ?? "", LegendSize);

    private int LegendColumns => Math.Max(1, (int)((Width - LegendIndent) / LegendPitch));

    public override void Paint(ICanvas canvas)
    {
        for (int i = 0; i < charts.Count; i++)
            charts[i].Paint(canvas, new(i % columns * panelWidth, i / columns * panelHeight, panelWidth, panelHeight), PenOf);

        for (int i = 0; i < names.Count; i++)
        {
            float x = LegendIndent + i % LegendColumns * LegendPitch;
            float y = PanelsHeight + (i / LegendColumns + 0.5f) * LegendRow;
            canvas.Stroke([new(x, y), new(x + Swatch, y)], PenOf(names[i]));
            canvas.Write(names[i], new(x + Swatch + 8, y), new(LegendSize, Colour.Dark));
        }
    }

    private Pen PenOf(string name)
    {
        (int round, int colour) = Math.DivRem(names.IndexOf(name), Colours.Length);
        return new(Colour.Of(Colours[colour]), Width: 2, Dash: round == 0 ? 0 : 6f / (round * round));
    }
}
