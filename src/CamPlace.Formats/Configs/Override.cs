using System.Globalization;
using CamPlace.Formats.Documents;

namespace CamPlace.Formats.Configs;

/// <summary>A value from the command line that replaces one of the config.</summary>
public sealed class Override
{
    private readonly string[] path;
    private readonly Node value;

    private Override(string key, Node value)
    {
        path = key.Replace("]", "", StringComparison.Ordinal).Split('.', '[');
        this.value =
            path.Contains("") || path.Length > Node.MaxDepth
                ? throw value.Location.Error($"'{key}' is not a key. Write one such as cameras.fov_deg or scene.parts[0].role.")
                : value;
    }

    /// <summary>Reads <c>key.path=value</c>, where the value is YAML.</summary>
    public static Override Parse(string assignment)
    {
        SourceLocation location = SourceLocation.InOption($"--set {assignment}");
        return assignment.Split('=', 2) is [var key, var value]
            ? new(key.Trim(), YamlTree.Parse(value, location, numberLines: false))
            : throw location.Error("there is no '='. Write --set key.path=value, such as --set cameras.fov_deg=60.");
    }

    /// <summary>The value of an option that stands for a key.</summary>
    public static Override Of(string key, string option, string value) =>
        new(key, new Scalar(SourceLocation.InOption(option), value, IsPlain: false));

    /// <summary>The scene files of the command line, which replace the config's parts.</summary>
    public static Override Parts(IEnumerable<string> files)
    {
        SourceLocation location = SourceLocation.InOption("SCENE");
        return new(
            "scene.parts",
            new Sequence(
                location,
                [.. files.Select(file => new Mapping(location, [new("file", location, new Scalar(location, file, false))]))]
            )
        );
    }

    internal Node ApplyTo(Node root) => Apply(root, 0);

    private Node Apply(Node? node, int depth) =>
        depth == path.Length ? value
        : int.TryParse(path[depth], NumberStyles.None, CultureInfo.InvariantCulture, out int index) ? SetItem(node, depth, index)
        : SetKey(node, depth);

    private Sequence SetItem(Node? node, int depth, int index)
    {
        IReadOnlyList<Node> items = node switch
        {
            Sequence list => list.Items,
            null => [],
            _ => [node],
        };
        if (index > items.Count)
            throw value.Location.Error($"'{PathTo(depth)}' has {items.Count} items. Use an index from 0 to {items.Count}.");

        Node item = Apply(items.ElementAtOrDefault(index), depth + 1);
        return new(node?.Location ?? value.Location, [.. items.Take(index), item, .. items.Skip(index + 1)]);
    }

    private Mapping SetKey(Node? node, int depth)
    {
        // A list of one may be written as its item, and so may be addressed as its item.
        if (node is Sequence { Items: [Mapping only] })
            node = only;
        if (node is not (null or Mapping or Scalar { IsNull: true }))
        {
            throw depth == 0
                ? node.Location.Error(
                    "a config needs keys with values, such as 'cameras: {count: 6}'. Put a space after each colon."
                )
                : value.Location.Error(
                    $"'{PathTo(depth)}' has no keys to set, at {node.Location}. For a list, add an index such as [0]."
                );
        }

        string key = path[depth];
        List<Entry> entries = [.. (node as Mapping)?.Entries ?? []];
        int at = entries.FindIndex(entry => entry.Is(key));
        if (at < 0)
            entries.Add(new(key, value.Location, Apply(null, depth + 1)));
        else if (depth == path.Length - 1)
            entries[at] = new(key, value.Location, value);
        else
            entries[at] = new(key, entries[at].Location, Apply(entries[at].Value, depth + 1));
        return new(node?.Location ?? value.Location, entries);
    }

    private string PathTo(int depth) => string.Join('.', path[..depth]);
}
