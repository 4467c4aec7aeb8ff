using System.Globalization;
using CamPlace.Formats;

namespace CamPlace.Cli.Running;

/// <summary>Plain aligned columns, the same in a terminal, a pipe and a log.</summary>
internal static class TextTable
{
    /// <summary>The first row is the heading. A column of numbers is aligned right, any other left.</summary>
    public static string Format(IReadOnlyList<string[]> rows)
    {
        string[][] columns = [.. rows[0].Select((_, i) => Align([.. rows.Select(row => Cell(row[i]))]))];
        return string.Concat(rows.Select((_, i) => string.Join("  ", columns.Select(column => column[i])).TrimEnd() + "\n"));
    }

    /// <summary>Two spaces part the columns, also for whoever reads the table back, so no cell may hold them.</summary>
    private static string Cell(string text) =>
        string.Join(' ', Printable.Line(text).Split(' ', StringSplitOptions.RemoveEmptyEntries));

    private static string[] Align(string[] column)
    {
        int width = column.Max(Width);
        bool isNumeric = column.Skip(1).All(cell => cell == "" || double.TryParse(cell.TrimEnd('%', '°'), out _));
        return Array.ConvertAll(column, cell => isNumeric ? Padding(cell) + cell : cell + Padding(cell));

        string Padding(string cell) => new(' ', width - Width(cell));

        // An accent may be a character of its own, which takes no room.
        static int Width(string cell) => new StringInfo(cell).LengthInTextElements;
    }
}
