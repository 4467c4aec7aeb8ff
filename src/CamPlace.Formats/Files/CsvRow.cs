using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace CamPlace.Formats.Files;

/// <param name="Line">The line on which it starts.</param>
/// <param name="Problem">Why it cannot be used as data, and the remedy. It is not an error above the header.</param>
internal sealed record CsvRow(int Line, IReadOnlyList<string> Cells, string? Problem)
{
    /// <summary>The rows of a text, without the empty ones and the comments.</summary>
    public static IEnumerable<CsvRow> Split(string text, string delimiter)
    {
        var dialect = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter,
            TrimOptions = TrimOptions.Trim,
            BadDataFound = null,
            IgnoreBlankLines = false,
        };
        using var parser = new CsvParser(new StringReader(text), dialect);
        for (int line = 1; parser.Read(); line = parser.RawRow + 1)
        {
            string[] cells = [.. (parser.Record ?? []).Select(cell => cell.Trim())];
            string written = parser.RawRecord.Trim();

            // What follows an open quote becomes one cell, so its rows would be lost.
            if (written.Contains('\n') && int.IsOddInteger(written.Count('"')))
                yield return new(line, cells, "a quote is opened in this row and never closed. Close or remove it.");
            else if (cells.Any(cell => cell != "") && !IsMarkdown(written) && !IsComment(written, cells))
                yield return new(line, cells, AmbiguousHashProblem(written, cells[0]));
        }
    }

    /// <summary>The rule under a Markdown table's header, or the fence around a block of code.</summary>
    private static bool IsMarkdown(string written) =>
        written == "```" || (written.Contains('|') && !written.AsSpan().ContainsAnyExcept("|-: "));

    // A row of data may start with # too: a spreadsheet's error, or a camera called #1.
    private static bool IsComment(string written, string[] cells) =>
        written is ['#', ' ' or '\t', ..]
        || cells[0].StartsWith('#') && !IsSpreadsheetError(cells[0]) && cells.All(cell => CsvTable.Parse(cell) is null);

    private static string? AmbiguousHashProblem(string written, string first) =>
        written is ['#', var next, ..] && char.IsLetter(next) && !IsSpreadsheetError(first)
            ? $"'{Printable.Excerpt(first)}' could be a name or a comment. Put the name in quotes, or a space after the #."
            : null;

    private static bool IsSpreadsheetError(string cell) => cell is "#N/A" or ['#', >= 'A' and <= 'Z', .., '!' or '?'];
}
