using CamPlace.Core.Geometry;

namespace CamPlace.Core.Cameras;

/// <summary>Pinhole intrinsics in pixels. Pixel (i, j) covers [i, i + 1) × [j, j + 1).</summary>
/// <remarks>
/// Points and rays are in the camera's frame: X to the right, Y down and Z forward. Only renderers and file formats read the
/// intrinsics; other code asks <see cref="RayThrough"/>, <see cref="PixelOf"/> and <see cref="DensityAt"/>.
/// </remarks>
public readonly record struct Lens(int Width, int Height, double FocalX, double FocalY, double CentreX, double CentreY)
{
    /// <summary>The fields of view allowed: more than real lenses span, and well within what single precision projects.</summary>
    public static Interval FieldLimitsDeg => new(0.1, 179);

    /// <summary>The horizontal field of view in radians.</summary>
    public double FieldOfView => Math.Atan(CentreX / FocalX) + Math.Atan((Width - CentreX) / FocalX);

    /// <summary>The vertical field of view in radians.</summary>
    public double VerticalFieldOfView => Math.Atan(CentreY / FocalY) + Math.Atan((Height - CentreY) / FocalY);

    /// <summary>Of pixels that are not square, the coarser direction decides the density.</summary>
    private double LeastFocal => Math.Min(FocalX, FocalY);

    /// <summary>A lens with square pixels and a central principal point, from its horizontal field of view in radians.</summary>
    public static Lens FromFieldOfView(int width, int height, double fieldOfView)
    {
        double focal = width / 2.0 / Math.Tan(fieldOfView / 2);
        return new(width, height, focal, focal, width / 2.0, height / 2.0);
    }

    /// <summary>The unit direction of the ray through a position in the image.</summary>
    public Vec3 RayThrough(double u, double v) => new Vec3((u - CentreX) / FocalX, (v - CentreY) / FocalY, 1).Normalized();

    /// <summary>Where a point falls in the image; null if it falls outside.</summary>
    public (double U, double V)? PixelOf(Vec3 point)
    {
        double u = FocalX * point.X / point.Z + CentreX;
        double v = FocalY * point.Y / point.Z + CentreY;
        bool isInImage = point.Z > 0 && u >= 0 && u < Width && v >= 0 && v < Height;
        return isInImage ? (u, v) : null;
    }

    /// <summary>How many pixels span a metre that faces the camera at a point in its view.</summary>
    public double DensityAt(Vec3 point) => LeastFocal / point.Z;

    /// <summary>The derivatives of a point's two image coordinates by its position, in pixels per metre.</summary>
    internal (Vec3 OfU, Vec3 OfV) PixelGradients(Vec3 point) =>
        (new Vec3(1, 0, -point.X / point.Z) * (FocalX / point.Z), new Vec3(0, 1, -point.Y / point.Z) * (FocalY / point.Z));

    /// <summary>Whether any part of a ball is in the image. Near a corner of the image it errs toward yes.</summary>
    internal bool SeesPartOf(Vec3 centre, double radius)
    {
        return centre.Z > 0
            && Reaches(centre.X, FocalX, CentreX)
            && Reaches(-centre.X, FocalX, Width - CentreX)
            && Reaches(centre.Y, FocalY, CentreY)
            && Reaches(-centre.Y, FocalY, Height - CentreY);

        // Whether it reaches over the side of the frustum that lies so many pixels from the principal point.
        bool Reaches(double inward, double focal, double pixels) =>
            inward * focal + centre.Z * pixels > -radius * double.Hypot(focal, pixels);
    }

    /// <summary>The greatest depth at which the lens has a density in px/m; infinite for a density of zero.</summary>
    internal double DepthOfDensity(double density) => LeastFocal / density;

    /// <summary>The lens zoomed to another horizontal field of view, in radians.</summary>
    internal Lens Zoomed(double fieldOfView)
    {
        double power = Math.Tan(FieldOfView / 2) / Math.Tan(fieldOfView / 2);
        return this with { FocalX = FocalX * power, FocalY = FocalY * power };
    }

    /// <summary>The same frustum on another pixel grid.</summary>
    public Lens Resampled(int width, int height)
    {
        double x = (double)width / Width;
        double y = (double)height / Height;
        return new(width, height, FocalX * x, FocalY * y, CentreX * x, CentreY * y);
    }
}
