using System.Globalization;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;

namespace CamPlace.Reporting.Findings;

/// <summary>Writes world lengths and positions as the user's CAD program shows them.</summary>
internal sealed class UnitFormatter(SceneAxes axes)
{
    public string Unit => axes.Units.ToString().ToLowerInvariant();

    /// <summary>The scene's name for the world's Y, which runs up a plan.</summary>
    public string SecondAxis => axes.Up == UpAxis.Y ? "z" : "y";

    /// <summary>The direction of a quarter turn of pan.</summary>
    public string QuarterTurn => axes.Up == UpAxis.Y ? "−z" : "+y";

    /// <summary>A number with a true minus sign, and none before zero.</summary>
    public static string Number(double value, int decimals) =>
        (Math.Round(value, decimals) + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture).Replace('-', '−');

    public static string Degrees(double radians) => Number(double.RadiansToDegrees(radians), 1) + "°";

    public static string Percent(double share) => Number(100 * share, 2) + "%";

    public static string Volume(double cubicMetres) => Phrases.Amount(cubicMetres) + " m³";

    /// <summary>A length in the scene's unit, to the given resolution in metres.</summary>
    public string Length(double metres, double resolution = 0.01) => InUnits(metres / axes.MetresPerUnit, resolution);

    /// <summary>The scene's x, y and z of a point.</summary>
    public string[] Coordinates(Vec3 point, double resolution = 0.01)
    {
        (double x, double y, double z) = axes.ToScene(point);
        return [InUnits(x, resolution), InUnits(y, resolution), InUnits(z, resolution)];
    }

    /// <summary>A height in the world, as a coordinate on the scene's up axis.</summary>
    public string Height(double z) => Coordinates(new(0, 0, z))[axes.UpIndex];

    private string InUnits(double value, double resolution) =>
        Number(value, Math.Max(0, (int)Math.Round(Math.Log10(axes.MetresPerUnit / resolution))));
}
