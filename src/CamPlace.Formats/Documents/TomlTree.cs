using System.Globalization;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace CamPlace.Formats.Documents;

/// <summary>Builds nodes from TOML.</summary>
internal sealed class TomlTree(SourceLocation file)
{
    public static Mapping Parse(string text, SourceLocation file)
    {
        var tree = new TomlTree(file);
        DocumentSyntax document;
        try
        {
            document = SyntaxParser.Parse(text, "", true);
        }
        catch (TomlException failure)
        {
            throw file.Error($"not valid TOML: {Printable.Message(failure.Message).TrimEnd('.')}. Check the brackets.");
        }
        if (document.Diagnostics.FirstOrDefault(message => message.Kind == DiagnosticMessageKind.Error) is { } error)
        {
            throw tree.At(error.Span)
                .Error($"not valid TOML: {Printable.Message(error.Message).TrimEnd('.')}. Check brackets, commas and quotes.");
        }

        List<Leaf> leaves = [.. document.KeyValues.Select(pair => tree.LeafOf([], pair, 0))];
        foreach ((int index, TableSyntaxBase table) in document.Tables.Index())
        {
            // The tables of an array are told apart by a number.
            string[] path = table is TableArraySyntax ? [.. PathOf(table.Name!), $"{index}"] : PathOf(table.Name!);
            leaves.Add(new(path, tree.At(table.Name!.Span), null));
            leaves.AddRange(table.Items.Select(pair => tree.LeafOf(path, pair, 0)));
        }
        return Nest(file.At(1, 1), leaves, 0);
    }

    private static Mapping Nest(SourceLocation location, IEnumerable<Leaf> leaves, int level)
    {
        if (level == Node.MaxDepth)
            throw Node.TooDeep(location);
        List<Entry> entries = [];
        foreach (IGrouping<string, Leaf> key in leaves.Where(leaf => leaf.Path.Length > level).GroupBy(leaf => leaf.Path[level]))
        {
            Leaf first = key.First();
            Node? value = first.Path.Length == level + 1 ? first.Value : null;
            entries.Add(new(key.Key, first.Location, value ?? Nest(first.Location, key, level + 1)));
        }
        return new(location, entries);
    }

    private static string[] PathOf(KeySyntax key) => [NameOf(key.Key), .. key.DotKeys.Select(part => NameOf(part.Key))];

    private static string NameOf(BareKeyOrStringValueSyntax? key) =>
        (key is BareKeySyntax bare ? bare.Key?.Text : (key as StringValueSyntax)?.Value) ?? "";

    private Leaf LeafOf(string[] table, KeyValueSyntax pair, int depth) =>
        new([.. table, .. PathOf(pair.Key!)], At(pair.Key!.Span), Read(pair.Value!, depth));

    private Node Read(ValueSyntax value, int depth)
    {
        SourceLocation location = At(value.Span);
        return value switch
        {
            _ when depth == Node.MaxDepth => throw Node.TooDeep(location),
            ArraySyntax array => new Sequence(location, [.. array.Items.Select(item => Read(item.Value!, depth + 1))]),
            InlineTableSyntax table => Nest(location, [.. table.Items.Select(item => LeafOf([], item.KeyValue!, depth + 1))], 0),
            StringValueSyntax text => new Scalar(location, text.Value ?? "", IsPlain: false),
            IntegerValueSyntax whole => new Scalar(location, whole.Value.ToString(CultureInfo.InvariantCulture), IsPlain: true),
            FloatValueSyntax real => new Scalar(location, real.Value.ToString("R", CultureInfo.InvariantCulture), IsPlain: true),
            BooleanValueSyntax flag => new Scalar(location, flag.Value ? "true" : "false", IsPlain: true),
            _ => new Scalar(location, value.ToString().Trim(), IsPlain: true),
        };
    }

    private SourceLocation At(SourceSpan span) => file.At(span.Start.Line + 1, span.Start.Column + 1);

    /// <summary>A value under its full dotted key. A table's header has no value.</summary>
    private sealed record Leaf(string[] Path, SourceLocation Location, Node? Value);
}
