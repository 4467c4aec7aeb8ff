using System.Numerics;
using CamPlace.Core.Geometry;
using CamPlace.Reporting.Drawings;

namespace CamPlace.Reporting.Plans;

/// <summary>
/// The part of the world that a plan shows from above, with X to the right and Y up, and its size on the page.
/// </summary>
internal sealed record PlanViewport(Vector2 TopLeft, float PixelsPerMetre, int Width, int Height)
{
    /// <summary>Room around the extent, in pixels, for walls and the names of cameras.</summary>
    private const int Margin = 26;

    public static PlanViewport Fitting(Box extent, int maxWidth, int maxHeight)
    {
        double scale = Math.Min((maxWidth - 2 * Margin) / extent.Size.X, (maxHeight - 2 * Margin) / extent.Size.Y);
        var topLeft = new Vector2((float)(extent.Min.X - Margin / scale), (float)(extent.Max.Y + Margin / scale));
        return new(topLeft, (float)scale, Even(extent.Size.X), Even(extent.Size.Y));

        // So that the bitmap has a whole number of pixels.
        int Even(double metres) => 2 * (int)Math.Round(metres * scale / 2 + Margin);
    }

    /// <summary>The same viewport, measured in the bitmap's pixels.</summary>
    public PlanViewport AtPixelRatio() =>
        new(TopLeft, PixelsPerMetre * Drawing.PixelRatio, (int)(Width * Drawing.PixelRatio), (int)(Height * Drawing.PixelRatio));

    public Vector2 ToPixel(Vector3 point) => new Vector2(point.X - TopLeft.X, TopLeft.Y - point.Y) * PixelsPerMetre;

    public Vec3 ToWorld(float x, float y) => new(TopLeft.X + x / PixelsPerMetre, TopLeft.Y - y / PixelsPerMetre, 0);
}
