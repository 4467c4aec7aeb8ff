using System.Numerics;

namespace CamPlace.Reporting.Drawings;

/// <summary>Paints into a bitmap, with smooth edges.</summary>
internal sealed class BitmapCanvas(Bitmap target) : ICanvas
{
    private const float Scale = Drawing.PixelRatio;

    private readonly PolygonRasterizer rasterizer = new(target);

    public void Fill(ReadOnlySpan<Vector2> polygon, Colour colour)
    {
        rasterizer.Add(Transform(polygon, Matrix3x2.CreateScale(Scale)));
        rasterizer.Paint(colour);
    }

    public void Stroke(ReadOnlySpan<Vector2> line, Pen pen)
    {
        float travelled = 0;
        for (int i = 1; i < line.Length; i++)
        {
            Vector2 from = line[i - 1] * Scale;
            Vector2 to = line[i] * Scale;
            float length = Vector2.Distance(line[i - 1], line[i]);
            float period = pen.Dash + pen.Gap;
            if (pen.Dash == 0)
                rasterizer.Add(from, to, pen.Width * Scale);
            for (float start = -(travelled % period); pen.Dash > 0 && start < length && length > 0; start += period)
            {
                if (start + pen.Dash > 0)
                    rasterizer.Add(At(start), At(start + pen.Dash), pen.Width * Scale);
            }
            travelled += length;

            Vector2 At(float distance) => Vector2.Lerp(from, to, Math.Clamp(distance / length, 0, 1));
        }
        rasterizer.Paint(pen.Colour);
    }

    public void Write(string text, Vector2 at, TextStyle style)
    {
        float indent = Typeface.Width(text, style.Size) * (int)style.Anchor / 2;
        Matrix3x2 transform =
            Matrix3x2.CreateScale(style.Size)
            * Matrix3x2.CreateTranslation(-indent, style.BaselineOffset)
            * Matrix3x2.CreateRotation(style.Upward ? -MathF.PI / 2 : 0)
            * Matrix3x2.CreateTranslation(at)
            * Matrix3x2.CreateScale(Scale);
        List<Vector2[]> contours = Typeface.Contours(text).ConvertAll(contour => Transform(contour, transform));

        if (style.Halo)
            StrokeContours(contours, new(Colour.White, style.HaloWidth));
        if (style.Bold)
            StrokeContours(contours, new(style.Colour, style.Size / 30));
        foreach (Vector2[] contour in contours)
            rasterizer.Add(contour);
        rasterizer.Paint(style.Colour);
    }

    public void DrawBitmap(Bitmap bitmap, Vector2 corner) =>
        target.Paste(bitmap, (int)(corner.X * Scale), (int)(corner.Y * Scale));

    private static Vector2[] Transform(ReadOnlySpan<Vector2> points, Matrix3x2 matrix)
    {
        var moved = new Vector2[points.Length];
        for (int i = 0; i < moved.Length; i++)
            moved[i] = Vector2.Transform(points[i], matrix);
        return moved;
    }

    private void StrokeContours(List<Vector2[]> contours, Pen pen)
    {
        foreach (Vector2[] contour in contours)
        {
            for (int i = 1; i < contour.Length; i++)
                rasterizer.Add(contour[i - 1], contour[i], pen.Width * Scale);
        }
        rasterizer.Paint(pen.Colour);
    }
}
