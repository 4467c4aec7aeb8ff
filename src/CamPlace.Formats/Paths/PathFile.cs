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
    private static readonly Column[] NameColumns = ["path", "path_id", "track", "track_id", "name", "id"];

    private static readonly Column Weight = new("weight", "weight_(%)");

    /// <summary>The config with the paths of its <c>paths_file</c>, if it has one, added to its own.</summary>
    /// <exception cref="InputException">The file cannot be read, or holds no usable paths.</exception>
    public static ObjectiveConfig Inline(ObjectiveConfig config, SceneAxes axes) =>
        config.PathsFile is { } file
            ? config with
            {
                PathsFile = null,
                Paths = [.. config.Paths ?? [], .. Read(file, axes)],
            }
            : config;

    private static PathConfig[] Read(string file, SceneAxes axes)
    {
        Column[] all = Column.Coordinates(axes.Units);
        Column[] horizontal = [.. all.Where((_, axis) => axis != axes.UpIndex)];
        var table = CsvTable.Read(file, "path", horizontal);
        table.Header.CheckUnitsAreClear(all);
        Column[] coordinates = all.All(table.Has) ? all : horizontal;
        Column? nameColumn = NameColumns.FirstOrDefault(table.Has);
        IEnumerable<Column> otherColumns = table.Header.Besides([.. all, Weight]).Select(heading => new Column(heading));
        if (nameColumn is null && otherColumns.FirstOrDefault(column => LooksLikePathNames(table, column)) is { } label)
        {
            throw table.Error(
                table.Rows[0],
                $"the column '{label.Name}' may tell paths apart, or all rows may be one path. Rename it to path, or remove it."
            );
        }
        if (nameColumn is not null && table.Rows.FirstOrDefault(row => table.Text(row, nameColumn) == "") is { } unnamed)
            throw table.Error(unnamed, "the row names no path. Repeat the path's name in each of its rows.");

        // Rows of several paths may alternate, as they do in a tracker's log.
        string? NameIn(CsvRow row) => nameColumn is null ? null : table.Text(row, nameColumn);
        IGrouping<string, CsvRow>[] paths = [.. table.Rows.GroupBy(row => TypedName.Key(NameIn(row) ?? ""))];
        return paths.Length switch
        {
            0 => throw new InputException($"{file}: no rows under the header. Add a row for each point of each path."),
            > PathConfig.MaxPaths => throw new InputException(
                $"{file}: {paths.Length} paths, more than the limit of {PathConfig.MaxPaths}. Keep a sample of them."
            ),
            _ => [.. paths.Select(path => ToPath(table, NameIn(path.First()), [.. path], coordinates))],
        };
    }

    /// <summary>Whether a column's values repeat as the names of several paths would.</summary>
    private static bool LooksLikePathNames(CsvTable table, Column column) =>
        table.Rows.DistinctBy(row => table.Text(row, column)).Count() is > 1 and var values && values <= table.Rows.Count / 2;

    private static PathConfig ToPath(CsvTable table, string? name, CsvRow[] rows, Column[] coordinates)
    {
        double[][] points = [.. rows.Select(row => Array.ConvertAll(coordinates, column => table.Number(row, column)))];
        string label = name is null ? "the path" : $"the path '{name}'";
        if (points.All(point => point.SequenceEqual(points[0])))
            throw table.Error(rows[0], $"{label} has only one point. Add another, or remove it.");

        return new()
        {
            Name = name,
            Points = points,
            Weight = WeightOf(table, name, rows),
        };
    }

    private static double WeightOf(CsvTable table, string? name, CsvRow[] rows)
    {
        double? weight = null;
        foreach (CsvRow row in rows.Where(row => table.Text(row, Weight) != ""))
        {
            double value = table.Number(row, Weight);
            if (value is <= 0 or > 1e9)
                throw table.Error(row, $"the weight is {value}. Give one above 0 and at most 1e9.");
            weight ??= value;
            if (value != weight)
            {
                throw table.Error(
                    row,
                    name is null
                        ? $"there is no path column, so all rows are one path, but the weights differ: {weight}, then {value}. "
                            + "Add a column named path, with each row's path in it."
                        : $"the path '{name}' has the weight {weight}, and here {value}. Give each path one weight."
                );
            }
        }
        return weight ?? 1;
    }
}
