using CamPlace.Core;

namespace CamPlace.Formats.Files;

/// <summary>The row of a table's headings. It finds each column that a reader asks for, and the unit stated for it.</summary>
internal sealed class TableHeader(string path, CsvRow row)
{
    private const int MostListed = 8;

    private readonly string[] normalized = [.. row.Cells.Select(Column.Normalize)];
    private readonly Dictionary<string, Heading?> found = [];

    public CsvRow Row => row;

    public Column[] Missing(IEnumerable<Column> columns) => [.. columns.Where(column => !Candidates(column).Any())];

    /// <summary>The headings, as written, of all but the given columns.</summary>
    public string[] Besides(IEnumerable<Column> columns)
    {
        int?[] taken = [.. columns.Select(column => Find(column)?.Index)];
        return [.. row.Cells.Where((text, i) => text != "" && !taken.Contains(i))];
    }

    /// <summary>Null if the table has no such column.</summary>
    /// <exception cref="InputException">Two headings could be meant, or the unit is unknown.</exception>
    public Heading? Find(Column column)
    {
        if (!found.TryGetValue(column.Name, out Heading? heading))
            found[column.Name] = heading = Choose(column);
        return heading;
    }

    public void CheckIsDistinct()
    {
        IEnumerable<IGrouping<string, string>> names = normalized.Where(name => name != "").GroupBy(name => name);
        if (names.FirstOrDefault(group => group.Count() > 1) is { } duplicate)
            throw Error($"the column '{Printable.Excerpt(duplicate.Key)}' appears twice. Remove or rename one.");
    }

    /// <summary>Refuses headings such as "x (mm), y, z", where the one unit may or may not be meant for all.</summary>
    public void CheckUnitsAreClear(params IEnumerable<Column> alike)
    {
        Heading[] headings = [.. alike.Select(Find).OfType<Heading>()];
        if (Array.Find(headings, heading => heading.UnitSize is not (null or 1)) is { } stated
            && Array.Find(headings, heading => heading.UnitSize is null) is { } bare)
        {
            throw Error(
                $"'{stated.Text}' states a unit, but '{bare.Text}' does not. "
                    + $"Rename it to '{bare.Text} ({stated.Unit})' or '{bare.Text} ({alike.First().Units?.Usual})'."
            );
        }
    }

    /// <summary>The error for a row that is the likeliest header, but lacks some of the required columns.</summary>
    public InputException Incomplete(string kind, IReadOnlyList<Column> required)
    {
        Column[] missing = Missing(required);
        string[] others = missing.Length < required.Count ? Besides(required) : [];
        string remedy = others.Length == 0
            ? $"A {kind} table needs a header row with {Names(required)}."
            : $"If it is among {Printable.List([.. others.Select(text => $"'{Printable.Excerpt(text)}'")], MostListed)}, "
                + "rename that column.";
        IEnumerable<string?> meanings = others.Length == 0 ? [] : missing.Select(column => column.Meaning).Distinct();
        return Error(string.Join(' ', [$"no column named {Names(missing)}.", remedy, .. meanings.OfType<string>()]));

        static string Names(IEnumerable<Column> columns) => string.Join(", ", columns.Select(column => column.Name));
    }

    public InputException Error(string problem) => new($"{path}:{row.Line}: {Printable.Message(problem)}");

    private IEnumerable<int> Candidates(Column column) =>
        Enumerable.Range(0, normalized.Length).Where(i => column.UnitIn(normalized[i]) is not null);

    private Heading? Choose(Column column)
    {
        // A column's own name settles it: a table with yaw_deg may keep a Pan of another kind beside it.
        int exact = normalized.IndexOf(Column.Normalize(column.Name));
        return (exact >= 0 ? [exact] : Candidates(column).ToArray()) switch
        {
            [] => null,
            [var only] => HeadingAt(only, column),
            [var first, var second, ..] => throw Error(
                $"both '{row.Cells[first]}' and '{row.Cells[second]}' could be the column {column.Name}. Rename or remove one."
            ),
        };
    }

    private Heading HeadingAt(int index, Column column)
    {
        string text = row.Cells[index];
        string unit = column.UnitIn(normalized[index]) ?? "";
        if (unit == "" || column.Units is not { } units)
            return new(index, text, "", null);
        return units.Sizes.TryGetValue(unit, out double size)
            ? new(index, text, unit, size)
            : throw Error(
                $"the heading '{text}' states no unit that is known. Rename it to {column.Name}, or state {units.Examples}. "
                    + column.Meaning
            );
    }
}

/// <param name="Text">As written.</param>
/// <param name="UnitSize">The size of its unit in the column's usual one; null if it states none.</param>
internal sealed record Heading(int Index, string Text, string Unit, double? UnitSize);
