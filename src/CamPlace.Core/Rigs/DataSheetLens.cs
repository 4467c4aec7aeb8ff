using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;

namespace CamPlace.Core.Rigs;

/// <summary>The lens of a projection and one or two fields of view.</summary>
internal static class DataSheetLens
{
    /// <summary>Data sheets round to a degree, so a pair this near to a pinhole's implies no distortion.</summary>
    private const double RoundingDeg = 0.5;

    /// <summary>An ordinary lens sees nothing beside or behind it, whatever its corners would reach by the formula.</summary>
    private const double OrdinaryLimit = 89.5 * Math.PI / 180;

    // Real lenses lie between a pinhole, at 1, and an orthographic fisheye, near −0.5.
    private const double LeastStraightness = -0.75;
    private const double MostStraightness = 1.25;

    /// <param name="keys">With a field of view.</param>
    public static Lens Of(int width, int height, CameraKeys keys, string section)
    {
        LensProjection projection = keys.Projection ?? LensProjection.Pinhole;
        Lens plain = Of(width, height, projection, keys.FovDeg!.Value, $"{section}.fov_deg");
        if (keys.VerticalFovDeg is not { } degrees)
            return plain;

        string key = $"{section}.vertical_fov_deg";
        double vertical = double.DegreesToRadians(degrees);
        if (projection == LensProjection.Panorama)
        {
            return degrees <= 180
                ? plain with { FocalY = height / vertical }
                : throw new ConfigException(key, "a panorama reaches from pole to pole at 180°. Give at most that.");
        }
        bool isAsPlain = Math.Abs(double.RadiansToDegrees(plain.VerticalFieldOfView) - degrees) <= RoundingDeg;
        return isAsPlain ? plain : Distorted(plain, vertical, projection == LensProjection.Fisheye, key);
    }

    public static Lens Of(int width, int height, LensProjection projection, double degrees, string key)
    {
        double widest = projection == LensProjection.Fisheye ? 220 : 360;
        if (projection != LensProjection.Pinhole && (degrees < 1 || degrees > widest))
        {
            string name = projection.ToString().ToLowerInvariant();
            throw new ConfigException(key, $"{degrees}° is out of range for a {name}. Give 1° to {widest}°.");
        }
        return projection switch
        {
            LensProjection.Fisheye => Lens.IdealFisheye(width, height, double.DegreesToRadians(degrees)),
            LensProjection.Panorama => Lens.Panoramic(width, height, double.DegreesToRadians(degrees)),
            _ => Optics.ByAngle(width, height, degrees, key),
        };
    }

    /// <summary>The lens with square pixels whose distortion gives both angles.</summary>
    private static Lens Distorted(Lens plain, double vertical, bool isFisheye, string key)
    {
        double horizontal = plain.FieldOfView;
        double limit = isFisheye ? Fisheye.WidestAngle : OrdinaryLimit;

        // The straighter the lens, the more the image's longer side outgrows its angle.
        double longer = Math.Max(horizontal, vertical);
        double shorter = Math.Min(horizontal, vertical);
        double aspect = horizontal >= vertical ? (double)plain.Width / plain.Height : (double)plain.Height / plain.Width;
        double straightness = RadialCurve.Solve(AspectAt, aspect, LeastStraightness, MostStraightness);
        Fisheye model = ModelOf(straightness);
        if (Math.Abs(AspectAt(straightness) / aspect - 1) > 1e-6 || model.MaxAngle < longer / 2)
        {
            throw new ConfigException(
                key,
                $"no lens with square pixels sees {double.RadiansToDegrees(horizontal):0.#}° by "
                    + $"{double.RadiansToDegrees(vertical):0.#}° in an image of {plain.Width}×{plain.Height}. "
                    + "Check that resolution is the data sheet's, and that neither angle is the diagonal."
            );
        }
        double focal = plain.Width / 2.0 / model.RadiusAt(horizontal / 2);
        return plain with { FocalX = focal, FocalY = focal, Model = model };

        Fisheye ModelOf(double s) => Fisheye.OfStraightness(s, limit, measuresAlongRay: isFisheye);

        double AspectAt(double s)
        {
            Fisheye trial = ModelOf(s);
            return trial.RadiusAt(longer / 2) / trial.RadiusAt(shorter / 2);
        }
    }
}
