using Clipper2Lib;

namespace CamPlace.Formats.Scenes.Plans.Images;

/// <summary>A rectangle at any angle, in pixels: a gap in a wall, a threshold or the leaf of a door.</summary>
/// <param name="Along">The unit vector from the corner along its length.</param>
/// <param name="Across">The unit vector from the corner into its depth.</param>
internal readonly record struct Band(PointD Corner, PointD Along, PointD Across, int Length = 0, int Depth = 0)
{
    public static Band Of(Blob blob, double pixelM)
    {
        (double sin, double cos) = Math.SinCos(double.DegreesToRadians(blob.AngleDeg));
        Band centred = new(new(blob.X / pixelM, blob.Y / pixelM), new(cos, sin), new(-sin, cos));
        int length = (int)Math.Round(blob.LengthM / pixelM);
        int depth = (int)Math.Round(blob.BreadthM / pixelM);
        return centred with { Corner = centred.At(-length / 2.0, -depth / 2.0), Length = length, Depth = depth };
    }

    public bool Hits(Mask mask, double along, double across)
    {
        PointD point = At(along, across);
        return mask[(int)Math.Floor(point.x), (int)Math.Floor(point.y)];
    }

    /// <summary>The share of its length at which the mask is set in any of the given rows.</summary>
    public double Share(Mask mask, params ReadOnlySpan<int> rows)
    {
        int count = 0;
        for (int along = 0; along < Length; along++)
        {
            bool hit = false;
            foreach (int row in rows)
                hit = hit || Hits(mask, along, row);
            count += hit ? 1 : 0;
        }
        return (double)count / Length;
    }

    /// <summary>A pixel longer at each end, so that no slit is left between it and a wall.</summary>
    public PathD Outline() => [At(-1, 0), At(Length + 1, 0), At(Length + 1, Depth), At(-1, Depth)];

    private PointD At(double along, double across) =>
        new(Corner.x + along * Along.x + across * Across.x, Corner.y + along * Along.y + across * Across.y);
}
