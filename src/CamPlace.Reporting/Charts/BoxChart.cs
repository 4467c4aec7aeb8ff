using System.Drawing;
using CamPlace.Reporting.Drawings;

namespace CamPlace.Reporting.Charts;

/// <summary>The measurements of one series in one group.</summary>
internal sealed record Distribution(string Group, string Series, IReadOnlyList<double> Values);

/// <summary>Box plots side by side in groups: median, quartiles, and whiskers to the least and the greatest value.</summary>
internal sealed record BoxChart(string Title, string GroupLabel, Axis Y, IReadOnlyList<Distribution> Boxes) : Chart(Title, Y)
{
    public override IEnumerable<string> SeriesNames => Boxes.Select(box => box.Series);

    protected override string XLabel => GroupLabel;

    protected override IEnumerable<double> YValues => Boxes.SelectMany(box => box.Values);

    protected override void PaintSeries(ICanvas canvas, RectangleF plot, Scale y, Func<string, Pen> pens)
    {
        IGrouping<string, Distribution>[] groups = [.. Boxes.GroupBy(box => box.Group)];
        float width = plot.Width / groups.Length;
        foreach ((int index, IGrouping<string, Distribution> group) in groups.Index())
        {
            float middle = plot.Left + (index + 0.5f) * width;
            float pitch = Math.Min(0.8f * width / group.Count(), 44);
            canvas.Write(group.Key, new(middle, plot.Bottom + 15), TickStyle);
            foreach ((int i, Distribution box) in group.Where(box => box.Values.Count > 0).Index())
            {
                float x = middle + (i - (group.Count() - 1) / 2f) * pitch;
                PaintBox(canvas, [.. box.Values.Order()], x, 0.36f * pitch, y, pens(box.Series));
            }
        }
    }

    private static void PaintBox(ICanvas canvas, double[] sorted, float x, float halfWidth, Scale y, Pen pen)
    {
        var thin = new Pen(pen.Colour, 1.2f);
        var quartiles = Polygons.Of(RectangleF.FromLTRB(x - halfWidth, At(0.75), x + halfWidth, At(0.25)));
        canvas.Stroke([new(x, At(0)), new(x, At(1))], thin);
        canvas.Fill(quartiles, pen.Colour.Blend(Colour.White, pen.Dash > 0 ? 1 : 0.6f));
        canvas.StrokePolygon(quartiles, thin);
        canvas.Stroke([new(x - halfWidth, At(0.5)), new(x + halfWidth, At(0.5))], thin with { Width = 2.6f });

        float At(double share)
        {
            double rank = share * (sorted.Length - 1);
            return y[double.Lerp(sorted[(int)rank], sorted[(int)Math.Ceiling(rank)], rank % 1)];
        }
    }
}
