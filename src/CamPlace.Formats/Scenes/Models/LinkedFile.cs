using System.Text.RegularExpressions;
using CamPlace.Core;

namespace CamPlace.Formats.Scenes.Models;

/// <summary>Finds a file that a scene file names. Only an ordinary file on this machine will do.</summary>
internal static partial class LinkedFile
{
    /// <param name="place">Where the link is written, for errors.</param>
    /// <param name="link">A path, or a file:// address.</param>
    public static string Resolve(string place, string folder, string link)
    {
        string path = FileScheme().Replace(link.Replace('\\', '/'), "");

        // On Windows, even asking whether //host/share exists opens a connection.
        if (Remote().IsMatch(path) || path.Contains('\0'))
        {
            throw new InputException(
                $"{place}: '{link}' is not a local file, and nothing is fetched. "
                    + "Save it beside the model and name it by a relative path."
            );
        }

        path = Path.GetFullPath(Path.Combine(folder, path));
        var file = new FileInfo(path);
        if (!file.Exists)
        {
            throw new InputException(
                $"{place}: it needs '{link}', but there is no file {path}. Copy the model with all its files."
            );
        }

        return HasLength(file)
            ? path
            : throw new InputException(
                $"{place}: '{link}' is empty, or not an ordinary file. Copy the model again, with all its files."
            );
    }

    // A pipe or a device has no length, and reading one may never end.
    private static bool HasLength(FileInfo file)
    {
        try
        {
            return (file.ResolveLinkTarget(returnFinalTarget: true) ?? file) is FileInfo { Exists: true, Length: > 0 };
        }
        catch (IOException)
        {
            return false; // A loop of symbolic links.
        }
    }

    [GeneratedRegex("^file://(/(?=[A-Z]:))?", RegexOptions.IgnoreCase)]
    private static partial Regex FileScheme();

    [GeneratedRegex(@"^(//|/\?\?/|[A-Z][A-Z0-9+.-]+:)", RegexOptions.IgnoreCase)]
    private static partial Regex Remote();
}
