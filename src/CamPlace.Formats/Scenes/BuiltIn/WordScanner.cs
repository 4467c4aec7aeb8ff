using System.Globalization;
using System.Text;
using CamPlace.Core;
using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.BuiltIn;

/// <summary>Reads UTF-8 text line by line and word by word, without allocating, and knows the line for an error.</summary>
internal sealed class WordScanner(string path, ReadOnlyMemory<byte> text)
{
    private int position;
    private int lineEnd;
    private int nextLine;
    private bool sawDecimalPoint;
    private bool sawDecimalComma;

    public int Line { get; private set; }

    public string Location => $"{path}:{Math.Max(1, Line)}";

    /// <summary>Whether a backslash at the end of a line continues it, as in OBJ.</summary>
    public bool JoinsLines { get; init; }

    /// <summary>The offset of the first byte after the current line and its line end.</summary>
    public int NextLineOffset => nextLine;

    public bool NextLine()
    {
        ReadOnlySpan<byte> all = text.Span;
        if (nextLine >= all.Length)
            return false;

        position = nextLine;
        int length = all[position..].IndexOfAny((byte)'\n', (byte)'\r');
        lineEnd = length < 0 ? all.Length : position + length;
        nextLine = Math.Min(all.Length, lineEnd + (all[lineEnd..] is [(byte)'\r', (byte)'\n', ..] ? 2 : 1));
        Line++;
        return true;
    }

    /// <summary>The next word of the line. Empty at its end, and at a # comment.</summary>
    public ReadOnlySpan<byte> Word()
    {
        ReadOnlySpan<byte> all = text.Span;
        do
        {
            while (position < lineEnd && IsBlank(all[position]))
                position++;
            int start = position;
            if (position < lineEnd && all[position] == '#')
                return default;
            while (position < lineEnd && !IsBlank(all[position]))
                position++;

            ReadOnlySpan<byte> word = all[start..position];
            if (!JoinsLines || word is not [.., (byte)'\\'] || !all[position..lineEnd].Trim(" \t"u8).IsEmpty)
                return word;
            if (word.Length > 1)
                return all[start..--position];
        } while (NextLine());
        return default;
    }

    /// <summary>The next word, on this line or a later one. Empty at the end of the text.</summary>
    public ReadOnlySpan<byte> WordOfAnyLine()
    {
        ReadOnlySpan<byte> word = Word();
        while (word.IsEmpty && NextLine())
            word = Word();
        return word;
    }

    /// <summary>What is left of the line.</summary>
    public string Rest()
    {
        string rest = Encoding.UTF8.GetString(text.Span[position..lineEnd]).Trim();
        position = lineEnd;
        return rest;
    }

    public Vec3 Point() => new(Coordinate(Word()), Coordinate(Word()), Coordinate(Word()));

    public double Coordinate(ReadOnlySpan<byte> word)
    {
        double value = Number(word);
        return Math.Abs(value) <= SceneLimits.Coordinate ? value : throw Error(SceneLimits.BadCoordinate);
    }

    /// <summary>A number with a decimal point or, from an exporter in a locale such as German, a decimal comma.</summary>
    public double Number(ReadOnlySpan<byte> word)
    {
        if (word.IsEmpty)
            throw Error($"a number is missing. {Remedies.CutShort}");

        if (double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
            sawDecimalPoint = sawDecimalPoint || word.Contains((byte)'.');
        else
            value = UnusualNumber(word);

        return sawDecimalPoint && sawDecimalComma
            ? throw Error($"{Quote(word)} mixes decimal points and commas in one file. Use one, with no thousands separators.")
            : value;
    }

    public InputException Error(string problem) => new($"{Location}: {problem}");

    public static string Quote(ReadOnlySpan<byte> word) => $"'{Encoding.UTF8.GetString(word[..Math.Min(word.Length, 40)])}'";

    private double UnusualNumber(ReadOnlySpan<byte> word)
    {
        // C libraries write non-finite values as inf, -nan(ind), 1.#QNAN and the like.
        string spelled = Encoding.UTF8.GetString(word).Replace(',', '.').ToLowerInvariant();
        if (spelled.TrimStart('-', '+') is ['i', 'n', 'f', ..] or ['n', 'a', 'n', ..] or ['1', '.', '#', ..])
            return double.NaN;

        sawDecimalComma = double.TryParse(spelled, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return sawDecimalComma ? value : throw Error($"{Quote(word)} is not a number. {Remedies.Correct}");
    }

    // 0x1A is the end-of-file mark of DOS.
    private static bool IsBlank(byte character) => character is (byte)' ' or (byte)'\t' or (byte)'\f' or 0x1A;
}
