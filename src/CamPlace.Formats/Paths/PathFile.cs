using System.ComponentModel;
using CamPlace.Core;
using CamPlace.Core.Configuration;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Files;

namespace CamPlace.Formats.Paths;

/// <summary>Reads walking paths from a table with a row for each point, in walking order and in scene coordinates.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class PathFile
{
    /// <summary>The names that trackers and spreadsheets give the column that tells paths apart, the likeliest first.</summary>
    private static readonly string[] NameColumns = ["path", "path_id", "track", "track_id", "name", "id"];

    /// <summary>The config with the paths of its <c>paths_file</c>, if it has one, added to its own.</summary>
    /// <exception cref="InputException">The file cannot be read, or holds no usable paths.</exception>
    public static ObjectiveConfig Inline(ObjectiveConfig config, SceneAxes axes) =>
        config.PathsFile is { } file
            ? config with
            {
                PathsFile = null,
                Paths = [.. config.Paths ?? [], .. Read(file, axes.Up)],
            }
            : config;

    private static PathConfig[] Read(string file, UpAxis up)
    {
        string[] horizontal = ["x", up == UpAxis.Y ? "z" : "y"];
        var table = CsvTable.Read(file, "path", horizontal);
        string[] coordinates = table.Has("y") && table.Has("z") ? ["x", "y", "z"] : horizontal;
        string? nameColumn = Array.Find(NameColumns, table.Has);
        IEnumerable<string> otherColumns = table.Columns.Except(["x", "y", "z", "weight"]);
        if (nameColumn is null && otherColumns.FirstOrDefault(column => LooksLikePathNames(table, column)) is { } label)
        {
            throw table.Error(
                table.Rows[0],
                $"the column '{label}' may tell paths apart, or all rows may be one path. Rename it to path, or remove it."
            );
        }
        if (nameColumn is not null && table.Rows.FirstOrDefault(row => table.Text(row, nameColumn) == "") is { } unnamed)
            throw table.Error(unnamed, "the row names no path. Repeat the path's name in each of its rows.");

        // Rows of several paths may alternate, as they do in a tracker's log.
        IGrouping<string?, CsvRow>[] paths =
        [
            .. table.Rows.GroupBy(
                row => nameColumn is null ? null : table.Text(row, nameColumn),
                StringComparer.OrdinalIgnoreCase
            ),
        ];
        return paths.Length switch
        {
            0 => throw new InputException($"{file}: no rows under the header. Add a row for each point of each path."),
            > PathConfig.MaxPaths => throw new InputException(
                $"{file}: {paths.Length} paths, more than the limit of {PathConfig.MaxPaths}. Keep a sample of them."
            ),
            _ => [.. paths.Select(path => ToPath(table, path.Key, [.. path], coordinates))],
        };
    }

    /// <summary>Whether a column's values repeat as the names of several paths would.</summary>
    private static bool LooksLikePathNames(CsvTable table, string column) =>
        table.Rows.DistinctBy(row => table.Text(row, column)).Count() is > 1 and var values && values <= table.Rows.Count / 2;

    private static PathConfig ToPath(CsvTable table, string? name, CsvRow[] rows, string[] coordinates)
    {
        double[][] points = [.. rows.Select(row => Array.ConvertAll(coordinates, column => table.Number(row, column)))];
        string label = name is null ? "the path" : $"the path '{name}'";
        if (points.All(point => point.SequenceEqual(points[0])))
            throw table.Error(rows[0], $"{label} has only one point. Add another, or remove it.");

        double? weight = null;
        foreach (CsvRow row in rows.Where(row => table.Text(row, "weight") != ""))
        {
            double value = table.Number(row, "weight");
            if (value is <= 0 or > 1e9 || value != (weight ??= value))
                throw table.Error(row, $"the weight is {value}. Give each path one weight, above 0 and at most 1e9.");
        }
        return new()
        {
            Name = name,
            Points = points,
            Weight = weight ?? 1,
        };
    }
}
