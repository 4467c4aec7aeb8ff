using System.Drawing;
using System.Numerics;
using CamPlace.Reporting.Drawings;

namespace CamPlace.Reporting.Charts;

/// <summary>A point of a curve, with the range around it.</summary>
internal sealed record ChartPoint(double X, double Y, double Low, double High)
{
    public ChartPoint(double x, double y)
        : this(x, y, y, y) { }
}

/// <param name="Points">In rising order of X.</param>
internal sealed record Curve(string Name, IReadOnlyList<ChartPoint> Points)
{
    /// <summary>Whether each value holds until the next, as a best score so far does.</summary>
    public bool Stepped { get; init; }
}

/// <summary>Curves, each within a band that shows its range.</summary>
internal sealed record LineChart(string Title, Axis X, Axis Y, IReadOnlyList<Curve> Curves) : Chart(Title, Y)
{
    public override IEnumerable<string> SeriesNames => Curves.Select(curve => curve.Name);

    protected override string XLabel => X.Label;

    protected override IEnumerable<double> YValues =>
        Points.Select(point => point.Low).Concat(Points.Select(point => point.High));

    private IEnumerable<ChartPoint> Points => Curves.SelectMany(curve => curve.Points);

    protected override void PaintSeries(ICanvas canvas, RectangleF plot, Scale y, Func<string, Pen> pens)
    {
        var x = new Scale(X, Points.Select(point => point.X), plot.Left, plot.Right);
        foreach (double tick in x.Ticks())
        {
            canvas.Stroke([new(x[tick], plot.Bottom), new(x[tick], plot.Bottom + 4)], new(Colour.Muted));
            canvas.Write(x.Label(tick), new(x[tick], plot.Bottom + 15), TickStyle);
        }
        foreach (Curve curve in Curves.Where(curve => curve.Points.Any(point => point.Low < point.High)))
        {
            Vector2[] band = [.. Trace(curve, point => point.Low), .. Enumerable.Reverse(Trace(curve, point => point.High))];
            canvas.Fill(band, pens(curve.Name).Colour with { Opacity = 0.15f });
        }

        // The first curve is the one that matters most, so it goes on top.
        foreach (Curve curve in Curves.Reverse())
        {
            canvas.Stroke(Trace(curve, point => point.Y), pens(curve.Name));
            if (curve.Points is [var only])
                canvas.Fill(Polygons.Circle(new(x[only.X], y[only.Y]), 3.5f), pens(curve.Name).Colour);
        }

        Vector2[] Trace(Curve curve, Func<ChartPoint, double> height)
        {
            List<Vector2> line = [];
            foreach (ChartPoint point in curve.Points)
            {
                if (curve.Stepped && line.Count > 0)
                    line.Add(new(x[point.X], line[^1].Y));
                line.Add(new(x[point.X], y[height(point)]));
            }
            return line.ToArray();
        }
    }
}
