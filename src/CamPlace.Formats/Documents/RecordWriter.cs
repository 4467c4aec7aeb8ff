using System.Collections;
using System.ComponentModel;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;

namespace CamPlace.Formats.Documents;

/// <summary>
/// Writes records as JSON that the binder reads back: keys in snake case, no nulls, lists of numbers on one line.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class RecordWriter
{
    /// <param name="value">A record or an anonymous object, a dictionary with string keys, a list, or a single value.</param>
    public static string ToJson(object value) => ToJson(value, fileNamesOnly: false);

    /// <param name="fileNamesOnly">Whether paths lose their folders.</param>
    internal static string ToJson(object value, bool fileNamesOnly)
    {
        using var stream = new MemoryStream();
        var options = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using (var json = new Utf8JsonWriter(stream, options))
            Write(json, value, fileNamesOnly);
        return Encoding.UTF8.GetString(stream.ToArray()) + "\n";
    }

    private static void Write(Utf8JsonWriter json, object? value, bool fileNamesOnly)
    {
        switch (value)
        {
            case null:
                json.WriteNullValue();
                break;
            case string text:
                json.WriteStringValue(text);
                break;
            case bool flag:
                json.WriteBooleanValue(flag);
                break;
            case Enum member:
                json.WriteStringValue(Key.Word(member));
                break;
            case NumberOrName either:
                Write(json, either.Name ?? (object?)either.Number, fileNamesOnly);
                break;
            case IDictionary dictionary:
                WriteObject(json, dictionary.Keys.Cast<string>().Select(name => (name, dictionary[name])), fileNamesOnly);
                break;
            case var _ when OneLine(value) is { } line:
                json.WriteRawValue(line);
                break;
            case IEnumerable items:
                json.WriteStartArray();
                foreach (object? item in items)
                    Write(json, item, fileNamesOnly);
                json.WriteEndArray();
                break;
            default:
                WriteObject(json, Members(value, fileNamesOnly), fileNamesOnly);
                break;
        }
    }

    private static IEnumerable<(string Name, object? Value)> Members(object record, bool fileNamesOnly)
    {
        // A record's keys are the properties that can be set. An anonymous object has none, so all its properties are used.
        IEnumerable<Key> keys = Key.ToWrite(record) is { Count: > 0 } settable
            ? settable
            : record.GetType().GetProperties().Select(property => new Key(property));
        return keys.Select(key =>
            (
                key.Name,
                key.ValueIn(record) switch
                {
                    string path when fileNamesOnly && key.FilePath is not null => Path.GetFileName(path),
                    var value => value,
                }
            )
        );
    }

    private static void WriteObject(Utf8JsonWriter json, IEnumerable<(string Name, object? Value)> members, bool fileNamesOnly)
    {
        json.WriteStartObject();
        foreach ((string name, object? value) in members.Where(member => member.Value is not null))
        {
            json.WritePropertyName(name);
            Write(json, value, fileNamesOnly);
        }
        json.WriteEndObject();
    }

    /// <summary>The JSON of a number, or of lists of numbers; null for anything else.</summary>
    private static string? OneLine(object? value) =>
        value switch
        {
            int or long => FormattableString.Invariant($"{value}"),
            double number => double.IsFinite(number) ? FormattableString.Invariant($"{number + 0.0:R}") : "null",
            Vec3 point => OneLine(new[] { point.X, point.Y, point.Z }),
            Interval interval => OneLine(new[] { interval.Min, interval.Max }),
            IEnumerable items
            and not (string or IDictionary)
                when items.Cast<object?>().Select(OneLine).ToArray() is var parts && !parts.Contains(null) =>
                $"[{string.Join(", ", parts)}]",
            _ => null,
        };
}
