using System.Text.RegularExpressions;
using CamPlace.Core;
using CamPlace.Formats.Files;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Ros;

/// <summary>Finds the files of ROS packages without ROS: in a source tree, an installed workspace or a download.</summary>
internal sealed partial class RosPackages(ModelRequest request, Remarks remarks)
{
    private const long MaxManifestBytes = 1 << 20;

    // As in workspace/src/repository/group/package.
    private const int WorkspaceLevels = 4;

    private readonly Dictionary<string, string[]> foldersByPackage = [];
    private readonly Dictionary<string, string> owners = [];
    private readonly HashSet<(string Folder, string Package)> guesses = [];
    private ILookup<string, string>? sourceFolders;

    private IEnumerable<string> Given => request.Config.Packages is { } folder ? [folder] : [];

    /// <summary>The file at "package/path". Null if it is not found.</summary>
    /// <param name="namedIn">The file that names it.</param>
    public string? Find(string address, string namedIn) =>
        address.Split('/', 2, StringSplitOptions.RemoveEmptyEntries) is [var package, var within]
            ? FindInPackage(package, within) ?? FindRenamed(package, within, namedIn) ?? FindMoved(address, namedIn)
            : FindMoved(address, namedIn);

    /// <summary>
    /// Finds a file by the end of its path, in the folders above the file that names it. Paths are often written from the
    /// package's folder, or are absolute ones of the author's machine.
    /// </summary>
    public string? FindMoved(string path, string namedIn)
    {
        // A file's name alone says too little, unless it is the whole path.
        const int MinSteps = 2;
        const int MaxSteps = 16;
        string[] steps = [.. path.Split('/').Where(step => step is not ("" or "." or "..")).TakeLast(MaxSteps)];
        string? found = (
            from skipped in Enumerable.Range(0, Math.Max(1, steps.Length - MinSteps + 1))
            from root in Given.Concat(Folders.Above(namedIn))
            select Folders.FileInAnyCase(Path.Join(root, string.Join('/', steps[skipped..])))
        ).FirstOrDefault(file => file is not null);
        if (found is not null)
            remarks.Note("files that are not at their stated path were found nearby", Path.GetFileName(found));
        return found;
    }

    /// <summary>The name in a folder's package.xml, if it has one.</summary>
    private static string? DeclaredName(string folder)
    {
        string manifest = Path.Join(folder, "package.xml");
        if (!InputFile.IsFileWithContent(manifest))
            return null;
        try
        {
            return Name().Match(InputFile.ReadText(manifest, "package", MaxManifestBytes)) is { Success: true } name
                ? name.Groups[1].Value
                : null;
        }
        catch (InputException)
        {
            return null; // The scene may not need this package at all.
        }
    }

    [GeneratedRegex(@"<name>\s*([\w.-]+)\s*</name>")]
    private static partial Regex Name();

    private string? FindInPackage(string package, string within)
    {
        if (!foldersByPackage.TryGetValue(package, out string[]? folders))
            foldersByPackage[package] = folders = [.. FoldersNamed(package).Where(Directory.Exists)];

        bool Holds(string folder) => Path.Exists(Path.Join(folder, within));
        if ((folders.FirstOrDefault(Holds) ?? SourceFolders()[package].FirstOrDefault(Holds)) is not { } found)
            return null;
        owners[Path.GetFullPath(found)] = package;
        DoubtGuesses(Path.GetFullPath(found));
        return Path.Join(found, within);
    }

    /// <summary>Finds a file of a package whose folder has another name, as after many downloads and clones.</summary>
    private string? FindRenamed(string package, string within, string namedIn)
    {
        if (Given.Concat(Folders.Above(namedIn)).FirstOrDefault(root => File.Exists(Path.Join(root, within))) is not { } found)
            return null;

        string folder = Path.GetFullPath(found);
        remarks.Note($"'{package}' was not found with its files, so that package is taken to be {folder}.");
        guesses.Add((folder, package));
        if (DeclaredName(folder) is { } declared)
            owners.TryAdd(folder, declared);
        DoubtGuesses(folder);
        return Path.Join(folder, within);
    }

    /// <summary>Many packages have a meshes/base.stl, so a folder known to be another package's may give the wrong one.</summary>
    private void DoubtGuesses(string folder)
    {
        if (!owners.TryGetValue(folder, out string? owner))
            return;
        foreach ((_, string package) in guesses.Where(guess => guess.Folder == folder && guess.Package != owner))
        {
            remarks.Doubt(
                $"meshes may be wrong, since files of '{owner}' stand in for those of missing packages",
                package,
                $"Set {request.Key("packages")} to the folder that holds them."
            );
        }
    }

    /// <summary>Where a package lies in a source tree, in a merged installation and in colcon's isolated one.</summary>
    private IEnumerable<string> FoldersNamed(string package) =>
        from root in Given.Concat(Folders.Above(request.Path)).Concat(Folders.ListedIn("AMENT_PREFIX_PATH", "ROS_PACKAGE_PATH"))
        from layout in new[] { package, $"share/{package}", $"{package}/share/{package}" }
        select Path.Join(root, layout);

    /// <summary>The folders of the workspaces in use, by the name in their package.xml or else by their own.</summary>
    private ILookup<string, string> SourceFolders()
    {
        IEnumerable<string> workspaces = Given
            .Concat(Folders.Above(request.Path).Where(folder => Path.GetFileName(folder) == "src").Take(1))
            .Concat(Folders.ListedIn("ROS_PACKAGE_PATH"));
        return sourceFolders ??= Given
            .Concat(Folders.Above(request.Path))
            .Concat(workspaces.SelectMany(workspace => Folders.Below(workspace, WorkspaceLevels)))
            .ToLookup(folder => DeclaredName(folder) ?? Path.GetFileName(folder));
    }
}
