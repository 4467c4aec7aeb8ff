using CamPlace.Core.Scenes;

namespace CamPlace.Formats.Files;

/// <summary>A column that a reader asks of a table. Headings match in any case, with spaces or hyphens for underscores.</summary>
/// <param name="Name">The heading that messages recommend.</param>
/// <param name="Synonyms">Other headings, in lower case with underscores.</param>
internal sealed record Column(string Name, params string[] Synonyms)
{
    private readonly string[] stems = [Normalize(Name), .. Synonyms];

    /// <summary>The units that its heading and its cells may state; null if they state none.</summary>
    public UnitSet? Units { get; init; }

    /// <summary>A sentence on what it holds, for whoever must decide whether another column is this one.</summary>
    public string? Meaning { get; init; }

    public static implicit operator Column(string name) => new(name);

    /// <summary>The columns x, y and z of a point in a scene.</summary>
    public static Column[] Coordinates(LengthUnit unit)
    {
        const string Meaning = "x, y and z are the scene's coordinates, not distances from a wall or the floor.";
        var lengths = UnitSet.Lengths(unit);
        return [.. "xyz".Select(axis => new Column($"{axis}") { Units = lengths, Meaning = Meaning })];
    }

    public static string Normalize(string heading) => heading.Trim().ToLowerInvariant().Replace(' ', '_').Replace('-', '_');

    /// <summary>The unit that a normalized heading states: empty for none, and null if it heads another column.</summary>
    /// <remarks>What stands in brackets counts as a unit even if it is unknown, so that it is refused and not ignored.</remarks>
    public string? UnitIn(string heading) =>
        stems
            .Where(stem => heading.StartsWith(stem, StringComparison.Ordinal))
            .Select(stem => UnitAfterStem(heading[stem.Length..]))
            .LastOrDefault(unit => unit is not null);

    private string? UnitAfterStem(string rest)
    {
        if (rest == "")
            return "";
        if (Units is null || char.IsAsciiLetterOrDigit(rest[0]))
            return null;

        string suffix = rest.TrimStart('_', '/', ',');
        bool isBracketed = suffix is ['(', .., ')'] or ['[', .., ']'];
        string unit = isBracketed ? suffix[1..^1].Trim('_') : suffix;
        if (unit.StartsWith("in_", StringComparison.Ordinal))
            unit = unit["in_".Length..];
        return isBracketed || Units.Sizes.ContainsKey(unit) ? unit : null;
    }
}
