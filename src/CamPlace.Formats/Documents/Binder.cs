using System.Collections;
using CamPlace.Core;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;

namespace CamPlace.Formats.Documents;

/// <summary>
/// Fills records from nodes. It refuses any key or value that it cannot use, and remembers where each key was set.
/// </summary>
internal sealed class Binder
{
    private readonly Dictionary<string, SourceLocation> locations = [];
    private (Type Type, string Path) root = (typeof(object), "");

    /// <summary>The location of each key that was set, by its path.</summary>
    public IReadOnlyDictionary<string, SourceLocation> Locations => locations;

    /// <param name="path">The path of the node in its document, for messages.</param>
    public T Bind<T>(Node node, string path = "")
    {
        root = (typeof(T), path);
        return (T)Bind(new(node, path, null), typeof(T));
    }

    private object Bind(Setting setting, Type declared)
    {
        Type type = Nullable.GetUnderlyingType(declared) ?? declared;
        return type == typeof(double) ? setting.Number()
            : type == typeof(int) ? setting.WholeNumber()
            : type == typeof(bool) ? setting.Flag()
            : type == typeof(string) ? setting.Text()
            : type == typeof(Vec3) ? setting.Point()
            : type == typeof(Interval) ? setting.Interval()
            : type == typeof(NumberOrName) ? setting.NumberOrName()
            : type.IsEnum ? setting.Choice(type)
            : Key.ItemOf(type) is { } item ? BindList(setting, item)
            : Key.ValueOf(type) is { } value ? BindDictionary(setting, value)
            : BindRecord(setting, type);
    }

    private Array BindList(Setting setting, Type item)
    {
        IReadOnlyList<Node> nodes =
            setting.Node is Sequence sequence && !IsOneTuple(sequence, item) ? sequence.Items : [setting.Node];
        bool isInnerList = setting.Path.EndsWith(']');
        if (!isInnerList && setting.Key?.Items is { } limits && (nodes.Count < limits.Min || nodes.Count > limits.Max))
            throw setting.Error(WrongLength(setting.Key.Name, nodes.Count, limits));

        var list = Array.CreateInstance(item, nodes.Count);
        for (int i = 0; i < nodes.Count; i++)
        {
            locations[$"{setting.Path}[{i}]"] = nodes[i].Location;
            list.SetValue(Bind(new(nodes[i], $"{setting.Path}[{i}]", setting.Key), item), i);
        }
        return list;
    }

    private static string WrongLength(string key, int count, ItemsAttribute limits)
    {
        // A short list with a fixed form, such as a size in pixels, has no limit to speak of.
        const int LongestTuple = 8;
        string entries = key.EndsWith('s') ? key.Replace('_', ' ') : "entries";
        if (count > limits.Max && limits.Max > LongestTuple)
            return $"has {count:#,0} entries, more than the limit of {limits.Max:#,0} {entries}. Merge some, or leave some out.";

        string needed =
            limits.Min == limits.Max ? $"{limits.Min}"
            : limits.Max == int.MaxValue ? $"at least {limits.Min}"
            : $"{limits.Min} to {limits.Max}";
        string remedy = count > limits.Max
            ? "Remove the others, and write numbers with a decimal point."
            : "Write them in brackets, with commas between.";
        return $"needs {needed} values, but has {count}. {remedy}";
    }

    /// <summary>Whether a list of numbers is one point or interval, written in place of a list of them.</summary>
    private static bool IsOneTuple(Sequence sequence, Type item) =>
        (item == typeof(Vec3) || item == typeof(Interval)) && sequence.Items is [Scalar, ..];

    private IDictionary BindDictionary(Setting setting, Type value)
    {
        var dictionary = (IDictionary)Activator.CreateInstance(typeof(Dictionary<,>).MakeGenericType(typeof(string), value))!;
        Mapping mapping = setting.Node as Mapping ?? throw setting.Error("needs names with values. Write {name: value}.");
        foreach (Entry entry in mapping.Entries)
        {
            locations[$"{setting.Path}.{entry.Key}"] = entry.Location;
            dictionary[entry.Key] = Bind(new(entry.Value, $"{setting.Path}.{entry.Key}", setting.Key), value);
        }
        return dictionary;
    }

    private object BindRecord(Setting setting, Type type)
    {
        IReadOnlyList<Key> keys = Key.Of(type);
        IReadOnlyList<Entry> entries = setting.Node switch
        {
            Mapping mapping => mapping.Entries,
            Scalar { IsNull: true } => [],
            Scalar text when keys.FirstOrDefault(key => key.ReplacesRequired) is { } key => [new(key.Name, text.Location, text)],
            Scalar { Location.Line: 0 } text when !text.Text.Contains(':') => throw setting.Error(
                $"needs keys with values. Name one, as in {setting.Path}.{keys[0].Name}=…"
            ),
            _ => throw setting.Error($"needs keys with values, such as '{keys[0].Name}: …'. Put a space after each colon."),
        };

        object record = Activator.CreateInstance(type)!;
        Dictionary<Key, Entry> given = [];
        foreach (Entry entry in entries.Where(entry => entry.Key != "$schema"))
        {
            Key key = keys.FirstOrDefault(key => entry.Is(key.Name)) ?? throw Unknown(entry, setting.Path, keys);
            if (!given.TryAdd(key, entry))
                throw entry.DuplicateError(given[key]);

            // An explicit null asks for the default. A value left out is more likely a mistake, which binding reports.
            if (entry.Value is Scalar { IsNull: true, Text: not "" } && !key.IsRequired)
                continue;
            string path = setting.Path == "" ? key.Name : $"{setting.Path}.{key.Name}";
            locations[path] = entry.Location;
            key.Property.SetValue(record, Bind(new(entry.Value, path, key), key.Property.PropertyType));
        }

        if (keys.FirstOrDefault(key => key.ReplacesRequired && key.Property.GetValue(record) is not null) is { } replacement)
        {
            return given.Keys.FirstOrDefault(key => key.IsRequired) is { } replaced
                ? throw setting.Error($"has both '{replacement.Name}' and '{replaced.Name}'. Keep one.")
                : record;
        }
        return keys.FirstOrDefault(key => key.IsRequired && !given.ContainsKey(key)) is { } missing
            ? throw setting.Error($"lacks the key '{missing.Name}'. Add it.")
            : record;
    }

    private InputException Unknown(Entry entry, string parent, IReadOnlyList<Key> keys)
    {
        string remedy =
            entry.Key.Contains(':') ? "Put a space after the colon."
            : double.TryParse(entry.Key, out _) ? "Write numbers with a decimal point, not a comma."
            : new KeySearch(root.Type, root.Path).Remedy(entry, parent, [.. keys.Select(key => key.Name)]);
        return entry.Location.Error(
            $"unknown key '{Printable.Excerpt(entry.Key)}'{(parent == "" ? "" : $" under '{parent}'")}. {remedy}"
        );
    }
}
