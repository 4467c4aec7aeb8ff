using System.Collections.Concurrent;
using System.ComponentModel;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;

namespace CamPlace.Formats.Documents;

/// <summary>A property of a record, as a key of a document.</summary>
internal sealed class Key(PropertyInfo property)
{
    private static readonly ConcurrentDictionary<Type, Key[]> Cache = new();

    public string Name { get; } = JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name);

    public PropertyInfo Property => property;

    public bool IsRequired => property.IsDefined(typeof(RequiredMemberAttribute));

    public bool ReplacesRequired => property.IsDefined(typeof(ReplacesRequiredAttribute));

    public string Description => property.GetCustomAttribute<DescriptionAttribute>()?.Description ?? "";

    public WithinAttribute? Within => property.GetCustomAttribute<WithinAttribute>();

    public ItemsAttribute? Items => property.GetCustomAttribute<ItemsAttribute>();

    public FilePathAttribute? FilePath => property.GetCustomAttribute<FilePathAttribute>();

    /// <summary>Its value in a record; null if it is not given, which a point that is not nullable shows by NaN.</summary>
    public object? ValueIn(object record) => property.GetValue(record) is var value and not Vec3 { X: double.NaN } ? value : null;

    /// <summary>The keys of a record in the order of its source, those of its base first.</summary>
    public static IReadOnlyList<Key> Of(Type record) =>
        Cache.GetOrAdd(record, type =>
            [
                .. type.GetProperties()
                    .Where(property => property.SetMethod is { IsPublic: true })
                    .OrderBy(property => property.DeclaringType == type)
                    .ThenBy(property => property.MetadataToken)
                    .Select(property => new Key(property)),
            ]
        );

    /// <summary>The keys of a record, without the required ones if it has a key that replaces them.</summary>
    public static IReadOnlyList<Key> ToWrite(object record)
    {
        IReadOnlyList<Key> keys = Of(record.GetType());
        bool isReplaced = keys.Any(key => key.ReplacesRequired && key.Property.GetValue(record) is not null);
        return isReplaced ? [.. keys.Where(key => !key.IsRequired)] : keys;
    }

    /// <summary>How a member of an enum is written.</summary>
    public static string Word(object member) => JsonNamingPolicy.KebabCaseLower.ConvertName(member.ToString() ?? "");

    public static IEnumerable<string> Words(Type enumeration) => Enum.GetNames(enumeration).Select(Word);

    /// <summary>The type of a list's items; null for any other type.</summary>
    public static Type? ItemOf(Type type) => Argument(type, typeof(IReadOnlyList<>));

    /// <summary>The type of a dictionary's values; null for any other type.</summary>
    public static Type? ValueOf(Type type) => Argument(type, typeof(IReadOnlyDictionary<,>));

    private static Type? Argument(Type type, Type generic) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == generic ? type.GenericTypeArguments[^1] : null;
}
