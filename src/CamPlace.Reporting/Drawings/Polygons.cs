using System.Drawing;
using System.Numerics;

namespace CamPlace.Reporting.Drawings;

/// <summary>Common shapes as polygons.</summary>
internal static class Polygons
{
    public static Vector2[] Of(RectangleF area) =>
        [new(area.Left, area.Top), new(area.Right, area.Top), new(area.Right, area.Bottom), new(area.Left, area.Bottom)];

    public static Vector2[] Circle(Vector2 centre, float radius)
    {
        const int Corners = 28;
        var circle = new Vector2[Corners];
        for (int i = 0; i < Corners; i++)
            circle[i] = centre + radius * new Vector2(MathF.Cos(MathF.Tau * i / Corners), MathF.Sin(MathF.Tau * i / Corners));
        return circle;
    }

    /// <summary>Draws the edge of a polygon.</summary>
    public static void StrokePolygon(this ICanvas canvas, Vector2[] polygon, Pen pen) =>
        canvas.Stroke([.. polygon, polygon[0]], pen);
}
