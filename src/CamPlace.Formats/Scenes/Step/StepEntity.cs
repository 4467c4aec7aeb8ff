using System.Globalization;
using CamPlace.Core;
using CamPlace.Core.Geometry;
using CamPlace.Formats.Files;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Step;

/// <summary>One <c>#id=TYPE(attributes);</c>. An attribute is its text, such as <c>$</c>, <c>#12</c> or <c>(1.,0.)</c>.</summary>
internal sealed class StepEntity(StepFile file, int id, string type, int offset, ReadOnlyMemory<char> attributes)
{
    public int Id => id;

    public string Type => type;

    public string Location => $"{file.Path}: #{id}";

    /// <summary>The attributes with their brackets.</summary>
    public ReadOnlySpan<char> Text => attributes.Span;

    public List<string> Attributes => Split(Text);

    /// <summary>An attribute; $ if there are fewer.</summary>
    public string this[int index] => Attributes.ElementAtOrDefault(index) ?? "$";

    /// <summary>The items of a bracketed list, or the value in a typed one such as IFCLINEINDEX((1,2)).</summary>
    public static List<string> Split(ReadOnlySpan<char> list)
    {
        var items = new List<string>();
        bool quoted = false;
        int start = 0;
        int depth = 0;
        for (int at = 0; at < list.Length; at++)
        {
            quoted ^= list[at] == '\'';
            if (quoted)
                continue;
            if (list[at] == '(' && depth++ == 0)
            {
                start = at + 1;
            }
            else if ((list[at] == ')' && --depth == 0) || (list[at] == ',' && depth == 1))
            {
                if (list[start..at].Trim() is { IsEmpty: false } item)
                    items.Add(item.ToString());
                start = at + 1;
            }
        }
        return items;
    }

    public StepEntity? Optional(int index) => this[index] is ['#', ..] link ? Follow(link) : null;

    public StepEntity Required(int index) => Follow(this[index]);

    public IEnumerable<StepEntity> All(int index) => Split(this[index]).Select(Follow);

    public StepEntity Follow(string link) =>
        (
            link is ['#', ..] && int.TryParse(link.AsSpan(1), CultureInfo.InvariantCulture, out int target)
                ? file.Find(target)
                : null
        ) ?? throw Error($"needs the entity '{link}', which the file lacks");

    public double Number(string text) =>
        Decimals.Parse(text) is { } value && Math.Abs(value) <= SceneLimits.Coordinate
            ? value
            : throw Error($"has '{text}' where a finite number belongs");

    /// <summary>Two or three numbers in brackets.</summary>
    public Vec3 Vector(string list) =>
        Split(list) switch
        {
            [var x, var y] => new(Number(x), Number(y), 0),
            [var x, var y, var z] => new(Number(x), Number(y), Number(z)),
            _ => throw Error("needs two or three coordinates"),
        };

    /// <summary>The point or direction that an attribute links to.</summary>
    public Vec3 VectorAt(int index, Vec3 otherwise) => Optional(index) is { } target ? target.Vector(target[0]) : otherwise;

    /// <summary>The items that a bracketed list of numbers names, counting from 1.</summary>
    public IEnumerable<T> Pick<T>(T[] items, string numbers) =>
        Split(numbers)
            .Select(text =>
                int.TryParse(text, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= items.Length
                    ? items[number - 1]
                    : throw Error($"uses point '{text}' of {items.Length}")
            );

    public InputException Error(string problem) => file.Error(offset, $"#{id}={type} {problem}. {Remedies.Export}");
}
