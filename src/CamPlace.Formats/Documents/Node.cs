using CamPlace.Core;

namespace CamPlace.Formats.Documents;

/// <summary>Where a value was written: a line and column of a file, or a command-line option.</summary>
/// <param name="Folder">What a path written there is relative to.</param>
internal readonly record struct SourceLocation(string Source, string Folder, long Line = 0, long Column = 0)
{
    public static SourceLocation InFile(string path) => new(path, Path.GetDirectoryName(Path.GetFullPath(path)) ?? "");

    public static SourceLocation InOption(string option) => new(option, Environment.CurrentDirectory);

    public SourceLocation At(long line, long column) => this with { Line = line, Column = column };

    public InputException Error(string problem) => new($"{this}: {problem}");

    public override string ToString() => Line > 0 ? $"{Source}:{Line}:{Column}" : Source;
}

/// <summary>A value of a YAML or JSON document, with its location.</summary>
internal abstract record Node(SourceLocation Location)
{
    public const int MaxDepth = 32;

    public static InputException TooDeep(SourceLocation location) =>
        location.Error($"values are nested more than {MaxDepth} deep. No key needs that; check the brackets.");
}

/// <param name="IsPlain">Whether it was written without quotes.</param>
internal sealed record Scalar(SourceLocation Location, string Text, bool IsPlain) : Node(Location)
{
    public bool IsNull => IsPlain && Text is "" or "~" or "null" or "Null" or "NULL";
}

internal sealed record Sequence(SourceLocation Location, IReadOnlyList<Node> Items) : Node(Location);

internal sealed record Mapping(SourceLocation Location, IReadOnlyList<Entry> Entries) : Node(Location)
{
    /// <summary>The value of a key written in any letter case.</summary>
    public Node? this[string key] => Entries.FirstOrDefault(entry => entry.Is(key))?.Value;

    /// <summary>A mapping from a parser's entries, which must have distinct keys.</summary>
    public static Mapping Of(SourceLocation location, IReadOnlyList<Entry> entries)
    {
        var seen = new Dictionary<string, Entry>();
        foreach (Entry entry in entries)
        {
            if (!seen.TryAdd(entry.Key, entry))
                throw entry.DuplicateError(seen[entry.Key]);
        }
        return new(location, entries);
    }
}

/// <param name="Location">The location of the key.</param>
internal sealed record Entry(string Key, SourceLocation Location, Node Value)
{
    public bool Is(string key) => string.Equals(Key, key, StringComparison.OrdinalIgnoreCase);

    public InputException DuplicateError(Entry first) =>
        Location.Error($"duplicate key '{Printable.Excerpt(Key)}', first set at {first.Location}. Keep one of them.");
}
