using YamlDotNet.Core;
using Events = YamlDotNet.Core.Events;

namespace CamPlace.Formats.Documents;

/// <summary>Builds nodes from YAML, with anchors, aliases and merge keys.</summary>
internal sealed class YamlTree(Parser parser, SourceLocation file)
{
    /// <summary>The most values that aliases may stand for. A few nested aliases could otherwise stand for billions.</summary>
    private const int MaxAliasedValues = 100_000;

    private readonly Dictionary<AnchorName, (Node Node, long Values)> anchors = [];
    private long values;
    private long aliasedValues;

    /// <param name="numberLines">False for the value of an option, whose errors need no line number.</param>
    public static Node Parse(string text, SourceLocation source, bool numberLines = true)
    {
        var tree = new YamlTree(new(new StringReader(text)), source) { NumberLines = numberLines };
        try
        {
            return tree.ReadStream();
        }
        catch (YamlException failure)
        {
            // For a tab, YamlDotNet reports where the mapping began, so the line is looked up here.
            string[] lines = text.Split('\n');
            int tabbed = Array.FindIndex(lines, line => line.TrimStart(' ').StartsWith('\t') && line.Trim() != "");
            Mark mark =
                tabbed >= 0 && failure.Message.Contains(" tab", StringComparison.Ordinal) ? new(0, tabbed + 1, 1) : failure.Start;
            string remedy = Remedy(lines.ElementAtOrDefault((int)mark.Line - 1) ?? "");
            throw tree.LocationOf(mark).Error($"not valid YAML: {failure.Message.TrimEnd('.')}. {remedy}");
        }
        catch (Exception failure) when (failure is InvalidOperationException or ArgumentException or OverflowException)
        {
            // YamlDotNet's scanner throws these for some unclosed brackets and bad escapes.
            throw tree.LocationOf(tree.Reached).Error("not valid YAML after this place. Check the brackets and quotes.");
        }
    }

    private bool NumberLines { get; init; }

    private Mark Reached { get; set; }

    private static string Remedy(string line) =>
        line.Contains('\t') ? "Indent with spaces, not tabs."
        : line.Contains('\\') ? "Put a path with backslashes in 'single quotes'."
        : line.Contains('*') ? "Put a pattern that starts with * in quotes."
        : "Check the indentation, brackets and quotes.";

    private Node ReadStream()
    {
        parser.Consume<Events.StreamStart>();
        Node root = new Scalar(LocationOf(Reached), "", IsPlain: true);
        while (parser.TryConsume<Events.DocumentStart>(out _))
        {
            Node document = Read(0);
            parser.Consume<Events.DocumentEnd>();
            if (document is Scalar { Text: "", IsPlain: true })
                continue;
            root = root is Scalar { Text: "" }
                ? document
                : throw document.Location.Error("a second YAML document starts here. Remove the '---' line above.");
        }
        return root;
    }

    private Node Read(int depth)
    {
        if (parser.TryConsume<Events.AnchorAlias>(out Events.AnchorAlias? alias))
            return Resolve(alias);

        Events.NodeEvent start = parser.Consume<Events.NodeEvent>();
        SourceLocation location = LocationOf(Reached = start.Start);
        long before = values++;
        Node node = start switch
        {
            Events.Scalar scalar => new Scalar(location, scalar.Value, scalar.Style == ScalarStyle.Plain),
            _ when depth == Node.MaxDepth => throw Node.TooDeep(location),
            Events.SequenceStart => ReadSequence(location, depth),
            _ => ReadMapping(location, depth),
        };
        if (!start.Anchor.IsEmpty)
            anchors[start.Anchor] = (node, values - before);
        return node;
    }

    private Node Resolve(Events.AnchorAlias alias)
    {
        if (!anchors.TryGetValue(alias.Value, out (Node Node, long Values) anchor))
            throw LocationOf(alias.Start)
                .Error($"*{alias.Value} refers to no earlier anchor. If it is a name pattern, put it in quotes.");
        values += anchor.Values;
        aliasedValues += anchor.Values;
        return aliasedValues <= MaxAliasedValues
            ? anchor.Node
            : throw LocationOf(alias.Start)
                .Error($"aliases stand for more than the limit of {MaxAliasedValues} values. Use fewer.");
    }

    private Sequence ReadSequence(SourceLocation location, int depth)
    {
        List<Node> items = [];
        while (!parser.TryConsume<Events.SequenceEnd>(out _))
            items.Add(Read(depth + 1));
        return new(location, items);
    }

    private Mapping ReadMapping(SourceLocation location, int depth)
    {
        List<Entry> own = [];
        List<Entry> merged = [];
        while (!parser.TryConsume<Events.MappingEnd>(out _))
        {
            Node key = Read(depth + 1);
            Node value = Read(depth + 1);
            if (key is not Scalar name)
                throw key.Location.Error("a key must be a plain name. Check the indentation and brackets.");
            if (name is not { Text: "<<", IsPlain: true })
            {
                own.Add(new(name.Text, name.Location, value));
                continue;
            }
            foreach (Node source in value is Sequence several ? several.Items : [value])
                merged.AddRange(
                    (source as Mapping)?.Entries ?? throw name.Location.Error("'<<' merges keys. Give it an alias of a mapping.")
                );
        }
        return Mapping.Of(location, [.. own, .. merged.ExceptBy(own.Select(entry => entry.Key), entry => entry.Key)]);
    }

    private SourceLocation LocationOf(Mark mark) =>
        NumberLines ? file.At(Math.Max(1, mark.Line), Math.Max(1, mark.Column)) : file;
}
