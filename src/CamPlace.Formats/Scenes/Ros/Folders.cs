namespace CamPlace.Formats.Scenes.Ros;

/// <summary>The folders in which packages and models are looked for.</summary>
internal static class Folders
{
    // A search below a large folder, such as a home folder, stops here.
    private const int MaxSearched = 5000;

    /// <summary>The folder of a file, and then each one above that.</summary>
    public static IEnumerable<string> Above(string file)
    {
        string? folder = Path.GetDirectoryName(Path.GetFullPath(file));
        for (; folder is not null; folder = Path.GetDirectoryName(folder))
            yield return folder;
    }

    /// <summary>The folders up to some levels below one, the nearest first and then by name.</summary>
    public static IReadOnlyList<string> Below(string folder, int levels)
    {
        List<string> found = [];
        string[] level = [folder];
        for (int depth = 0; depth < levels; depth++)
        {
            level = [.. level.SelectMany(each => List(each, Directory.GetDirectories)).Take(MaxSearched - found.Count)];
            found.AddRange(level);
        }
        return found;
    }

    /// <summary>The folders that environment variables list, as PATH does.</summary>
    public static IEnumerable<string> ListedIn(params string[] variables) =>
        variables.SelectMany(variable =>
            (Environment.GetEnvironmentVariable(variable) ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
        );

    /// <summary>The file at a path, even if its name differs in letter case, which Windows and macOS allow.</summary>
    public static string? FileInAnyCase(string path)
    {
        string name = Path.GetFileName(path);
        string? folder = Path.GetDirectoryName(path);
        return File.Exists(path) ? path
            : Directory.Exists(folder) ? List(folder, Directory.GetFiles).FirstOrDefault(IsNamesake)
            : null;

        bool IsNamesake(string file) => Path.GetFileName(file).Equals(name, StringComparison.OrdinalIgnoreCase);
    }

    private static IEnumerable<string> List(string folder, Func<string, string, EnumerationOptions, string[]> list)
    {
        try
        {
            return list(folder, "*", new()).Order(StringComparer.Ordinal);
        }
        catch (IOException)
        {
            return [];
        }
    }
}
