using System.Globalization;

namespace CamPlace.Formats.Exports;

internal static class Numbers
{
    /// <summary>
    /// Numbers with no exponent, which a command line would take for an option when negative. Fifteen digits keep
    /// a pose true to a micrometre, thousands of kilometres from the origin.
    /// </summary>
    public static string Join(string separator, params IEnumerable<double> values) =>
        string.Join(
            separator,
            values.Select(value => (Math.Round(value, 15) + 0.0).ToString("0.###############", CultureInfo.InvariantCulture))
        );

    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Exact(double value) => (value + 0.0).ToString("R", CultureInfo.InvariantCulture);
}
