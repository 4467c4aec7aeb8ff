using System.Collections;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;

namespace CamPlace.Formats.Documents;

/// <summary>Writes records as JSON that the binder reads back: keys in snake case, no nulls, lists of numbers on one line.</summary>
public static class RecordWriter
{
    /// <param name="value">A record or an anonymous object, a dictionary with string keys, a list, or a single value.</param>
    public static string ToJson(object value)
    {
        using var stream = new MemoryStream();
        var options = new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var json = new Utf8JsonWriter(stream, options))
            Write(json, value);
        return Encoding.UTF8.GetString(stream.ToArray()) + "\n";
    }

    private static void Write(Utf8JsonWriter json, object? value)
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
                Write(json, either.Name ?? (object?)either.Number);
                break;
            case IDictionary dictionary:
                WriteObject(json, dictionary.Keys.Cast<string>().Select(name => (name, dictionary[name])));
                break;
            case var _ when OneLine(value) is { } line:
                json.WriteRawValue(line);
                break;
            case IEnumerable items:
                json.WriteStartArray();
                foreach (object? item in items)
                    Write(json, item);
                json.WriteEndArray();
                break;
            default:
                // A config record may have properties that are no keys; other objects have no setters at all.
                IReadOnlyList<Key> keys = Key.Of(value.GetType()) is { Count: > 0 } settable ? settable : [.. value.GetType().GetProperties().Select(property => new Key(property))];
                WriteObject(json, keys.Select(key => (key.Name, key.Property.GetValue(value))));
                break;
        }
    }

    private static void WriteObject(Utf8JsonWriter json, IEnumerable<(string Name, object? Value)> members)
    {
        json.WriteStartObject();
        foreach ((string name, object? value) in members.Where(member => member.Value is not null))
        {
            json.WritePropertyName(name);
            Write(json, value);
        }
        json.WriteEndObject();
    }

    /// <summary>The JSON of a number, or of lists of numbers; null for anything else.</summary>
    private static string? OneLine(object? value) => value switch
    {
        int or long => FormattableString.Invariant($"{value}"),
        double number => double.IsFinite(number) ? FormattableString.Invariant($"{number + 0.0:R}") : "null",
        Vec3 point => OneLine(new[] { point.X, point.Y, point.Z }),
        Interval interval => OneLine(new[] { interval.Min, interval.Max }),
        IEnumerable items and not (string or IDictionary) when items.Cast<object?>().Select(OneLine).ToArray() is var parts && !parts.Contains(null) =>
            $"[{string.Join(", ", parts)}]",
        _ => null,
    };
}
