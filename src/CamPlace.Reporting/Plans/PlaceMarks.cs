using System.Numerics;
using CamPlace.Reporting.Drawings;
using CamPlace.Reporting.Findings;

namespace CamPlace.Reporting.Plans;

/// <summary>
/// The mark of a place in each band of scores. A worse one is both darker and larger, and zero has a shape of its own,
/// so that none depends on hue.
/// </summary>
/// <param name="size">1 for full size.</param>
internal sealed class PlaceMarks(ScoreBands bands, float size)
{
    private const float BestRadius = 4.5f;
    private const float WorstRadius = 8;
    private const float CrossReach = 5.5f;

    /// <param name="band">As from <see cref="ScoreBands.IndexOf"/>.</param>
    public void Paint(ICanvas canvas, int band, Vector2 at)
    {
        if (band < 0)
        {
            PaintCross(canvas, at, new(Colour.White, 6 * size));
            PaintCross(canvas, at, new(Colour.Of(0), 3.2f * size));
            return;
        }

        float radius = size * float.Lerp(BestRadius, WorstRadius, Badness(band));
        canvas.Fill(Polygons.Circle(at, radius + 0.8f), Colour.Muted);
        canvas.Fill(Polygons.Circle(at, radius), ColourOf(band));
    }

    private Colour ColourOf(int band) => Palette.Oranges[(int)Math.Round(Badness(band) * (Palette.Oranges.Length - 1))];

    private float Badness(int band) => (bands.Labels.Count - 1f - band) / Math.Max(1, bands.Labels.Count - 1);

    private void PaintCross(ICanvas canvas, Vector2 at, Pen pen)
    {
        var falling = new Vector2(CrossReach * size);
        var rising = new Vector2(falling.X, -falling.Y);
        canvas.Stroke([at - falling, at + falling], pen);
        canvas.Stroke([at - rising, at + rising], pen);
    }
}
