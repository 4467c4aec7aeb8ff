using CamPlace.Core.Geometry;

namespace CamPlace.Core.Cameras;

/// <summary>Pinhole intrinsics in pixels. Pixel (i, j) covers [i, i + 1) × [j, j + 1).</summary>
public readonly record struct Lens(int Width, int Height, double FocalX, double FocalY, double CentreX, double CentreY)
{
    /// <summary>The fields of view allowed: more than real lenses span, and well within what single precision projects.</summary>
    public static Interval FieldLimitsDeg => new(0.1, 179);

    /// <summary>The horizontal field of view in radians.</summary>
    public double FieldOfView => Math.Atan(CentreX / FocalX) + Math.Atan((Width - CentreX) / FocalX);

    /// <summary>A lens with square pixels and a central principal point, from its horizontal field of view in radians.</summary>
    public static Lens FromFieldOfView(int width, int height, double fieldOfView)
    {
        double focal = width / 2.0 / Math.Tan(fieldOfView / 2);
        return new(width, height, focal, focal, width / 2.0, height / 2.0);
    }

    /// <summary>The same frustum on another pixel grid.</summary>
    public Lens Resampled(int width, int height)
    {
        double x = (double)width / Width,
            y = (double)height / Height;
        return new(width, height, FocalX * x, FocalY * y, CentreX * x, CentreY * y);
    }
}
