using System.Numerics;
using CamPlace.Core.Geometry;
using CamPlace.Reporting.Drawings;

namespace CamPlace.Reporting.Plans;

/// <summary>
/// The piece of the world that a plan shows from above, with X to the right and Y up, and its size on the page.
/// </summary>
internal sealed record PlanFrame(Vector2 TopLeft, float PixelsPerMetre, int Width, int Height)
{
    /// <summary>Room around the subject, in pixels, for walls and the names of cameras.</summary>
    private const int Rim = 26;

    public static PlanFrame Fitting(Box subject, int mostWidth, int mostHeight)
    {
        double scale = Math.Min((mostWidth - 2 * Rim) / subject.Size.X, (mostHeight - 2 * Rim) / subject.Size.Y);
        var topLeft = new Vector2((float)(subject.Min.X - Rim / scale), (float)(subject.Max.Y + Rim / scale));
        return new(topLeft, (float)scale, Even(subject.Size.X), Even(subject.Size.Y));

        // So that the bitmap has a whole number of pixels.
        int Even(double metres) => 2 * (int)Math.Round(metres * scale / 2 + Rim);
    }

    /// <summary>The same piece on the bitmap's pixels.</summary>
    public PlanFrame Fine() =>
        new(TopLeft, PixelsPerMetre * Drawing.Fineness, (int)(Width * Drawing.Fineness), (int)(Height * Drawing.Fineness));

    public Vector2 ToPixel(Vector3 point) => new Vector2(point.X - TopLeft.X, TopLeft.Y - point.Y) * PixelsPerMetre;

    public Vec3 ToWorld(float x, float y) => new(TopLeft.X + x / PixelsPerMetre, TopLeft.Y - y / PixelsPerMetre, 0);
}
