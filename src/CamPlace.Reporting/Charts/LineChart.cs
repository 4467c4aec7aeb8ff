using System.Drawing;
using System.Numerics;
using CamPlace.Reporting.Drawings;

namespace CamPlace.Reporting.Charts;

/// <summary>A point of a curve, with the spread around it.</summary>
internal sealed record Sample(double X, double Y, double Low, double High)
{
    public Sample(double x, double y)
        : this(x, y, y, y) { }
}

/// <param name="Samples">In rising order of X.</param>
internal sealed record Curve(string Name, IReadOnlyList<Sample> Samples)
{
    /// <summary>Whether each value holds until the next, as a best score so far does.</summary>
    public bool Stepped { get; init; }
}

/// <summary>Curves, each within the band of its spread.</summary>
internal sealed record LineChart(string Title, Axis X, Axis Y, IReadOnlyList<Curve> Curves) : Chart(Title, Y)
{
    public override IEnumerable<string> SeriesNames => Curves.Select(curve => curve.Name);

    protected override string XLabel => X.Label;

    protected override IEnumerable<double> YValues =>
        Samples.Select(sample => sample.Low).Concat(Samples.Select(sample => sample.High));

    private IEnumerable<Sample> Samples => Curves.SelectMany(curve => curve.Samples);

    protected override void PaintSeries(ICanvas canvas, RectangleF plot, Scale y, Func<string, Pen> pens)
    {
        var x = new Scale(X, Samples.Select(sample => sample.X), plot.Left, plot.Right);
        foreach (double tick in x.Ticks())
        {
            canvas.Stroke([new(x[tick], plot.Bottom), new(x[tick], plot.Bottom + 4)], new(Colour.Muted));
            canvas.Write(x.Label(tick), new(x[tick], plot.Bottom + 15), TickLettering);
        }
        foreach (Curve curve in Curves.Where(curve => curve.Samples.Any(sample => sample.Low < sample.High)))
        {
            Vector2[] band = [.. Trace(curve, sample => sample.Low), .. Enumerable.Reverse(Trace(curve, sample => sample.High))];
            canvas.Fill(band, pens(curve.Name).Colour with { Opacity = 0.15f });
        }

        // The first curve is the one that matters most, so it goes on top.
        foreach (Curve curve in Curves.Reverse())
        {
            canvas.Stroke(Trace(curve, sample => sample.Y), pens(curve.Name));
            if (curve.Samples is [var only])
                canvas.Fill(Outlines.Circle(new(x[only.X], y[only.Y]), 3.5f), pens(curve.Name).Colour);
        }

        Vector2[] Trace(Curve curve, Func<Sample, double> height)
        {
            List<Vector2> line = [];
            foreach (Sample sample in curve.Samples)
            {
                if (curve.Stepped && line.Count > 0)
                    line.Add(new(x[sample.X], line[^1].Y));
                line.Add(new(x[sample.X], y[height(sample)]));
            }
            return line.ToArray();
        }
    }
}
