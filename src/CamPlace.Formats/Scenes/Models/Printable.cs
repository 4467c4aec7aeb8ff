namespace CamPlace.Formats.Scenes.Models;

/// <summary>Text that quotes a file may be of any length, and may hold line ends and a terminal's escape codes.</summary>
internal static class Printable
{
    private const int MaxLength = 800;

    public static string Line(string text)
    {
        string brief = text.Length <= MaxLength ? text : $"{text[..(MaxLength / 2)]} ... {text[^(MaxLength / 4)..]}";
        return brief.Any(char.IsControl) ? string.Concat(brief.Select(c => char.IsControl(c) ? ' ' : c)) : brief;
    }
}
