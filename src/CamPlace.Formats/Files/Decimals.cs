using System.Globalization;

namespace CamPlace.Formats.Files;

internal static class Decimals
{
    /// <summary>A finite number with a decimal point and no separators; null for any other text.</summary>
    public static double? Parse(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : null;
}
