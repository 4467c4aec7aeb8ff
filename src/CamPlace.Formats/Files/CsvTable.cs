using System.Text.RegularExpressions;
using CamPlace.Core;

namespace CamPlace.Formats.Files;

/// <summary>
/// A table as spreadsheets save it: with commas, semicolons, tabs or bars, decimal commas, empty rows, # comments,
/// and a title above the header. Column names match in any letter case, with spaces or hyphens for underscores.
/// </summary>
internal sealed partial class CsvTable
{
    /// <summary>About as many as a spreadsheet holds.</summary>
    public const int MaxRows = 1_000_000;

    private const long MaxBytes = 64 << 20;
    private const int MaxTitleRows = 20;

    private static readonly string[] Delimiters = [",", ";", "\t", "|"];
    private static readonly string[] SumLabels = ["total", "totals", "sum"];

    private readonly string path;
    private readonly string[] columns;
    private readonly bool hasDecimalPoints;

    // The less usual decimal mark for this delimiter, if every use of it could also be a thousands separator.
    private readonly char? ambiguousMark;

    private CsvTable(string path, string delimiter, CsvRow header, CsvRow[] rows)
    {
        this.path = path;
        Rows = rows;
        columns = [.. header.Cells.Select(Normalize)];
        if (columns.Where(name => name != "").GroupBy(name => name).FirstOrDefault(group => group.Count() > 1) is { } duplicate)
            throw Error(header, $"the column '{Printable.Excerpt(duplicate.Key)}' appears twice. Remove or rename one.");
        Array.ForEach(rows, Check);

        char unusualMark = delimiter == ";" ? '.' : ',';
        hasDecimalPoints = NumbersWith('.').Any();
        ambiguousMark = NumbersWith(unusualMark).All(Thousands().IsMatch) ? unusualMark : null;
    }

    /// <summary>The headings, in lower case with underscores.</summary>
    public IReadOnlyList<string> Columns => columns;

    public IReadOnlyList<CsvRow> Rows { get; }

    /// <param name="kind">What the file is to the user, such as "camera".</param>
    /// <param name="required">The columns that identify the header row.</param>
    public static CsvTable Read(string path, string kind, IReadOnlyList<string> required, int maxRows = MaxRows)
    {
        string text = InputFile.ReadText(path, kind, MaxBytes);
        (string delimiter, CsvRow header) = FindHeader(path, kind, text, required);
        CsvRow[] rows = [.. CsvRow.Split(text, delimiter).Where(row => row.Line > header.Line).Take(maxRows + 1)];
        return rows.Length <= maxRows
            ? new(path, delimiter, header, rows)
            : throw new InputException(
                $"{path}:{rows[^1].Line}: more than the limit of {maxRows:N0} rows for a {kind} table. Keep fewer of them."
            );
    }

    public bool Has(string column) => columns.Contains(Normalize(column));

    /// <summary>A cell's text; empty if the cell or the column is absent.</summary>
    public string Text(CsvRow row, string column) => row.Cells.ElementAtOrDefault(columns.IndexOf(Normalize(column))) ?? "";

    public double Number(CsvRow row, string column)
    {
        string text = Text(row, column);
        InputException Refusal(string problem) => Error(row, $"'{Printable.Excerpt(text)}' under '{column}' {problem}");

        if (hasDecimalPoints && text.Contains(','))
        {
            throw Refusal(
                "has a comma, but other numbers have a decimal point. Remove thousands separators and use one decimal mark."
            );
        }
        double number = Parse(text) ?? throw Refusal("is not a number. Write one such as 1.25, with no unit.");
        return ambiguousMark is { } mark && text.Contains(mark)
            ? throw Refusal($"could be {number} or {number * 1000:0}. Remove thousands separators, or write {text}0.")
            : number;
    }

    /// <summary>An error that names the file and the row's line.</summary>
    public InputException Error(CsvRow row, string problem) => new($"{path}:{row.Line}: {Printable.Message(problem)}");

    /// <summary>The finite number in a cell, with either decimal mark; null if it holds none.</summary>
    public static double? Parse(string cell) => Decimals.Parse(cell.Replace('−', '-').Replace(',', '.'));

    private static (string Delimiter, CsvRow Header) FindHeader(
        string path,
        string kind,
        string text,
        IReadOnlyList<string> required
    )
    {
        string[] wanted = [.. required.Select(Normalize)];
        string[] missing = wanted;
        foreach (string delimiter in Delimiters)
        {
            foreach (CsvRow row in CsvRow.Split(text, delimiter).Take(MaxTitleRows))
            {
                string[] absent = [.. wanted.Except(row.Cells.Select(Normalize))];
                if (absent.Length == 0)
                    return (delimiter, row);
                missing = absent.Length < missing.Length ? absent : missing;
            }
        }
        throw new InputException(
            $"{path}:1: no column named {string.Join(", ", missing)}. "
                + $"A {kind} table needs a header row with {string.Join(", ", required)}."
        );
    }

    private static string Normalize(string name) => name.Trim().ToLowerInvariant().Replace(' ', '_').Replace('-', '_');

    private void Check(CsvRow row)
    {
        if (row.Problem is { } problem)
            throw Error(row, problem);
        if (row.Cells.FirstOrDefault(cell => SumLabels.Contains(cell, StringComparer.OrdinalIgnoreCase)) is { } label)
            throw Error(row, $"'{label}' looks like a row of sums. Remove the row, or use another word.");
        if (row.Cells.Skip(columns.Length).Any(cell => cell != ""))
        {
            throw Error(
                row,
                $"{row.Cells.Count} cells under {columns.Length} headings. Write numbers with a decimal point, or quote them."
            );
        }
    }

    private IEnumerable<string> NumbersWith(char mark) =>
        Rows.SelectMany(row => row.Cells).Where(cell => cell.Contains(mark) && Parse(cell) is not null);

    [GeneratedRegex(@"^[-+−]?[1-9]\d{0,2}[.,]\d{3}$")]
    private static partial Regex Thousands();
}
