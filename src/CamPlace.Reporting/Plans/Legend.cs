using System.Numerics;
using CamPlace.Reporting.Drawings;
using CamPlace.Reporting.Findings;

namespace CamPlace.Reporting.Plans;

internal sealed record LegendEntry(string Label, Colour Colour);

/// <summary>A swatch and a label for each colour of a map, in as many rows as their measured widths need.</summary>
internal sealed class Legend
{
    private const int RowHeight = 22;
    private const float Swatch = 16;
    private const float SwatchGap = 5;
    private const float EntryGap = 14;

    private static readonly TextStyle Label = new(13, Colour.Dark);

    private readonly List<(LegendEntry Entry, Vector2 Offset)> placed = [];

    public Legend(IEnumerable<LegendEntry> entries, float width)
    {
        var next = Vector2.Zero;
        foreach (LegendEntry entry in entries)
        {
            float own = Swatch + SwatchGap + Typeface.RoomFor(entry.Label, Label);
            if (next.X > 0 && next.X + own > width)
                next = new(0, next.Y + RowHeight);
            placed.Add((entry, next));
            Width = Math.Max(Width, next.X + own);
            next.X += own + EntryGap;
        }
        Height = (int)next.Y + RowHeight;
    }

    public float Width { get; }

    public int Height { get; }

    public void Paint(ICanvas canvas, Vector2 corner)
    {
        foreach ((LegendEntry entry, Vector2 offset) in placed)
        {
            Vector2 at = corner + offset;
            Vector2[] swatch = Polygons.Of(new(at.X, at.Y, Swatch, Swatch));
            canvas.Fill(swatch, entry.Colour);
            canvas.StrokePolygon(swatch, new(Palette.Solid, 0.8f));
            canvas.Write(entry.Label, at + new Vector2(Swatch + SwatchGap, Swatch / 2), Label);
        }
    }
}
