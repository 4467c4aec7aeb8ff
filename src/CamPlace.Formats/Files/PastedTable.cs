using System.Text.RegularExpressions;

namespace CamPlace.Formats.Files;

/// <summary>A table copied from a terminal or a web page: spaces or tabs part its columns, and text may follow it.</summary>
internal static partial class PastedTable
{
    private static readonly char[] Signs = ['%', .. UnitSet.DegreeSigns];

    /// <summary>The lines of a text that are neither empty, comments nor rules, with their cells parted by spaces.</summary>
    /// <param name="columns">The number of headings; null while the header is still sought.</param>
    public static IEnumerable<CsvRow> SplitAtSpaces(string text, int? columns)
    {
        using var lines = new StringReader(text);
        for (int number = 1; lines.ReadLine()?.Trim() is { } line; number++)
        {
            if (!line.Any(char.IsLetterOrDigit) || line is ['#', ' ' or '\t', ..])
                continue;
            string[] cells = Cells(line, columns);

            // Spaces cannot show which cell is empty, so every later number could land in the wrong column.
            string? problem = cells.Length == (columns ?? cells.Length)
                ? null
                : $"{cells.Length} cells under {columns} headings. Fill every cell, and keep two spaces between cells.";
            yield return new(number, cells, problem);
        }
    }

    /// <summary>The rows up to the text that follows the table. A row beyond that text gets a problem, so none is lost.</summary>
    /// <param name="numeric">The places of the columns that hold a number in every row of the table.</param>
    public static IEnumerable<CsvRow> WithoutTextBelow(IEnumerable<CsvRow> rows, int columns, int[] numeric)
    {
        int? end = null;
        foreach (CsvRow row in rows)
        {
            if (end is null && IsText(row, columns))
                end = row.Line;

            if (end is null)
                yield return row;
            else if (row.Cells.Count <= columns && numeric.All(i => StartsWithNumber(row.Cells.ElementAtOrDefault(i) ?? "")))
                yield return row with { Problem = $"a row after line {end}, where the table ended. Keep one unbroken table." };
        }
    }

    private static bool IsText(CsvRow row, int columns)
    {
        bool[] isNumber = [.. row.Cells.SelectMany(cell => AnyGap().Split(cell)).Select(IsNumber)];
        bool hasPair = isNumber.Zip(isNumber.Skip(1)).Any(pair => pair.First && pair.Second);
        bool isWordy = !hasPair && 2 * isNumber.Count(word => word) < isNumber.Length;
        return isWordy && row.Cells.Count != columns && row.Cells.Count(StartsWithNumber) < 2;
    }

    /// <summary>Names hold single spaces, so those part cells only around numbers, and if wider gaps leave too few.</summary>
    private static string[] Cells(string line, int? columns)
    {
        string[] cells = WideGap().Split(line);
        if (columns is null)
            return cells.Length > 1 ? cells : AnyGap().Split(line);
        return cells.Length >= columns ? cells : [.. cells.SelectMany(SplitAroundNumbers)];
    }

    private static IEnumerable<string> SplitAroundNumbers(string cell)
    {
        string[] words = AnyGap().Split(cell);
        int first = Array.FindIndex(words, IsNumber);
        int last = Array.FindLastIndex(words, IsNumber);
        bool hasNumbers = first >= 0 && last > first && words[first..last].All(IsNumber);
        if (!hasNumbers)
            return [cell];
        string[] parts = [string.Join(' ', words[..first]), .. words[first..(last + 1)], string.Join(' ', words[(last + 1)..])];
        return parts.Where(part => part != "");
    }

    private static bool IsNumber(string word) => CsvTable.Parse(word.TrimEnd(Signs)) is not null;

    private static bool StartsWithNumber(string cell) => cell.TrimStart('+', '-', '−', '–', '.') is [>= '0' and <= '9', ..];

    [GeneratedRegex(@"\s{2,}|\t")]
    private static partial Regex WideGap();

    /// <summary>A unit or a remark in brackets belongs to the word before it.</summary>
    [GeneratedRegex(@"(?>\s+)(?![(\[])")]
    private static partial Regex AnyGap();
}
