using CamPlace.Core.Configuration;

namespace CamPlace.Formats.Documents;

/// <summary>Finds the key that an unknown one was meant to be, at its own level of a document or at any other.</summary>
/// <param name="rootPath">The path of the root record in its document.</param>
internal sealed class KeySearch(Type root, string rootPath)
{
    private const int MostSuggested = 3;

    /// <summary>Words that the report and the command line use for a key.</summary>
    private static readonly Dictionary<string, string> Synonyms = new()
    {
        ["pan"] = "yaw_deg",
        ["pan_deg"] = "yaw_deg",
        ["tilt"] = "pitch_deg",
        ["tilt_deg"] = "pitch_deg",
        ["cams"] = "count",
    };

    private readonly string[] paths = [.. PathsIn(root, rootPath)];

    /// <param name="parent">The path of the record that holds the entry.</param>
    /// <param name="siblings">The keys of that record.</param>
    public string Remedy(Entry unknown, string parent, IReadOnlyList<string> siblings)
    {
        string name = Plain(unknown.Key);
        if (!name.Contains('.') && Spelling.Nearest(name, siblings) is { } sibling && !IsLikelierElsewhere(name, sibling))
            return $"Did you mean '{sibling}'?";

        string[] near = [.. Near(name, parent)];
        string choices = string.Join(", ", siblings);
        if (near.Length == 0)
            return $"Use one of {choices}.";

        string question = $"Did you mean {string.Join(" or ", near.Select(path => $"'{path}'"))}?";
        if (near is not [var only])
            return $"{question} Here, use one of {choices}.";
        bool isInFile = unknown.Location.Line > 0;
        string place = ParentOf(only) == "" ? "at the top level" : $"under '{ParentOf(only)}'";
        return isInFile ? $"{question} Write '{NameOf(only)}' {place}." : question;
    }

    /// <summary>The likeliest paths for a word: those below the parent if there are any, and of them the least deep.</summary>
    public IEnumerable<string> Near(string word, string parent)
    {
        string typed = Plain(word);
        string[] whole = [.. paths.Where(path => path.Replace('.', '_') == typed.Replace('.', '_'))];
        string? name = Spelling.Nearest(NameOf(typed), [.. paths.OrderBy(Depth).Select(NameOf).Distinct()]);
        string[] named = whole.Length > 0 ? whole : [.. paths.Where(path => NameOf(path) == name)];
        string[] below = [.. named.Where(path => path.StartsWith(parent, StringComparison.Ordinal))];
        string[] likely = below.Length > 0 ? below : named;
        return likely.Where(path => Depth(path) == likely.Min(Depth)).Take(MostSuggested);
    }

    /// <summary>A key that exists as typed beats one that resembles it, unless that only adds an ending such as _deg.</summary>
    private bool IsLikelierElsewhere(string name, string sibling) =>
        !sibling.StartsWith(name, StringComparison.Ordinal)
        && paths.Any(path => NameOf(path) == name || (path.Contains('.') && path.Replace('.', '_') == name));

    private static string Plain(string word)
    {
        string plain = word.ToLowerInvariant().Replace('-', '_');
        return Synonyms.GetValueOrDefault(plain, plain);
    }

    private static int Depth(string path) => path.Count('.');

    private static string NameOf(string path) => path[(path.LastIndexOf('.') + 1)..];

    private static string ParentOf(string path) => path[..Math.Max(0, path.LastIndexOf('.'))];

    private static IEnumerable<string> PathsIn(Type record, string parent) =>
        Key.Of(record)
            .SelectMany(key =>
            {
                string path = parent == "" ? key.Name : $"{parent}.{key.Name}";
                Type type = key.Property.PropertyType;
                IEnumerable<string> inner = Key.ItemOf(type) is { } item
                    ? InnerPaths(item, $"{path}[0]")
                    : InnerPaths(type, path);
                return inner.Prepend(path);
            });

    private static IEnumerable<string> InnerPaths(Type type, string path) =>
        type.IsClass && type != typeof(string) && type != typeof(NumberOrName) ? PathsIn(type, path) : [];
}
