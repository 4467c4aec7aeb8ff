using CamPlace.Core.Scenes;

namespace CamPlace.Formats.Files;

/// <summary>The units in which a table may give one quantity, and their sizes in the unit that its reader wants.</summary>
/// <param name="Usual">The unit of a number that states none.</param>
/// <param name="Examples">For messages.</param>
internal sealed record UnitSet(string Usual, string Examples, IReadOnlyDictionary<string, double> Sizes)
{
    /// <summary>The degree sign, and the two characters that keyboards offer in its place.</summary>
    public const string DegreeSigns = "°º˚";

    private static readonly Dictionary<LengthUnit, string[]> LengthWords = new()
    {
        [LengthUnit.Mm] = ["mm", .. Metric("milli")],
        [LengthUnit.Cm] = ["cm", .. Metric("centi")],
        [LengthUnit.Dm] = ["dm", .. Metric("deci")],
        [LengthUnit.M] = ["m", .. Metric("")],
        [LengthUnit.In] = ["in", "inch", "inches", "″", "\""],
        [LengthUnit.Ft] = ["ft", "foot", "feet", "′", "'"],
    };

    public static UnitSet Degrees { get; } =
        Of(
            "deg",
            "deg or rad",
            [
                (["deg", "degree", "degrees", .. DegreeSigns.Select(char.ToString)], 1),
                (["rad", "radian", "radians"], 180 / Math.PI),
            ]
        );

    public static UnitSet Lengths(LengthUnit usual) =>
        Of(
            LengthWords[usual][0],
            "mm, cm, dm, m, in or ft",
            LengthWords.Select(unit => (unit.Value, unit.Key.InMetres() / usual.InMetres()))
        );

    private static UnitSet Of(string usual, string examples, IEnumerable<(string[] Words, double Size)> units) =>
        new(
            usual,
            examples,
            units
                .SelectMany(unit => unit.Words.Select(word => KeyValuePair.Create(word, unit.Size)))
                .ToDictionary(StringComparer.OrdinalIgnoreCase)
        );

    private static string[] Metric(string prefix) => [$"{prefix}metre", $"{prefix}metres", $"{prefix}meter", $"{prefix}meters"];
}
