namespace CamPlace.Cli.Running;

/// <summary>Plain aligned columns, the same in a terminal, a pipe and a log.</summary>
internal static class TextTable
{
    /// <summary>The first row is the heading. A column of numbers is aligned right, any other left.</summary>
    public static string Format(IReadOnlyList<string[]> rows)
    {
        (int Width, bool IsNumeric)[] columns =
        [
            .. rows[0]
                .Select(
                    (_, i) =>
                        (
                            rows.Max(row => row[i].Length),
                            rows.Skip(1).All(row => row[i] == "" || double.TryParse(row[i].TrimEnd('%', '°', '×'), out double _))
                        )
                ),
        ];
        return string.Concat(
            rows.Select(row =>
                string.Join(
                        "  ",
                        row.Zip(columns, (cell, column) =>
                            column.IsNumeric
                                ? cell.PadLeft(column.Width)
                                : Printable(cell).Replace('\n', ' ').PadRight(column.Width)
                        )
                    )
                    .TrimEnd() + "\n"
            )
        );
    }

    /// <summary>Text without the control characters by which a name in a scene could drive the terminal.</summary>
    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) && c != '\n' ? ' ' : c));
}
