using System.ComponentModel;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Formats.Documents;

using Schema = System.Collections.Generic.Dictionary<string, object?>;

namespace CamPlace.Formats.Configs;

/// <summary>The JSON Schema of the config, generated from its records, for an editor's completion and checks.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ConfigSchema
{
    public static string Generate()
    {
        Schema heading = new() { ["$schema"] = "http://json-schema.org/draft-07/schema#", ["title"] = "camplace config" };
        Schema root = OfRecord(typeof(Config));
        ((Schema)root["properties"]!)["$schema"] = new Schema { ["type"] = "string" };
        return RecordWriter.ToJson(new Schema(heading.Concat(root)));
    }

    private static Schema Of(Type declared, Key key)
    {
        Type type = Nullable.GetUnderlyingType(declared) ?? declared;
        return type == typeof(double) ? OfNumber("number", key)
            : type == typeof(int) ? OfNumber("integer", key)
            : type == typeof(bool) ? new() { ["type"] = "boolean" }
            : type == typeof(string) ? new() { ["type"] = "string" }
            : type == typeof(Vec3) ? OfArray(OfNumber("number", key), 3, 3)
            : type == typeof(Interval) ? OfArray(OfNumber("number", key), 2, 2)
            : type == typeof(NumberOrName) ? Either(OfNumber("number", key), Of(typeof(string), key))
            : type.IsEnum ? new() { ["enum"] = Key.Words(type).ToArray() }
            : Key.ItemOf(type) is { } item ? OfList(Of(item, key), declared == key.Property.PropertyType ? key.Items : null)
            : Key.ValueOf(type) is { } value ? new() { ["type"] = "object", ["additionalProperties"] = Of(value, key) }
            : OfRecord(type);
    }

    private static Schema OfRecord(Type type)
    {
        object defaults = Activator.CreateInstance(type)!;
        string[] required = [.. Key.Of(type).Where(key => key.IsRequired).Select(key => key.Name)];
        Schema record = new()
        {
            ["type"] = "object",
            ["additionalProperties"] = false,
            ["required"] = required.Length > 0 ? required : null,
            ["properties"] = Key.Of(type).ToDictionary(key => key.Name, object? (key) => OfKey(key, defaults)),
        };
        if (Key.Of(type).FirstOrDefault(key => key.ReplacesRequired) is not { } replacement)
            return record;
        var replaced = new Schema(record) { ["required"] = new[] { replacement.Name } };
        return new() { ["anyOf"] = new[] { record, replaced, Of(typeof(string), replacement) } };
    }

    private static Schema OfKey(Key key, object defaults)
    {
        Schema value = Of(key.Property.PropertyType, key);
        object? preset = key.IsRequired || value.ContainsKey("properties") ? null : key.ValueIn(defaults);
        return new(new Schema { ["description"] = key.Description, ["default"] = preset }.Concat(value));
    }

    private static Schema OfNumber(string type, Key key) =>
        key.Within is not { } limits
            ? new() { ["type"] = type }
            : new()
            {
                ["type"] = type,
                [limits.ExcludeMin ? "exclusiveMinimum" : "minimum"] = limits.Min > int.MinValue ? limits.Min : null,
                [limits.ExcludeMax ? "exclusiveMaximum" : "maximum"] = limits.Max < int.MaxValue ? limits.Max : null,
            };

    private static Schema OfList(Schema item, ItemsAttribute? count) =>
        count?.Min > 1 ? OfArray(item, count.Min, count.Max) : Either(OfArray(item, count?.Min, count?.Max), item);

    private static Schema OfArray(Schema item, int? min, int? max) =>
        new()
        {
            ["type"] = "array",
            ["items"] = item,
            ["minItems"] = min,
            ["maxItems"] = max,
        };

    private static Schema Either(Schema one, Schema other) => new() { ["anyOf"] = new[] { one, other } };
}
