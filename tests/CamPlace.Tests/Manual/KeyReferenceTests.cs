using System.Text;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Formats.Documents;

namespace CamPlace.Tests.Manual;

/// <summary>Generates docs/keys.md from the config's records.</summary>
public sealed class KeyReferenceTests
{
    [Fact]
    public void Reference_lists_every_key_as_the_code_describes_it()
    {
        var page = new StringBuilder(
            """
            # Config keys

            Generated from the code. [config.md](config.md) explains the syntax. Coordinates are in the scene's own axes and
            units, unless a key ends in `_m` or `_deg`. Where a key takes a list, one item alone stands for a list of one.

            """
        );
        Describe(typeof(Config), "", page, []);

        Snapshot.Matches("docs/keys.md", page.ToString());
    }

    private static void Describe(Type record, string path, StringBuilder page, Dictionary<Type, string> described)
    {
        page.Append($"\n## {(path == "" ? "Top level" : $"`{path}`")}\n\n");
        Key[] keys = [.. Key.Of(record).Where(key => !described.ContainsKey(key.Property.DeclaringType))];
        if (keys.Length < Key.Of(record).Count)
        {
            string which = record.BaseType == typeof(ZoneShapeConfig) ? "give a name and a shape" : "describe a camera";
            page.Append($"It also takes the keys of `{described[record.BaseType]}` that {which}.\n\n");
        }
        foreach (Key key in keys)
            described.TryAdd(key.Property.DeclaringType, path);

        page.Append("| key | value | meaning |\n| --- | --- | --- |\n");
        object defaults = Activator.CreateInstance(record);
        string required = keys.FirstOrDefault(key => key.ReplacesRequired) is { } other
            ? $" Required without `{other.Name}`."
            : " Required.";
        foreach (Key key in keys)
        {
            Assert.NotEqual("", key.Description);
            object preset = IsRecord(Innermost(key.Property.PropertyType)) ? null : key.ValueIn(defaults);
            string note =
                key.IsRequired ? required
                : preset is null || key.Description.Contains("efault") ? ""
                : $" Default: {RecordWriter.ToJson(preset).Trim().Replace("\"", "")}.";
            string range = key.Within is { } limits ? $", {Setting.Describe(limits)}" : "";
            string form = Form(key.Property.PropertyType, described) + range;
            page.Append($"| `{key.Name}` | {form} | {key.Description.Replace("*", "\\*")}{note} |\n");
        }

        foreach (Key key in keys)
        {
            if (Innermost(key.Property.PropertyType) is var inner && IsRecord(inner) && !described.ContainsKey(inner))
                Describe(inner, $"{path}.{key.Name}".TrimStart('.'), page, described);
        }
    }

    private static Type Innermost(Type type) =>
        (Nullable.GetUnderlyingType(type) ?? Key.ItemOf(type) ?? Key.ValueOf(type)) is { } inner ? Innermost(inner) : type;

    private static bool IsRecord(Type type) => type.IsClass && Key.Of(type).Count > 0;

    private static string Form(Type type, Dictionary<Type, string> described) =>
        Nullable.GetUnderlyingType(type) is { } value ? Form(value, described)
        : Key.ItemOf(type) is { } item ? $"list of: {Form(item, described)}"
        : Key.ValueOf(type) is { } entry ? $"names, each with: {Form(entry, described)}"
        : type.IsEnum ? string.Join(", ", Key.Words(type).Select(word => $"`{word}`"))
        : type == typeof(Vec3) ? "[x, y, z]"
        : type == typeof(Interval) ? "[min, max]"
        : type == typeof(NumberOrName) ? "name or number"
        : type == typeof(bool) ? "`true`, `false`"
        : type == typeof(int) ? "whole number"
        : type == typeof(double) ? "number"
        : type == typeof(string) ? "text"
        : described.TryGetValue(type, out string path) ? $"keys as under `{path}`"
        : "keys";
}
