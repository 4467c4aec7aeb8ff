using CamPlace.Core;

namespace CamPlace.Formats.Documents;

/// <summary>Where a value was written: a place in a file, or a command-line option.</summary>
/// <param name="Folder">What a path written there is relative to.</param>
internal readonly record struct Place(string Source, string Folder, long Line = 0, long Column = 0)
{
    public static Place InFile(string path) => new(path, Path.GetDirectoryName(Path.GetFullPath(path)) ?? "");

    public static Place InOption(string option) => new(option, Environment.CurrentDirectory);

    public Place At(long line, long column) => this with { Line = line, Column = column };

    public InputException Error(string problem) => new($"{this}: {problem}");

    public override string ToString() => Line > 0 ? $"{Source}:{Line}:{Column}" : Source;
}

/// <summary>A value of a YAML or JSON document, with its place.</summary>
internal abstract record Node(Place Place)
{
    public const int MaxDepth = 32;

    public static InputException TooDeep(Place place) =>
        place.Error($"values are nested more than {MaxDepth} deep. No key needs that; check the brackets.");
}

/// <param name="IsPlain">Whether it was written without quotes.</param>
internal sealed record Scalar(Place Place, string Text, bool IsPlain) : Node(Place)
{
    public bool IsNull => IsPlain && Text is "" or "~" or "null" or "Null" or "NULL";
}

internal sealed record Sequence(Place Place, IReadOnlyList<Node> Items) : Node(Place);

internal sealed record Mapping(Place Place, IReadOnlyList<Entry> Entries) : Node(Place)
{
    /// <summary>The value of a key written in any letter case.</summary>
    public Node? this[string key] => Entries.FirstOrDefault(entry => entry.Is(key))?.Value;

    /// <summary>A mapping from a parser's entries, of which no two may have one key.</summary>
    public static Mapping Of(Place place, IReadOnlyList<Entry> entries)
    {
        var seen = new Dictionary<string, Entry>();
        foreach (Entry entry in entries.Where(entry => !seen.TryAdd(entry.Key, entry)))
            throw entry.Repeats(seen[entry.Key]);
        return new(place, entries);
    }
}

/// <param name="Place">The place of the key.</param>
internal sealed record Entry(string Key, Place Place, Node Value)
{
    public bool Is(string key) => string.Equals(Key, key, StringComparison.OrdinalIgnoreCase);

    public InputException Repeats(Entry first) =>
        Place.Error($"duplicate key '{Printable.Excerpt(Key)}', first set at {first.Place}. Keep one of them.");
}
