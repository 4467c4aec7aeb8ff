using System.Text.RegularExpressions;
using CamPlace.Core;
using CamPlace.Formats.Files;

namespace CamPlace.Formats.Scenes.Models;

/// <summary>Finds a file that a scene file names. It must be an ordinary file on this machine.</summary>
internal static partial class LinkedFile
{
    /// <param name="location">Where the link is written, for errors.</param>
    /// <param name="link">A path, or a file:// address.</param>
    public static string Resolve(string location, string folder, string link)
    {
        string path = LocalPath(link)
            ?? throw new InputException(
                $"{location}: '{link}' is not a local file, and nothing is fetched. "
                    + "Save it beside the model and name it by a relative path."
            );

        path = Path.GetFullPath(Path.Combine(folder, path));
        if (!File.Exists(path))
        {
            throw new InputException(
                $"{location}: it needs '{link}', but there is no file {path}. Copy the model with all its files."
            );
        }

        return RequireContent(location, link, path);
    }

    /// <summary>The path in a link. Null if the link leads to another machine.</summary>
    public static string? LocalPath(string link)
    {
        string path = FileScheme().Replace(link.Replace('\\', '/'), "");

        // On Windows, even asking whether //host/share exists opens a connection.
        return Remote().IsMatch(path) || path.Contains('\0') ? null : path;
    }

    /// <summary>Refuses a pipe or a device, since reading one may never end.</summary>
    public static string RequireContent(string location, string link, string path) =>
        InputFile.IsFileWithContent(path)
            ? path
            : throw new InputException(
                $"{location}: '{link}' is empty, or not an ordinary file. Copy the model again, with all its files."
            );

    [GeneratedRegex("^file://(/(?=[A-Z]:))?", RegexOptions.IgnoreCase)]
    private static partial Regex FileScheme();

    [GeneratedRegex(@"^(//|/\?\?/|[A-Z][A-Z0-9+.-]+:)", RegexOptions.IgnoreCase)]
    private static partial Regex Remote();
}
