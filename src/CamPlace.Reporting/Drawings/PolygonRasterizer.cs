using System.Numerics;
using System.Runtime.CompilerServices;

namespace CamPlace.Reporting.Drawings;

/// <summary>
/// Fills polygons with antialiasing. An edge adds the signed area to its right, and a running sum
/// along each row gives each pixel's covered share, as in libart and FreeType. Polygons that wind the same way unite.
/// </summary>
internal sealed class PolygonRasterizer(Bitmap bitmap)
{
    private readonly int stride = bitmap.Width + 2;
    private readonly float[] areaDeltas = new float[(bitmap.Width + 2) * bitmap.Height];
    private Vector2 min = Vector2.PositiveInfinity;
    private Vector2 max = Vector2.NegativeInfinity;

    public void Add(ReadOnlySpan<Vector2> polygon)
    {
        for (int i = 0; i < polygon.Length; i++)
            AddEdge(polygon[i], polygon[(i + 1) % polygon.Length]);
    }

    /// <summary>Adds a stroke with round ends.</summary>
    public void Add(Vector2 from, Vector2 to, float width)
    {
        Vector2 along = (from == to ? Vector2.UnitX : Vector2.Normalize(to - from)) * (width / 2);
        Vector2 side = new(along.Y, -along.X);
        Vector2 ahead = 0.87f * along;
        Vector2 aside = 0.5f * side;
        Add([
            to + side,
            to + ahead + aside,
            to + ahead - aside,
            to - side,
            from - side,
            from - ahead - aside,
            from - ahead + aside,
            from + side,
        ]);
    }

    /// <summary>Paints what is covered, and forgets the polygons.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Paint(Colour colour)
    {
        int first = (int)Math.Clamp(min.X, 0, bitmap.Width);
        int last = (int)Math.Clamp(max.X, 0, bitmap.Width) + 1;
        for (int y = (int)Math.Max(min.Y, 0); y < Math.Min(max.Y, bitmap.Height); y++)
        {
            float sum = 0;
            for (int x = first; x <= last; x++)
            {
                sum += areaDeltas[y * stride + x];
                areaDeltas[y * stride + x] = 0;
                if (Math.Abs(sum) > 0.002f && x < bitmap.Width)
                    bitmap[x, y] = bitmap[x, y].Blend(colour, Math.Min(Math.Abs(sum), 1) * colour.Opacity);
            }
        }
        min = Vector2.PositiveInfinity;
        max = Vector2.NegativeInfinity;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddEdge(Vector2 a, Vector2 b)
    {
        if (a.Y == b.Y)
            return;
        min = Vector2.Min(min, Vector2.Min(a, b));
        max = Vector2.Max(max, Vector2.Max(a, b));
        float sign = Math.Sign(b.Y - a.Y);
        float slope = (b.X - a.X) / (b.Y - a.Y);
        float top = Math.Min(a.Y, b.Y);
        float bottom = Math.Max(a.Y, b.Y);
        for (int y = (int)Math.Max(top, 0); y < Math.Min(bottom, bitmap.Height); y++)
        {
            float enter = Math.Max(y, top);
            float leave = Math.Min(y + 1, bottom);
            float x0 = Math.Clamp(a.X + (enter - a.Y) * slope, 0, bitmap.Width);
            float x1 = Math.Clamp(a.X + (leave - a.Y) * slope, 0, bitmap.Width);
            float left = Math.Min(x0, x1);
            float right = Math.Max(x0, x1);
            for (int x = (int)left; x <= right; x++)
            {
                float start = Math.Max(x, left);
                float end = Math.Min(x + 1, right);
                float rise = sign * (leave - enter) * (right > left ? (end - start) / (right - left) : 1);
                float middle = (start + end) / 2 - x;
                areaDeltas[y * stride + x] += rise * (1 - middle);
                areaDeltas[y * stride + x + 1] += rise * middle;
            }
        }
    }
}
