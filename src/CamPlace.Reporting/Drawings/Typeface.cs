using System.Diagnostics;
using System.Numerics;
using System.Text;
using CamPlace.Reporting.Resources;
using static StbTrueTypeSharp.StbTrueType;

namespace CamPlace.Reporting.Drawings;

/// <summary>The bundled font, so that pictures need none from the system. It has Latin, Greek and Cyrillic letters.</summary>
internal static class Typeface
{
    /// <summary>Fonts with the same widths, so that a layout made here holds in any browser.</summary>
    public const string Families = "Arial, Liberation Sans, Helvetica, sans-serif";

    private const int StepsPerCurve = 3;

    /// <summary>A browser with none of the families falls back on a wider one, such as DejaVu Sans.</summary>
    private const float FallbackWidth = 1.14f;

    /// <summary>The bundled font has no bold face to measure.</summary>
    private const float BoldWidth = 1.1f;

    private static readonly stbtt_fontinfo Font = CreateFont(Assets.Bytes("LiberationSans-Regular.ttf"), 0);
    private static readonly float EmsPerUnit = stbtt_ScaleForMappingEmToPixels(Font, 1);

    public static float Width(string text, float size)
    {
        float ems = 0;
        foreach (Rune letter in text.EnumerateRunes())
            ems += Advance(letter);
        return ems * size;
    }

    /// <summary>The width to keep free for a text, so that it touches no other in any browser.</summary>
    public static float RoomFor(string text, TextStyle style) =>
        Width(text, style.Size) * FallbackWidth * (style.Bold ? BoldWidth : 1);

    /// <summary>The closed outlines of a text of size 1 that starts at the origin, with Y downward.</summary>
    public static unsafe List<Vector2[]> Contours(string text)
    {
        List<List<Vector2>> contours = [];
        float start = 0;
        foreach (Rune letter in text.EnumerateRunes())
        {
            stbtt_vertex* vertices = null;
            int count = stbtt_GetCodepointShape(Font, letter.Value, &vertices);
            Debug.Assert(count >= 0 && (count == 0 || vertices != null), "A glyph's vertices are a valid array.");
            Debug.Assert(count == 0 || vertices[0].type == STBTT_vmove, "A glyph starts by opening a contour.");
            foreach (stbtt_vertex vertex in new ReadOnlySpan<stbtt_vertex>(vertices, count))
            {
                if (vertex.type == STBTT_vmove)
                    contours.Add([]);
                if (vertex.type == STBTT_vcurve)
                    AddCurve(contours[^1], At(vertex.cx, vertex.cy), At(vertex.x, vertex.y));
                contours[^1].Add(At(vertex.x, vertex.y));
            }
            stbtt_FreeShape(Font, vertices);
            start += Advance(letter);
        }
        return contours.ConvertAll(contour => contour.ToArray());

        Vector2 At(short x, short y) => new(start + x * EmsPerUnit, -y * EmsPerUnit);
    }

    /// <summary>Adds the inner points of a quadratic Bézier curve.</summary>
    private static void AddCurve(List<Vector2> contour, Vector2 control, Vector2 end)
    {
        Vector2 start = contour[^1];
        for (int step = 1; step < StepsPerCurve; step++)
        {
            float t = (float)step / StepsPerCurve;
            contour.Add(Vector2.Lerp(Vector2.Lerp(start, control, t), Vector2.Lerp(control, end, t), t));
        }
    }

    private static unsafe float Advance(Rune letter)
    {
        int advance;
        int bearing;
        stbtt_GetCodepointHMetrics(Font, letter.Value, &advance, &bearing);
        return advance * EmsPerUnit;
    }
}
