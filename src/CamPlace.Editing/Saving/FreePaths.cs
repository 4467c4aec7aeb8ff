namespace CamPlace.Editing.Saving;

internal static class FreePaths
{
    /// <summary>The first of <c>stem</c>, <c>stem-2</c> and so on that names nothing in a folder.</summary>
    public static string First(string folder, string stem, string extension = "") =>
        Enumerable
            .Range(1, int.MaxValue)
            .Select(number => Path.Combine(folder, number == 1 ? $"{stem}{extension}" : $"{stem}-{number}{extension}"))
            .First(path => !Path.Exists(path));
}
