using System.Globalization;
using CamPlace.Core;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;

namespace CamPlace.Formats.Documents;

/// <summary>A node as the value of a key: it converts to the key's type, within the key's limits.</summary>
internal readonly record struct Setting(Node Node, string Path, Key? Key)
{
    /// <summary>What YAML's .inf stands for at the open end of an interval. JSON has no infinity to write back.</summary>
    private const double Unlimited = 1e30;

    /// <summary>The largest magnitude of a coordinate: many times the size of the Earth in millimetres.</summary>
    private const double MaxCoordinate = 1e13;

    public InputException Error(string problem) => Node.Location.Error($"{(Path == "" ? "the file" : $"'{Path}'")} {problem}");

    public double Number()
    {
        string text = Word("a number");
        if (!IsNumber(text, out double number))
        {
            string remedy = text.Contains(',')
                ? "Write it with a decimal point and no separators."
                : "Write digits alone, with no unit.";
            throw Error($"is '{Printable.Excerpt(text)}', which is not a number. {remedy}");
        }
        if (!double.IsFinite(number))
            throw Error($"is {Printable.Excerpt(text)}. Give a finite number.");
        if (Key?.Within is { } limits && !Allows(limits, number))
            throw Error($"is {Printable.Excerpt(text)}, which is out of range. Give a number {Describe(limits)}.");
        return number;
    }

    public int WholeNumber() =>
        Number() is var number && double.IsInteger(number) && Math.Abs(number) <= int.MaxValue
            ? (int)number
            : throw Error($"is {number}. Give a whole number up to {int.MaxValue}.");

    public bool Flag() =>
        Word("true or false").ToLowerInvariant() switch
        {
            "true" or "yes" or "on" => true,
            "false" or "no" or "off" => false,
            var other => throw Error($"is '{Printable.Excerpt(other)}'. Write true or false."),
        };

    public string Text()
    {
        string text = Word("a text");
        if (Key?.FilePath is not { } file)
            return text;
        if (file.Keywords.FirstOrDefault(keyword => keyword.Equals(text, StringComparison.OrdinalIgnoreCase)) is { } keyword)
            return keyword;
        if (text == "" || text.Any(char.IsControl))
            throw Error("is not a usable path. In double quotes a backslash starts an escape: write / in its place.");

        // A config written on Windows separates folders with backslashes.
        string asWritten = System.IO.Path.GetFullPath(text, Node.Location.Folder);
        return System.IO.Path.Exists(asWritten)
            ? asWritten
            : System.IO.Path.GetFullPath(text.Replace('\\', '/'), Node.Location.Folder);
    }

    public object Choice(Type enumeration)
    {
        string[] words = [.. Key.Words(enumeration)];
        string word = Word($"one of {string.Join(", ", words)}");
        int index = Array.IndexOf(words, word.ToLowerInvariant().Replace('_', '-'));
        return index >= 0
            ? Enum.Parse(enumeration, Enum.GetNames(enumeration)[index])
            : throw Error($"cannot be '{Printable.Excerpt(word)}'. {Spelling.Remedy(word, words)}");
    }

    public NumberOrName NumberOrName() => IsNumber(Word("a number or a name"), out _) ? new(Number()) : new(Text());

    public Vec3 Point()
    {
        double[] numbers = [.. Parts(3, "[x, y, z]").Select(part => part.Number())];
        return numbers.All(number => Math.Abs(number) <= MaxCoordinate)
            ? new(numbers[0], numbers[1], numbers[2])
            : throw Error($"has a coordinate beyond the limit of {MaxCoordinate:0e0}. Check the exponent.");
    }

    public Interval Interval()
    {
        Setting[] ends = Parts(2, "[min, max]");
        bool isOpen =
            Key?.Within?.Max >= Unlimited && ends[1].Node is Scalar end && end.Text.ToLowerInvariant() is ".inf" or "inf";
        double min = ends[0].Number();
        double max = isOpen ? Unlimited : ends[1].Number();
        return min <= max ? new(min, max) : throw Error($"runs from {min} down to {max}. Write the lower number first.");
    }

    /// <summary>The limits in words, such as "from 0 to below 1".</summary>
    public static string Describe(WithinAttribute limits)
    {
        string min = $"{(limits.ExcludeMin ? "above " : "")}{limits.Min}";
        string max = $"{(limits.ExcludeMax ? "below " : "")}{limits.Max}";
        return limits.Max < int.MaxValue ? $"from {min} to {max}"
            : limits.ExcludeMin ? min
            : $"of at least {min}";
    }

    private static bool Allows(WithinAttribute limits, double number) =>
        (limits.ExcludeMin ? number > limits.Min : number >= limits.Min)
        && (limits.ExcludeMax ? number < limits.Max : number <= limits.Max);

    private static bool IsNumber(string text, out double number)
    {
        // A typeset minus comes with text pasted from a document. .inf and .nan are YAML's.
        string plain = text.Replace('−', '-').ToLowerInvariant() switch
        {
            ".inf" or "-.inf" or "inf" or "-inf" or ".nan" => "NaN",
            var other => other,
        };
        return double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out number);
    }

    private string Word(string expected) =>
        Node switch
        {
            Scalar { IsNull: true } => throw Error($"has no value. Give it {expected}, or remove it."),
            Scalar scalar => scalar.Text.Trim(),
            _ => throw Error($"is {(Node is Sequence ? "a list" : "a set of keys")}. Give it {expected}."),
        };

    private Setting[] Parts(int count, string form)
    {
        Setting whole = this;
        return Node is Sequence sequence && sequence.Items.Count == count
            ? [.. sequence.Items.Select(item => whole with { Node = item })]
            : throw Error($"needs {count} numbers. Write {form}, with decimal points.");
    }
}
