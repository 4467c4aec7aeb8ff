using System.Net;
using System.Numerics;
using System.Text;

namespace CamPlace.Reporting.Drawings;

/// <summary>Paints as SVG, which may stand in a file of its own or within HTML.</summary>
internal sealed class SvgCanvas : ICanvas
{
    private readonly StringBuilder svg = new();

    public static string Render(Drawing drawing)
    {
        var canvas = new SvgCanvas();
        canvas
            .svg.Append($"<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {drawing.Width} {drawing.Height}' ")
            .Append($"width='{drawing.Width}' height='{drawing.Height}' role='img' aria-label='{Escape(drawing.Description)}' ")
            .Append($"font-family='{Typeface.Families}' stroke-linejoin='round' stroke-linecap='round'>\n");
        canvas.Fill(Polygons.Of(new(0, 0, drawing.Width, drawing.Height)), Colour.White);
        drawing.Paint(canvas);
        return canvas.svg.Append("</svg>\n").ToString();
    }

    public void Fill(ReadOnlySpan<Vector2> polygon, Colour colour) =>
        svg.Append($"<polygon points='{Points(polygon)}' {Paint("fill", colour)}/>\n");

    public void Stroke(ReadOnlySpan<Vector2> line, Pen pen)
    {
        string dashes = pen.Dash > 0 ? $" stroke-dasharray='{Number(pen.Dash)} {Number(pen.Gap)}'" : "";
        svg.Append($"<polyline points='{Points(line)}' fill='none' {Paint("stroke", pen.Colour)} ")
            .Append($"stroke-width='{Number(pen.Width)}'{dashes}/>\n");
    }

    public void Write(string text, Vector2 at, TextStyle style)
    {
        string anchor = style.Anchor switch
        {
            Anchor.Start => "start",
            Anchor.Middle => "middle",
            _ => "end",
        };
        svg.Append($"<text transform='translate({Points([at])}){(style.Upward ? " rotate(-90)" : "")}' ")
            .Append($"y='{Number(style.BaselineOffset)}' font-size='{Number(style.Size)}' text-anchor='{anchor}' ")
            .Append(style.Bold ? "font-weight='bold' " : "")
            .Append(style.Halo ? $"stroke='#fff' stroke-width='{Number(style.HaloWidth)}' paint-order='stroke' " : "")
            .Append($"{Paint("fill", style.Colour)}>{Escape(text)}</text>\n");
    }

    public void DrawBitmap(Bitmap bitmap, Vector2 corner) =>
        svg.Append($"<image x='{Number(corner.X)}' y='{Number(corner.Y)}' width='{Number(bitmap.Width / Drawing.PixelRatio)}' ")
            .Append($"height='{Number(bitmap.Height / Drawing.PixelRatio)}' href='{Png.ToDataUrl(bitmap)}'/>\n");

    // XML forbids control characters, even as references.
    private static string Escape(string text) =>
        WebUtility.HtmlEncode(string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter)));

    private static string Number(float value) => FormattableString.Invariant($"{value:0.##}");

    private static string Paint(string part, Colour colour) =>
        $"{part}='{colour.Hex}'" + (colour.Opacity < 1 ? $" {part}-opacity='{Number(colour.Opacity)}'" : "");

    private static string Points(ReadOnlySpan<Vector2> points)
    {
        var text = new StringBuilder();
        foreach (Vector2 point in points)
            text.Append(text.Length > 0 ? " " : "").Append(Number(point.X)).Append(',').Append(Number(point.Y));
        return text.ToString();
    }
}
