using System.Globalization;
using CamPlace.Core;
using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Step;

/// <summary>One <c>#id=TYPE(attributes);</c>. An attribute is its text, such as <c>$</c>, <c>#12</c> or <c>(1.,0.)</c>.</summary>
internal sealed class StepEntity(StepFile file, int id, string type, int line, ReadOnlyMemory<char> attributes)
{
    public int Id => id;

    public string Type => type;

    /// <summary>The attributes with their brackets.</summary>
    public ReadOnlySpan<char> Text => attributes.Span;

    /// <summary>An attribute; $ if there are fewer.</summary>
    public string this[int index] => Attribute(index).ToString();

    /// <summary>The items of a bracketed list, or the value in a typed one such as IFCLINEINDEX((1,2)).</summary>
    public static List<string> Split(ReadOnlySpan<char> list)
    {
        var items = new List<string>();
        foreach (ReadOnlySpan<char> item in new StepList(list))
            items.Add(item.ToString());
        return items;
    }

    public bool Has(int index) => Attribute(index) is not ("$" or "*");

    public bool IsFalse(int index) => Attribute(index) is ".F.";

    public StepEntity? Optional(int index) => Attribute(index) is ['#', ..] link ? Follow(link) : null;

    public StepEntity Required(int index) => Follow(Attribute(index));

    public List<StepEntity> All(int index)
    {
        var targets = new List<StepEntity>();
        foreach (ReadOnlySpan<char> link in new StepList(Attribute(index)))
            targets.Add(Follow(link));
        return targets;
    }

    /// <summary>What a link or a list of links leads to, without the entities that the file lacks.</summary>
    public List<StepEntity> Existing(int index)
    {
        List<string> links = Attribute(index) is ['#', ..] ? [this[index]] : Split(Attribute(index));
        return [.. links.Select(link => Find(link)).OfType<StepEntity>()];
    }

    public StepEntity Follow(ReadOnlySpan<char> link) =>
        Find(link) ?? throw Error($"needs the entity '{link}', which the file lacks");

    public double Number(int index) => Number(Attribute(index));

    public double Number(int index, double otherwise) => Has(index) ? Number(index) : otherwise;

    /// <summary>A number, bare or typed as in IFCLENGTHMEASURE(2.).</summary>
    public double Number(ReadOnlySpan<char> text)
    {
        ReadOnlySpan<char> digits = text is [>= 'A', .., ')'] ? text[(text.IndexOf('(') + 1)..^1] : text;
        return
            double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && Math.Abs(value) <= SceneLimits.Coordinate
            ? value
            : throw Error($"has '{text}' where a finite number belongs");
    }

    public double[] Numbers(int index) => [.. Split(Attribute(index)).Select(text => Number(text))];

    /// <summary>The two or three coordinates of a point or a direction.</summary>
    public Vec3 Coordinates() => Vector(Attribute(0));

    /// <summary>The points of a point list.</summary>
    public Vec3[] CoordinateList()
    {
        var points = new List<Vec3>();
        foreach (ReadOnlySpan<char> item in new StepList(Attribute(0)))
            points.Add(Vector(item));
        return [.. points];
    }

    /// <summary>The items that a bracketed list of numbers names, counting from 1.</summary>
    public T[] Pick<T>(T[] items, ReadOnlySpan<char> numbers)
    {
        var picked = new List<T>();
        foreach (ReadOnlySpan<char> text in new StepList(numbers))
        {
            if (!int.TryParse(text, CultureInfo.InvariantCulture, out int number) || number < 1 || number > items.Length)
                throw Error($"uses point '{text}' of {items.Length}");
            picked.Add(items[number - 1]);
        }
        return [.. picked];
    }

    public InputException Error(string problem) => file.Error(line, $"#{id}={type} {problem}.");

    public InputException Unsupported() => Error("is not supported");

    private ReadOnlySpan<char> Attribute(int index)
    {
        foreach (ReadOnlySpan<char> item in new StepList(Text))
        {
            if (index-- == 0)
                return item;
        }
        return "$";
    }

    private StepEntity? Find(ReadOnlySpan<char> link) =>
        link is ['#', .. var digits] && int.TryParse(digits, CultureInfo.InvariantCulture, out int target)
            ? file.Find(target)
            : null;

    private Vec3 Vector(ReadOnlySpan<char> list)
    {
        Vec3 vector = default;
        int count = 0;
        foreach (ReadOnlySpan<char> item in new StepList(list))
            vector = vector.With(count++, Number(item));
        return count is 2 or 3 ? vector : throw Error("needs two or three coordinates");
    }
}
