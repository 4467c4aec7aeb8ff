using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Formats.Rigs;

namespace CamPlace.Formats.Exports;

/// <summary>A lens for a format that has OpenCV's two models and no other.</summary>
internal static class OpenCvLens
{
    /// <param name="format">The format's name, for messages.</param>
    /// <exception cref="InputException">The lens is a panorama.</exception>
    public static LensEntry Of(Camera camera, string format, Action<string> warn)
    {
        Lens lens = camera.Model.Lens;
        if (lens.Model is Panorama)
        {
            throw new InputException(
                $"{camera.Name}: the {format} format cannot hold a panorama, so nothing was written. Export csv, gltf or ros."
            );
        }
        if (lens.Model is Fisheye && Math.Max(lens.FieldOfView, lens.VerticalFieldOfView) > Math.PI + 1e-6)
        {
            warn(
                $"{camera.Name}: this fisheye sees more than 180°, and the {format} format's fisheye model holds only what is "
                    + "ahead of the camera. The coefficients are right for that part."
            );
        }
        return LensEntry.Of(lens);
    }

    /// <summary>The rows of the camera matrix. OpenCV puts the centre of the first pixel at 0, and we at one half.</summary>
    public static double[] Matrix(LensEntry lens) => [lens.Fx, 0, lens.Cx - 0.5, 0, lens.Fy, lens.Cy - 0.5, 0, 0, 1];

    /// <summary>Lines with what OpenCV's fisheye model lacks, which only camplace reads.</summary>
    public static string Extras(LensEntry lens, Func<string, string, string> line) =>
        (lens.LimitRad is { } limit ? line("limit_rad", FormattableString.Invariant($"{limit:R}")) : "")
        + (lens.RangeAlongAxis == true ? line("range_along_axis", "true") : "");
}
