using CamPlace.Core;
using CamPlace.Core.Cameras;

namespace CamPlace.Formats.Rigs;

/// <summary>COLMAP's camera models as pinholes. Its first pixel's centre is (0.5, 0.5), as ours is.</summary>
internal static class ColmapLens
{
    /// <summary>How far distortion may move a corner of the image, as a share of its distance from the centre.</summary>
    private const double MaxDistortion = 0.1;

    private const string Undistort = "Run 'colmap image_undistorter' and use the PINHOLE model that it writes.";

    private static readonly Dictionary<string, string> Parameters = new()
    {
        ["SIMPLE_PINHOLE"] = "f cx cy",
        ["PINHOLE"] = "fx fy cx cy",
        ["SIMPLE_RADIAL"] = "f cx cy k1",
        ["RADIAL"] = "f cx cy k1 k2",
        ["OPENCV"] = "fx fy cx cy k1 k2 p1 p2",
        ["FULL_OPENCV"] = "fx fy cx cy k1 k2 p1 p2 k3 k4 k5 k6",
    };

    public static Lens Read(string location, string model, int width, int height, double[] values, Action<string> warn)
    {
        if (Parameters.GetValueOrDefault(model.ToUpperInvariant())?.Split(' ') is not { } names)
        {
            throw new InputException(
                $"{location}: the camera model '{model}' is not one of {string.Join(", ", Parameters.Keys)}. {Undistort}"
            );
        }
        if (values.Length != names.Length)
        {
            throw new InputException(
                $"{location}: {values.Length} parameters where {model} has {names.Length}. Write {string.Join(' ', names)}."
            );
        }

        Lens lens = RigBuilder.Checked(location, new(width, height, Of("f") + Of("fx"), Of("f") + Of("fy"), Of("cx"), Of("cy")));
        double distortion = new (int U, int V)[] { (0, 0), (width, 0), (0, height), (width, height) }.Max(corner =>
            Distortion((corner.U - lens.CentreX) / lens.FocalX, (corner.V - lens.CentreY) / lens.FocalY, Of)
        );
        string moves = $"{location}: lens distortion moves the image's corners by {distortion * 100:0.##}%";
        if (!(distortion <= MaxDistortion))
            throw new InputException($"{moves}, and a pinhole can stand in up to {MaxDistortion * 100}%. {Undistort}");
        if (distortion > 1e-4)
            warn($"{moves}. The camera is scored without it.");
        return lens;

        double Of(string name) => values.ElementAtOrDefault(Array.IndexOf(names, name));
    }

    /// <summary>
    /// How far the Brown-Conrady model moves a point of the plane z = 1, as a share of its distance from the axis.
    /// </summary>
    private static double Distortion(double x, double y, Func<string, double> of)
    {
        double r2 = x * x + y * y;
        double radial =
            (1 + r2 * (of("k1") + r2 * (of("k2") + r2 * of("k3")))) / (1 + r2 * (of("k4") + r2 * (of("k5") + r2 * of("k6")))) - 1;
        double dx = x * radial + 2 * of("p1") * x * y + of("p2") * (r2 + 2 * x * x);
        double dy = y * radial + 2 * of("p2") * x * y + of("p1") * (r2 + 2 * y * y);
        return r2 > 0 ? double.Hypot(dx, dy) / Math.Sqrt(r2) : 0;
    }
}
