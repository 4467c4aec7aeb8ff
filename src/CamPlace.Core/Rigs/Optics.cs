using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;

namespace CamPlace.Core.Rigs;

/// <summary>Turns the ways in which data sheets and calibrations describe a lens into a <see cref="Lens"/>.</summary>
internal static class Optics
{
    private const int MostPixelsAsGiven = 800 * 600;
    private const int MostPixelsByDefault = 640 * 480;

    /// <summary>Room for 8K video. Each thread holds a few images of four bytes a pixel.</summary>
    private const int MostPixelsSimulated = 36_000_000;

    /// <summary>How many times as wide as high a pixel may be, or the reverse.</summary>
    private const double MostPixelAspect = 10;

    /// <summary>The keys that each describe the lens in full, as far as they are set.</summary>
    public static IEnumerable<string> LensKeys(CameraKeys keys)
    {
        (string Name, object? Value)[] all =
        [
            ("fov_deg", keys.FovDeg),
            ("focal_mm", keys.FocalMm),
            ("intrinsics", keys.Intrinsics),
            ("zoom_fov_deg", keys.ZoomFovDeg),
            ("zoom_focal_mm", keys.ZoomFocalMm),
        ];
        return all.Where(key => key.Value is not null).Select(key => key.Name);
    }

    /// <summary>The lens, and the limits of its field of view if it zooms. A zoom lens starts at its widest.</summary>
    /// <param name="keys">With a resolution and a lens.</param>
    /// <param name="section">The config path of the keys.</param>
    public static (Lens Lens, Interval? Zoom) Read(CameraKeys keys, string section)
    {
        string[] given = [.. LensKeys(keys)];
        string key = $"{section}.{given[^1]}";
        if (given.Length > 1)
            throw new ConfigException(key, $"{string.Join(" and ", given)} each describe the lens. Keep one.");
        if (keys.SensorMm is not null && keys is { FocalMm: null, ZoomFocalMm: null })
            throw new ConfigException($"{section}.sensor_mm", "has no use without a focal length. Add focal_mm, or remove it.");

        CheckNeedsFieldOfView(keys, given[0], section);
        int width = keys.Resolution![0];
        int height = keys.Resolution[1];
        return keys switch
        {
            { Intrinsics: { } intrinsics } => (Calibrated(width, height, intrinsics, key), null),
            { FocalMm: { } focal } => (ByFocalLength(focal), null),
            { ZoomFocalMm: { } focal } => Zooming(ByFocalLength(focal.Max), ByFocalLength(focal.Min)),
            { ZoomFovDeg: { } fov } => Zooming(ByAngle(width, height, fov.Min, key), ByAngle(width, height, fov.Max, key)),
            _ => (DataSheetLens.Of(width, height, keys, section), null),
        };

        static (Lens, Interval?) Zooming(Lens narrow, Lens wide) => (wide, new(narrow.FieldOfView, wide.FieldOfView));

        Lens ByFocalLength(double focal)
        {
            IReadOnlyList<double> sensor = keys.SensorMm
                ?? throw new ConfigException(key, "a focal length needs the sensor's size. Add sensor_mm: [width, height].");
            if (sensor is [var wide, var tall] && (wide - tall) * (width - height) < 0)
            {
                throw new ConfigException(
                    $"{section}.sensor_mm",
                    "is upright where resolution is not, or the reverse. "
                        + "Give both as [width, height], and turn the camera with orientation."
                );
            }

            // Pixels are square. A video mode of another shape than the sensor is the largest crop that fits on it.
            double pixelsPerMm = sensor.Count == 1 ? width / sensor[0] : Math.Max(width / sensor[0], height / sensor[1]);
            return Checked(new(width, height, focal * pixelsPerMm, focal * pixelsPerMm, width / 2.0, height / 2.0), key);
        }
    }

    public static Lens ByAngle(int width, int height, double degrees, string key) =>
        degrees < 180
            ? Checked(Lens.FromFieldOfView(width, height, double.DegreesToRadians(degrees)), key)
            : throw new ConfigException(
                key,
                $"{degrees}° takes a fisheye or panoramic lens, which a pinhole cannot model. "
                    + "Set projection to fisheye or panorama."
            );

