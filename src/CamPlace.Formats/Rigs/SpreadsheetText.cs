namespace CamPlace.Formats.Rigs;

/// <summary>Keeps a name in a CSV file from running as a formula, by a leading apostrophe.</summary>
internal static class SpreadsheetText
{
    public static string Quote(string text) =>
        $"\"{(NeedsMark(text) ? "'" : "")}{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    /// <summary>The name in a cell, once the CSV parser has taken off the quotes.</summary>
    public static string Unmark(string cell) => cell.StartsWith('\'') && NeedsMark(cell[1..]) ? cell[1..] : cell;

    private static bool NeedsMark(string text) => text.TrimStart() is ['=' or '+' or '-' or '@' or '\'', ..];
}
