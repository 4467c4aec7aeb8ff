using System.Text.RegularExpressions;
using CamPlace.Core;

namespace CamPlace.Formats.Files;

/// <summary>
/// A table as spreadsheets save it or people paste it: with commas, semicolons, tabs, bars or spaces, decimal commas, units,
/// empty rows, # comments, and text above the header.
/// </summary>
internal sealed partial class CsvTable
{
    /// <summary>About as many as a spreadsheet holds.</summary>
    public const int MaxRows = 1_000_000;

    private const long MaxBytes = 64 << 20;
    private const int MaxTitleRows = 1000;
    private const string Tab = "\t";
    private const string Spaces = " ";

    private static readonly string[] Delimiters = [",", ";", Tab, "|", Spaces];
    private static readonly string[] SumLabels = ["total", "totals", "sum"];

    private readonly string path;
    private readonly bool hasDecimalPoints;

    // The less usual decimal mark for this delimiter, if every use of it could also be a thousands separator.
    private readonly char? ambiguousMark;

    private CsvTable(string path, string delimiter, TableHeader header, CsvRow[] rows)
    {
        this.path = path;
        Rows = rows;
        Header = header;
        header.CheckIsDistinct();
        Array.ForEach(rows, Check);

        // To a spreadsheet 50.5° is text, so it keeps its point where the plain numbers get commas.
        hasDecimalPoints = CellsWith('.').Any(cell => Parse(cell) is not null);
        char unusualMark = delimiter == ";" && NumbersWith('.').All(Thousands().IsMatch) ? '.' : ',';
        ambiguousMark = NumbersWith(unusualMark).All(Thousands().IsMatch) ? unusualMark : null;
    }

    public TableHeader Header { get; }

    public IReadOnlyList<CsvRow> Rows { get; }

    /// <param name="kind">What the file is to the user, such as "camera".</param>
    /// <param name="required">The columns that identify the header row.</param>
    public static CsvTable Read(string path, string kind, IReadOnlyList<Column> required, int maxRows = MaxRows)
    {
        string text = InputFile.ReadText(path, kind, MaxBytes);
        (string delimiter, TableHeader header) = FindHeader(path, kind, text, required);
        int columns = header.Row.Cells.Count;
        IEnumerable<CsvRow> below = Split(text, delimiter, columns).Where(row => row.Line > header.Row.Line);
        if (delimiter is Tab or Spaces)
            below = PastedTable.WithoutTextBelow(below, columns, [.. required.Select(column => header.Find(column)!.Index)]);
        CsvRow[] rows = [.. below.Take(maxRows + 1)];
        return rows.Length <= maxRows
            ? new(path, delimiter, header, rows)
            : throw new InputException(
                $"{path}:{rows[^1].Line}: more than the limit of {maxRows:N0} rows for a {kind} table. Keep fewer of them."
            );
    }

    public bool Has(Column column) => Header.Find(column) is not null;

    /// <summary>A cell's text; empty if the cell or the column is absent.</summary>
    public string Text(CsvRow row, Column column) => row.Cells.ElementAtOrDefault(Header.Find(column)?.Index ?? -1) ?? "";

    /// <summary>A cell's number, converted from any unit that it or its heading states to the column's usual one.</summary>
    public double Number(CsvRow row, Column column)
    {
        Heading? heading = Header.Find(column);
        string cell = Text(row, column);
        InputException Refusal(string problem) =>
            Error(row, $"'{Printable.Excerpt(cell)}' under '{heading?.Text ?? column.Name}' {problem}");

        if (cell == "")
            throw Error(row, $"the cell under '{heading?.Text ?? column.Name}' is empty. Give it a number.");
        (string text, double? unitSize) = SplitOffUnit(cell, column.Units);
        if (text == "")
            throw Refusal("is a unit alone. State it in the heading, as in 'x (mm)', and remove this row.");
        if (unitSize is not null && unitSize != (heading?.UnitSize ?? unitSize))
            throw Refusal("is in another unit than its heading. Use one unit for both.");
        if (hasDecimalPoints && text.Contains(','))
        {
            throw Refusal(
                "has a comma, but other numbers have a decimal point. Remove thousands separators and use one decimal mark."
            );
        }
        double number = Parse(text) ?? throw Refusal("is not a number. Write one such as 1.25.");
        return ambiguousMark is { } mark && text.Contains(mark) && Thousands().IsMatch(text)
            ? throw Refusal($"could be {number} or {number * 1000:0}. Remove thousands separators, or write {text}0.")
            : number * (unitSize ?? heading?.UnitSize ?? 1);
    }

    /// <summary>An error that names the file and the row's line.</summary>
    public InputException Error(CsvRow row, string problem) => new($"{path}:{row.Line}: {Printable.Message(problem)}");

    /// <summary>The finite number in a cell, with either decimal mark; null if it holds none.</summary>
    public static double? Parse(string cell) => Decimals.Parse(cell.Replace('−', '-').Replace('–', '-').Replace(',', '.'));

    private static (string Delimiter, TableHeader Header) FindHeader(
        string path,
        string kind,
        string text,
        IReadOnlyList<Column> required
    )
    {
        var likeliest = new TableHeader(path, new(1, [], null));
        int fewestMissing = required.Count;
        foreach (string delimiter in Delimiters)
        {
            foreach (CsvRow row in Split(text, delimiter, columns: null).Take(MaxTitleRows))
            {
                var header = new TableHeader(path, row);
                int missing = header.Missing(required).Length;
                if (missing == 0)
                    return (delimiter, header);
                if (missing < fewestMissing)
                {
                    likeliest = header;
                    fewestMissing = missing;
                }
            }
        }
        throw likeliest.Incomplete(kind, required);
    }

    private static IEnumerable<CsvRow> Split(string text, string delimiter, int? columns) =>
        delimiter == Spaces ? PastedTable.SplitAtSpaces(text, columns) : CsvRow.Split(text, delimiter);

    private static (string Number, double? UnitSize) SplitOffUnit(string cell, UnitSet? units)
    {
        int end = cell.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        return end < cell.Length && units is not null && units.Sizes.TryGetValue(cell[end..].Trim(), out double size)
            ? (cell[..end], size)
            : (cell, null);
    }

    private void Check(CsvRow row)
    {
        if (row.Problem is { } problem)
            throw Error(row, problem);
        if (row.Cells.FirstOrDefault(cell => SumLabels.Contains(cell, StringComparer.OrdinalIgnoreCase)) is { } label)
            throw Error(row, $"'{label}' looks like a row of sums. Remove the row, or use another word.");
        int columns = Header.Row.Cells.Count;
        if (row.Cells.Skip(columns).Any(cell => cell != ""))
        {
            throw Error(
                row,
                $"{row.Cells.Count} cells under {columns} headings. Write numbers with a decimal point, or quote them."
            );
        }
    }

    private IEnumerable<string> CellsWith(char mark) => Rows.SelectMany(row => row.Cells).Where(cell => cell.Contains(mark));

    private IEnumerable<string> NumbersWith(char mark) =>
        CellsWith(mark).Select(cell => SplitOffUnit(cell, UnitSet.Degrees).Number).Where(number => Parse(number) is not null);

    [GeneratedRegex(@"^[-+−–]?[1-9]\d{0,2}[.,]\d{3}$")]
    private static partial Regex Thousands();
}
