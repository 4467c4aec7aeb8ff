using CamPlace.Core.Geometry;

namespace CamPlace.Core.Cameras;

/// <summary>Intrinsics in pixels, of a pinhole unless it has a model. Pixel (i, j) covers [i, i + 1) × [j, j + 1).</summary>
/// <remarks>
/// Points and rays are in the camera's frame: X to the right, Y down and Z forward. Only renderers and file formats read the
/// intrinsics; other code asks <see cref="RayThrough"/>, <see cref="PixelOf"/> and <see cref="DensityAt"/>.
/// </remarks>
public readonly record struct Lens(int Width, int Height, double FocalX, double FocalY, double CentreX, double CentreY)
{
    /// <summary>The fields of view allowed to a pinhole: well within what single precision projects.</summary>
    public static Interval FieldLimitsDeg => new(0.1, 179);

    /// <summary>How the lens bends its rays; null for a pinhole.</summary>
    public LensModel? Model { get; init; }

    /// <summary>The horizontal field of view in radians, through the principal point.</summary>
    public double FieldOfView => AngleAt(-CentreX / FocalX, 0) + AngleAt((Width - CentreX) / FocalX, 0);

    /// <summary>The vertical field of view in radians, through the principal point.</summary>
    public double VerticalFieldOfView => AngleAt(0, -CentreY / FocalY) + AngleAt(0, (Height - CentreY) / FocalY);

    /// <summary>Whether the model ends within the image, which leaves at least one corner without rays.</summary>
    public bool HasEmptyCorners => !(HasRayAt(0, 0) && HasRayAt(Width, 0) && HasRayAt(0, Height) && HasRayAt(Width, Height));

    /// <summary>Whether turning the lens about its axis changes nothing that it sees.</summary>
    internal bool IsRound =>
        Model is Fisheye fisheye
        && Math.Abs(FocalX / FocalY - 1) < 1e-6
        && fisheye.RadiusAt(fisheye.MaxAngle) * FocalX <= NearestSide(CentreX, CentreY) + 1e-6;

    /// <summary>Whether turning the lens about the image's vertical changes nothing that it sees.</summary>
    internal bool WrapsAround => Model is Panorama && Width / FocalX >= Math.Tau - 1e-6;

    /// <summary>Whether it sees in every direction.</summary>
    internal bool IsSpherical => WrapsAround && VerticalFieldOfView >= Math.PI - 1e-6;

    /// <summary>Of pixels that are not square, the coarser direction decides the density.</summary>
    private double LeastFocal => Math.Min(FocalX, FocalY);

    /// <summary>A lens with square pixels and a central principal point, from its horizontal field of view in radians.</summary>
    public static Lens FromFieldOfView(int width, int height, double fieldOfView)
    {
        double focal = width / 2.0 / Math.Tan(fieldOfView / 2);
        return new(width, height, focal, focal, width / 2.0, height / 2.0);
    }

    /// <summary>An ideal fisheye whose round image spans the width, from its field of view in radians.</summary>
    public static Lens IdealFisheye(int width, int height, double fieldOfView) =>
        Linear(width, height, fieldOfView) with
        {
            Model = new Fisheye(0, 0, 0, 0, limit: fieldOfView / 2),
        };

    /// <summary>An equirectangular panorama with square pixels, from its horizontal field of view in radians.</summary>
    public static Lens Panoramic(int width, int height, double fieldOfView) =>
        Linear(width, height, fieldOfView) with
        {
            Model = new Panorama(),
        };

    /// <summary>The unit direction of the ray through a position in the image; the nearest one, where there is none.</summary>
    public Vec3 RayThrough(double u, double v)
    {
        double x = (u - CentreX) / FocalX;
        double y = (v - CentreY) / FocalY;
        return Model?.Unproject(x, y) ?? new Vec3(x, y, 1).Normalized();
    }

    /// <summary>False beyond a fisheye's image circle, and beyond where a polynomial turns back.</summary>
    public bool HasRayAt(double u, double v) => !(Model?.DistanceToRim((u - CentreX) / FocalX, (v - CentreY) / FocalY) < 0);

    /// <summary>Where a point falls in the image; null if it falls outside.</summary>
    public (double U, double V)? PixelOf(Vec3 point)
    {
        if (!(Model?.Holds(point) ?? point.Z > 0))
            return null;
        (double x, double y) = Model?.Project(point) ?? (point.X / point.Z, point.Y / point.Z);
        double u = FocalX * x + CentreX;
        double v = FocalY * y + CentreY;
        return u >= 0 && u < Width && v >= 0 && v < Height ? (u, v) : null;
    }

    /// <summary>The depth that a camera's range limits: along the ray for a fisheye or panorama, else along the axis.</summary>
    public double DepthOf(Vec3 point) => Model is { MeasuresAlongRay: true } ? point.Length : point.Z;

    /// <summary>How many pixels span a metre that faces the camera at a point in its view, in the coarsest direction.</summary>
    public double DensityAt(Vec3 point)
    {
        if (Model is null)
            return LeastFocal / point.Z;

        // The lesser singular value of the derivative.
        (Vec3 ofU, Vec3 ofV) = PixelGradients(point);
        double mean = (ofU.Dot(ofU) + ofV.Dot(ofV)) / 2;
        double halfGap = double.Hypot((ofU.Dot(ofU) - ofV.Dot(ofV)) / 2, ofU.Dot(ofV));
        return Math.Sqrt(Math.Max(0, mean - halfGap));
    }

    /// <summary>The derivatives of a point's two image coordinates by its position, in pixels per metre.</summary>
    internal (Vec3 OfU, Vec3 OfV) PixelGradients(Vec3 point)
    {
        (Vec3 ofX, Vec3 ofY) = Model?.Gradients(point)
            ?? (new Vec3(1, 0, -point.X / point.Z) / point.Z, new Vec3(0, 1, -point.Y / point.Z) / point.Z);
        return (ofX * FocalX, ofY * FocalY);
    }

    /// <summary>How many pixels a position is from where the view ends. The seam of a full panorama is no such end.</summary>
    internal double DistanceToEdge(double u, double v)
    {
        double toSide =
            IsSpherical ? double.PositiveInfinity
            : WrapsAround ? Math.Min(v, Height - v)
            : NearestSide(u, v);
        double toRim = Model?.DistanceToRim((u - CentreX) / FocalX, (v - CentreY) / FocalY) ?? double.PositiveInfinity;
        return Math.Max(0, Math.Min(toSide, toRim * LeastFocal));
    }

    /// <summary>Whether any part of a ball that does not hold the camera is in the image.</summary>
    internal bool SeesPartOf(Vec3 centre, double radius) =>
        Model is null ? FrustumMeets(centre, radius) : SeesOutlineOf(centre, radius);

    /// <summary>The greatest depth at which a pinhole has a density in px/m; infinite for a density of zero.</summary>
    internal double DepthOfDensity(double density) => LeastFocal / density;

    /// <summary>A pinhole zoomed to another horizontal field of view, in radians.</summary>
    internal Lens Zoomed(double fieldOfView)
    {
        double power = Math.Tan(FieldOfView / 2) / Math.Tan(fieldOfView / 2);
        return this with { FocalX = FocalX * power, FocalY = FocalY * power };
    }

    /// <summary>The same view on another pixel grid.</summary>
    public Lens Resampled(int width, int height)
    {
        double x = (double)width / Width;
        double y = (double)height / Height;
        return new(width, height, FocalX * x, FocalY * y, CentreX * x, CentreY * y) { Model = Model };
    }

    /// <summary>Intrinsics for coordinates that are angles.</summary>
    private static Lens Linear(int width, int height, double fieldOfView) =>
        new(width, height, width / fieldOfView, width / fieldOfView, width / 2.0, height / 2.0);

    private double NearestSide(double u, double v) => Math.Min(Math.Min(u, Width - u), Math.Min(v, Height - v));

    /// <summary>The angle from the axis of the ray through some coordinates, of which one is zero.</summary>
    private double AngleAt(double x, double y)
    {
        if (Model is null)
            return Math.Atan(Math.Abs(x + y));
        Vec3 ray = Model.Unproject(x, y);
        return Math.Atan2(double.Hypot(ray.X, ray.Y), ray.Z);
    }

    /// <summary>Near a corner of the image it errs toward yes.</summary>
    private bool FrustumMeets(Vec3 centre, double radius)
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

    /// <summary>Tries the ball's centre and some points of its outline.</summary>
    private bool SeesOutlineOf(Vec3 centre, double radius)
    {
        const int OutlinePoints = 16;
        Vec3 toward = centre.Normalized();
        Vec3 side = toward.Cross(Math.Abs(toward.Z) < 0.9 ? Vec3.UnitZ : new(1, 0, 0)).Normalized();
        double ahead = Math.Sqrt(Math.Max(0, centre.Dot(centre) - radius * radius));
        for (int i = 0; i < OutlinePoints; i++)
        {
            (double sin, double cos) = Math.SinCos(Math.Tau * i / OutlinePoints);
            if (PixelOf(toward * ahead + (side * cos + toward.Cross(side) * sin) * radius) is not null)
                return true;
        }
        return PixelOf(centre) is not null;
    }
}
