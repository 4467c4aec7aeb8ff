using System.Collections;
using System.ComponentModel;
using System.Text;
using CamPlace.Core.Configuration;
using CamPlace.Formats.Documents;

namespace CamPlace.Formats.Starters;

/// <summary>Writes a config as YAML for a person to edit, with each key's description above it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class CommentedYaml
{
    private const int Columns = 110;

    private readonly StringBuilder text = new();
    private readonly HashSet<string> described = [];
    private readonly string folder;
    private readonly IReadOnlyDictionary<string, IReadOnlyList<string>> notes;

    private CommentedYaml(string folder, IReadOnlyDictionary<string, IReadOnlyList<string>> notes)
    {
        this.folder = folder;
        this.notes = notes;
    }

    /// <param name="folder">Where the file will be, which its paths are relative to.</param>
    /// <param name="notes">Comment lines for the end of each top-level section, by its key. Those under "" head the file.</param>
    public static string Write(Config config, string folder, IReadOnlyDictionary<string, IReadOnlyList<string>> notes)
    {
        var yaml = new CommentedYaml(folder, notes);
        yaml.WriteNotes("", "");
        foreach (Key key in Key.Of(typeof(Config)))
        {
            yaml.text.Append('\n');
            yaml.WriteKey(key, key.Property.GetValue(config), "", "");
            yaml.WriteNotes(key.Name, "  ");
        }
        return yaml.text.ToString();
    }

    private static bool IsRecord(object? value) =>
        value is not (null or ValueType or string or IEnumerable or NumberOrName) && Key.Of(value.GetType()).Count > 0;

    /// <param name="prefix">What starts the key's own line: the indent, or the dash of a list item.</param>
    private void WriteKey(Key key, object? value, string indent, string prefix)
    {
        if (described.Add($"{key.Property.DeclaringType}.{key.Name}"))
            WriteComment(key.Description, prefix.Contains('-') ? indent[2..] : indent);

        text.Append($"{prefix}{key.Name}:");
        if (IsRecord(value))
        {
            text.Append('\n');
            WriteRecord(value!, indent + "  ", indent + "  ");
        }
        else if (value is IEnumerable list && list.Cast<object>().ToArray() is [var first, ..] items && IsRecord(first))
        {
            text.Append('\n');
            foreach (object item in items)
                WriteRecord(item, indent + "    ", indent + "  - ");
        }
        else
        {
            text.Append($" {Flow(key, value!)}\n");
        }
    }

    private void WriteRecord(object record, string indent, string prefix)
    {
        foreach (Key key in Key.ToWrite(record))
        {
            if (key.ValueIn(record) is not { } value)
                continue;

            // A nested record with no key set would be read back as absent.
            if (IsRecord(value) && Key.Of(value.GetType()).All(inner => inner.Property.GetValue(value) is null))
                text.Append($"{prefix}{key.Name}: {{}}\n");
            else
                WriteKey(key, value, indent, prefix);
            prefix = indent;
        }
    }

    /// <summary>A value on one line. JSON is valid YAML.</summary>
    private string Flow(Key key, object value)
    {
        if (value is string path && key.FilePath is { } kind && !kind.Keywords.Contains(path))
            value = Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/');
        return value is Enum member
            ? Key.Word(member)
            : string.Concat(RecordWriter.ToJson(value).Split('\n').Select(line => line.Trim() + (line.EndsWith(',') ? " " : "")));
    }

    private void WriteNotes(string section, string indent)
    {
        foreach (string line in notes.GetValueOrDefault(section) ?? [])
            WriteComment(line, indent);
    }

    private void WriteComment(string comment, string indent)
    {
        // A line break in an object's name must not end the comment.
        comment = Printable.Line(comment);
        while (comment.Length > 0)
        {
            int room = Columns - indent.Length;
            int end = comment.Length > room && comment.LastIndexOf(' ', room) is > 0 and var space ? space : comment.Length;
            text.Append($"{indent}# {comment[..end]}\n");
            comment = comment[end..].TrimStart();
        }
    }
}
