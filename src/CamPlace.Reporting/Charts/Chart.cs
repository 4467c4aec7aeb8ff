using System.Drawing;
using CamPlace.Reporting.Drawings;

namespace CamPlace.Reporting.Charts;

/// <summary>One panel of a <see cref="ChartSheet"/>.</summary>
internal abstract record Chart(string Title, Axis Y)
{
    protected static readonly TextStyle TickStyle = new(12, Colour.Muted, Anchor.Middle);

    /// <summary>The names in the legend.</summary>
    public abstract IEnumerable<string> SeriesNames { get; }

    protected abstract string XLabel { get; }

    protected abstract IEnumerable<double> YValues { get; }

    /// <param name="pens">How each series is drawn, by its name.</param>
    public void Paint(ICanvas canvas, RectangleF panel, Func<string, Pen> pens)
    {
        var plot = RectangleF.FromLTRB(panel.Left + 76, panel.Top + (Title == "" ? 12 : 36), panel.Right - 20, panel.Bottom - 52);
        var y = new Scale(Y, YValues, plot.Bottom, plot.Top);
        foreach (double tick in y.Ticks())
        {
            canvas.Stroke([new(plot.Left, y[tick]), new(plot.Right, y[tick])], new(Colour.Faint));
            canvas.Write(y.Label(tick), new(plot.Left - 7, y[tick]), TickStyle with { Anchor = Anchor.End });
        }
        canvas.Stroke([new(plot.Left, plot.Top), new(plot.Left, plot.Bottom), new(plot.Right, plot.Bottom)], new(Colour.Muted));

        var label = new TextStyle(13, Colour.Dark, Anchor.Middle);
        canvas.Write(Title, new(plot.Left, panel.Top + 18), new(14, Colour.Dark) { Bold = true });
        canvas.Write(XLabel, new(plot.Left + plot.Width / 2, plot.Bottom + 36), label);
        canvas.Write(Y.Label, new(panel.Left + 14, plot.Top + plot.Height / 2), label with { Upward = true });
        PaintSeries(canvas, plot, y, pens);
    }

    protected abstract void PaintSeries(ICanvas canvas, RectangleF plot, Scale y, Func<string, Pen> pens);
}
