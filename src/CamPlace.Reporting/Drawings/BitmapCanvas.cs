using System.Numerics;

namespace CamPlace.Reporting.Drawings;

/// <summary>Paints into a bitmap, with smooth edges.</summary>
internal sealed class BitmapCanvas(Bitmap target) : ICanvas
{
    private const float Scale = Drawing.Fineness;

    private readonly Stencil stencil = new(target);

    public void Fill(ReadOnlySpan<Vector2> polygon, Colour colour)
    {
        stencil.Add(Transform(polygon, Matrix3x2.CreateScale(Scale)));
        stencil.Paint(colour);
    }

    public void Stroke(ReadOnlySpan<Vector2> line, Pen pen)
    {
        float travelled = 0;
        for (int i = 1; i < line.Length; i++)
        {
            Vector2 from = line[i - 1] * Scale,
                to = line[i] * Scale;
            float length = Vector2.Distance(line[i - 1], line[i]),
                period = pen.Dash + pen.Gap;
            if (pen.Dash == 0)
                stencil.Add(from, to, pen.Width * Scale);
            for (float start = -(travelled % period); pen.Dash > 0 && start < length && length > 0; start += period)
            {
                if (start + pen.Dash > 0)
                    stencil.Add(At(start), At(start + pen.Dash), pen.Width * Scale);
            }
            travelled += length;

            Vector2 At(float distance) => Vector2.Lerp(from, to, Math.Clamp(distance / length, 0, 1));
        }
        stencil.Paint(pen.Colour);
    }

    public void Write(string text, Vector2 at, Lettering lettering)
    {
        float indent = Typeface.Width(text, lettering.Size) * (int)lettering.Anchor / 2;
        Matrix3x2 placing =
            Matrix3x2.CreateScale(lettering.Size)
            * Matrix3x2.CreateTranslation(-indent, lettering.Drop)
            * Matrix3x2.CreateRotation(lettering.Upward ? -MathF.PI / 2 : 0)
            * Matrix3x2.CreateTranslation(at)
            * Matrix3x2.CreateScale(Scale);
        List<Vector2[]> contours = Typeface.Contours(text).ConvertAll(contour => Transform(contour, placing));

        if (lettering.Halo)
            Trace(contours, new(Colour.White, lettering.HaloWidth));
        if (lettering.Bold)
            Trace(contours, new(lettering.Colour, lettering.Size / 30));
        foreach (Vector2[] contour in contours)
            stencil.Add(contour);
        stencil.Paint(lettering.Colour);
    }

    public void Place(Bitmap bitmap, Vector2 corner) => target.Paste(bitmap, (int)(corner.X * Scale), (int)(corner.Y * Scale));

    private static Vector2[] Transform(ReadOnlySpan<Vector2> points, Matrix3x2 matrix)
    {
        var moved = new Vector2[points.Length];
        for (int i = 0; i < moved.Length; i++)
            moved[i] = Vector2.Transform(points[i], matrix);
        return moved;
    }

    private void Trace(List<Vector2[]> contours, Pen pen)
    {
        foreach (Vector2[] contour in contours)
        {
            for (int i = 1; i < contour.Length; i++)
                stencil.Add(contour[i - 1], contour[i], pen.Width * Scale);
        }
        stencil.Paint(pen.Colour);
    }
}
