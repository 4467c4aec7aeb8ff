using System.ComponentModel;

namespace CamPlace.Formats;

/// <summary>Makes text from a file safe to print: it may be very long, or hold line ends and terminal escape codes.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Printable
{
    private const int MessageLength = 800;
    private const int ExcerptLength = 40;

    /// <summary>The text with a space for each line end and control character.</summary>
    public static string Line(string text) =>
        text.Any(IsUnprintable) ? string.Concat(text.Select(letter => IsUnprintable(letter) ? ' ' : letter)) : text;

    /// <summary>The text with a space for each control character but \n.</summary>
    public static string Lines(string text) => string.Join('\n', text.Split('\n').Select(Line));

    /// <summary>A message as one line. A long one loses its middle, since the location comes first and the remedy last.</summary>
    internal static string Message(string text) =>
        Line(text.Length <= MessageLength ? text : $"{text[..(MessageLength / 2)]} ... {text[^(MessageLength / 4)..]}");

    /// <summary>The start of a value, to quote in a message.</summary>
    internal static string Excerpt(string text) => Line(text.Length <= ExcerptLength ? text : $"{text[..ExcerptLength]}…");

    private static bool IsUnprintable(char letter) => char.IsControl(letter) || letter is '\u2028' or '\u2029';

    /// <summary>The first names, and a count of the rest: "a, b and 3 more".</summary>
    internal static string List(IReadOnlyCollection<string> names, int shown) =>
        string.Join(", ", names.Take(shown)) + (names.Count > shown ? $" and {names.Count - shown} more" : "");
}