    /// <summary>The size at which to render a lens's views; null for its own.</summary>
    public static (int Width, int Height)? SimulatedSize(Lens lens, int? wantedWidth, string section)
    {
        string key = $"{section}.simulated_width";
        if (wantedWidth > lens.Width)
            throw new ConfigException(key, $"{wantedWidth} is wider than the image. Give at most {lens.Width}.");

        double pixels = lens.Width * lens.Height;
        double divisor = pixels <= MostPixelsAsGiven ? 1 : Math.Ceiling(Math.Sqrt(pixels / MostPixelsByDefault));
        int width = wantedWidth ?? (int)Math.Ceiling(lens.Width / divisor);
        int height = Math.Max(1, (int)Math.Round((double)lens.Height * width / lens.Width));
        if (width * height > MostPixelsSimulated)
        {
            throw new ConfigException(
                key,
                $"views of {width}×{height} are over the limit of {MostPixelsSimulated / 1e6} million pixels. "
                    + "Lower it or remove it: pixel density uses the real size anyway."
            );
        }
        return width == lens.Width ? null : (width, height);
    }

    private static void CheckNeedsFieldOfView(CameraKeys keys, string lensKey, string section)
    {
        if (keys.FovDeg is not null)
            return;
        if (keys.VerticalFovDeg is not null)
            throw new ConfigException($"{section}.vertical_fov_deg", $"goes with fov_deg, not with {lensKey}. Remove one.");
        if (keys.Projection is not (null or LensProjection.Pinhole))
        {
            throw new ConfigException(
                $"{section}.projection",
                $"goes with fov_deg, not with {lensKey}. Give fov_deg, or for a calibrated fisheye set intrinsics.model instead."
            );
        }
    }

    private static Lens Checked(Lens lens, string key)
    {
        double degrees = double.RadiansToDegrees(lens.FieldOfView);
        return Lens.FieldLimitsDeg.Contains(Math.Round(degrees, 6)) || (lens.Model is Fisheye && degrees > 1)
            ? lens
            : throw new ConfigException(
                key,
                $"gives a field of view of {degrees:G4}°, "
                    + $"outside the limits of {Lens.FieldLimitsDeg.Min}° to {Lens.FieldLimitsDeg.Max}°. "
                    + "Check the numbers and their units."
            );
    }

    private static Lens Calibrated(int width, int height, IntrinsicsConfig intrinsics, string key)
    {
        // OpenCV puts the centre of the first pixel at 0, and we at one half.
        var lens = new Lens(width, height, intrinsics.Fx, intrinsics.Fy, intrinsics.Cx + 0.5, intrinsics.Cy + 0.5)
        {
            Model = Distortion(intrinsics, key),
        };
        if (lens.CentreX <= 0 || lens.CentreX >= width || lens.CentreY <= 0 || lens.CentreY >= height)
        {
            throw new ConfigException(
                key,
                $"the principal point ({intrinsics.Cx}, {intrinsics.Cy}) lies outside the "
                    + $"{width}×{height} image. Set resolution to the size that was calibrated."
            );
        }
        if (lens.FocalX / lens.FocalY is < 1 / MostPixelAspect or > MostPixelAspect)
            throw new ConfigException(key, $"fx and fy are over {MostPixelAspect} times apart. Give both in pixels.");
        return Checked(lens, key);
    }

    private static LensModel? Distortion(IntrinsicsConfig intrinsics, string key)
    {
        bool isFisheye = intrinsics.Model?.Trim().ToLowerInvariant() switch
        {
            null or "pinhole" or "plumb_bob" or "rational_polynomial" or "opencv" => false,
            "fisheye" or "equidistant" or "opencv_fisheye" or "kannala_brandt" => true,
            _ => throw new ConfigException(
                $"{key}.model",
                $"'{intrinsics.Model}' is no lens model that camplace has. Use fisheye, or leave it out for OpenCV's usual one."
            ),
        };
        try
        {
            return LensModel.FromOpenCv(intrinsics.Distortion ?? [], isFisheye);
        }
        catch (ArgumentException wrong)
        {
            throw new ConfigException($"{key}.distortion", wrong.Message);
        }
    }
}
