using System.Globalization;
using CamPlace.Core;
using CsvHelper;
using CsvHelper.Configuration;

namespace CamPlace.Formats.Files;

/// <summary>
/// A table as spreadsheets save it: with commas, semicolons, tabs or bars, decimal commas, empty rows, # comments,
/// and a title above the header. Column names match in any letter case, with spaces or hyphens for underscores.
/// </summary>
public sealed class CsvTable
{
    private const long MaxBytes = 64 << 20;
    private const int MaxTitleRows = 20;

    private readonly string path;
    private readonly string[] columns;

    private CsvTable(string path, Row header, Row[] rows)
    {
        (this.path, Rows) = (path, rows);
        columns = [.. header.Cells.Select(Normalize)];
        if (columns.Where(name => name != "").GroupBy(name => name).FirstOrDefault(group => group.Count() > 1) is { } twice)
            throw Error(header, $"the column '{twice.Key}' appears twice. Remove or rename one.");
        if (rows.FirstOrDefault(row => row.Cells.Where((cell, i) => cell != "" && i >= columns.Length).Any()) is { } wide)
            throw Error(
                wide,
                $"{wide.Cells.Count} cells under {columns.Length} headings. Write numbers with a decimal point, or quote them."
            );
    }

    public IReadOnlyList<Row> Rows { get; }

    /// <param name="kind">What the file is to the user, such as "camera".</param>
    /// <param name="required">The columns by which the header row is known.</param>
    public static CsvTable Read(string path, string kind, params IReadOnlyList<string> required)
    {
        string text = InputFile.ReadText(path, kind, MaxBytes);
        string[] wanted = [.. required.Select(Normalize)],
            missing = wanted;
        foreach (string delimiter in (string[])[",", ";", "\t", "|"])
        {
            foreach (Row row in Split(text, delimiter).Take(MaxTitleRows))
            {
                string[] absent = [.. wanted.Except(row.Cells.Select(Normalize))];
                if (absent.Length == 0)
                    return new(path, row, [.. Split(text, delimiter).Where(later => later.Line > row.Line)]);
                missing = absent.Length < missing.Length ? absent : missing;
            }
        }
        throw new InputException(
            $"{path}:1: no column named {string.Join(", ", missing)}. "
                + $"A {kind} table needs a header row with {string.Join(", ", required)}."
        );
    }

    /// <summary>The headings, in lower case with underscores.</summary>
    public IReadOnlyList<string> Columns => columns;

    public bool Has(string column) => columns.Contains(Normalize(column));

    /// <summary>A cell's text; empty if the cell or the column is absent.</summary>
    public string Text(Row row, string column) => row.Cells.ElementAtOrDefault(Array.IndexOf(columns, Normalize(column))) ?? "";

    public double Number(Row row, string column)
    {
        string text = Text(row, column).Replace('−', '-');
        if (text.Contains(',') && Rows.Any(other => other.Cells.Any(cell => cell.Contains('.') && IsNumber(cell, out _))))
            throw Error(
                row,
                $"'{text}' under '{column}' has a comma, but other numbers have a decimal point. "
                    + "Remove thousands separators and use one decimal mark."
            );
        return IsNumber(text.Replace(',', '.'), out double value)
            ? value
            : throw Error(row, $"'{text}' under '{column}' is not a number. Write one such as 1.25, with no unit.");
    }

    /// <summary>An error that names the file and the row's line.</summary>
    public InputException Error(Row row, string problem) => new($"{path}:{row.Line}: {problem}");

    private static bool IsNumber(string text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    // A row of data may start with # too: a spreadsheet's error such as #N/A or #REF!, or a camera called #1.
    private static bool IsComment(string[] cells) =>
        cells[0] is ['#', .. var rest]
        && (
            rest is "" or [' ' or '\t', ..]
            || rest is not ("N/A" or [.., '!' or '?']) && !cells.Any(cell => IsNumber(cell.Replace(',', '.'), out _))
        );

    private static string Normalize(string name) => name.Trim().ToLowerInvariant().Replace(' ', '_').Replace('-', '_');

    private static IEnumerable<Row> Split(string text, string delimiter)
    {
        var dialect = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter,
            TrimOptions = TrimOptions.Trim,
            BadDataFound = null,
        };
        using var parser = new CsvParser(new StringReader(text), dialect);
        while (parser.Read())
        {
            string[] cells = [.. (parser.Record ?? []).Select(cell => cell.Trim())];
            if (cells.Any(cell => cell != "") && !IsComment(cells))
                yield return new(parser.RawRow, cells);
        }
    }

    public sealed record Row(int Line, IReadOnlyList<string> Cells);
}
