using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using CamPlace.Formats.Scenes.Models;
using CamPlace.Formats.Scenes.Ros;

namespace CamPlace.Formats.Scenes.Sdf;

/// <summary>Finds the file or folder that a URI of a world names, on this machine. Nothing is fetched.</summary>
internal sealed partial class SdfResources(ModelRequest request, Remarks remarks)
{
    // Collections sort their models into folders such as models/furniture/chairs.
    private const int CategoryLevels = 2;

    private static readonly string[] Variables =
    [
        "GZ_SIM_RESOURCE_PATH",
        "IGN_GAZEBO_RESOURCE_PATH",
        "GAZEBO_MODEL_PATH",
        "GAZEBO_RESOURCE_PATH",
        "SDF_PATH",
        "GZ_FILE_PATH",
        "IGN_FILE_PATH",
    ];

    private static readonly string[] UsualFolders = ["models", "Models", "model", "fuel_models", "gazebo_models"];
    private static readonly string Home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);

    private readonly RosPackages packages = new(request, remarks);
    private readonly Dictionary<(string File, string Uri), string?> known = [];
    private string[]? roots;
    private string[]? categories;

    /// <summary>The folders that hold models: those that the user gave, those near the world, and Gazebo's own.</summary>
    private string[] Roots =>
        roots ??= [
            .. Given
                .Concat(Folders.ListedIn(Variables))
                .Concat(Folders.Above(request.Path))
                .SelectMany(folder => UsualFolders.Select(name => Path.Join(folder, name)).Prepend(folder))
                .Concat([Path.Join(Home, ".gazebo/models"), "/usr/share/gazebo-11/models", "/usr/share/gazebo-11/media/models"])
                .Where(Directory.Exists),
        ];

    private string[] Categories =>
        categories ??= [
            .. Roots
                .Where(root => Given.Contains(root) || UsualFolders.Contains(Path.GetFileName(root)))
                .SelectMany(root => Folders.Below(root, CategoryLevels)),
        ];

    private IEnumerable<string> Given => request.Config.Packages is { } folder ? [folder] : [];

    /// <summary>The name of the model that a URI points to or into.</summary>
    public static string ModelName(string uri) =>
        FuelAddress().Match(uri) is { Success: true } fuel
            ? Uri.UnescapeDataString(fuel.Groups["name"].Value)
            : uri.Split("://", 2)[^1].Trim('/');

    /// <param name="element">The element that holds the URI.</param>
    /// <returns>Null if there is no such file or folder.</returns>
    public string? Find(XElement element, string uri)
    {
        string file = element.FilePath();
        if (!known.TryGetValue((file, uri), out string? path))
        {
            path = Search(file, uri.Replace('\\', '/'));
            known[(file, uri)] = path = path is null ? null : Path.GetFullPath(path);
        }
        return path;
    }

    public void ReportMissing(string uri)
    {
        if (uri.StartsWith("http", StringComparison.OrdinalIgnoreCase) && uri.Contains("://", StringComparison.Ordinal))
        {
            remarks.Doubt(
                "online models are missing, since nothing is fetched",
                FuelAddress().IsMatch(uri) ? ModelName(uri) : uri,
                "Download each into models/NAME beside the world, or open the world once in Gazebo."
            );
        }
        else
        {
            remarks.Doubt(
                "models or meshes are missing, since they were not found",
                uri,
                $"Set {request.Key("packages")} or GZ_SIM_RESOURCE_PATH to the folder that holds them."
            );
        }
    }

    /// <summary>A model's folder counts only with a model in it, so that a namesake does not hide the right one.</summary>
    private static bool IsUsable(string path) =>
        (Path.HasExtension(path) && File.Exists(path))
        || File.Exists(Path.Join(path, "model.config"))
        || File.Exists(Path.Join(path, "model.sdf"));

    private static string? FirstUsable(IEnumerable<string> folders, string relative) =>
        folders.Select(folder => Path.Join(folder, relative)).FirstOrDefault(IsUsable);

    [GeneratedRegex(
        @"^https?://(?<host>[^/]+)/[^/]+/(?<owner>[^/]+)/models/(?<name>[^/]+)(/(?<version>\d+|tip))?(/files/(?<file>.+))?/?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex FuelAddress();

    private string? Search(string file, string uri)
    {
        if (FuelAddress().Match(uri) is { Success: true } fuel)
            return FindDownloaded(file, fuel);
        if (uri.Split("://", 2) is ["model" or "package", var address])
            return FindInModel(file, address.TrimStart('/'));
        if (LinkedFile.LocalPath(uri) is not { } path)
            return null;

        string beside = Path.Combine(Folders.Above(file).First(), path);
        return IsUsable(beside) ? beside : FirstUsable(Roots, path) ?? packages.FindMoved(path, file);
    }

    private string? FindInModel(string file, string address)
    {
        string[] steps = address.Split('/', 2);
        string within = steps.ElementAtOrDefault(1) ?? "";

        // A model's own meshes come first, since two collections may have different models of one name.
        IEnumerable<string> own = Folders.Above(file).Where(folder => Path.GetFileName(folder) == steps[0]);
        return FirstUsable(own, within)
            ?? FirstUsable(Roots, address)
            ?? FirstUsable(Categories, address)
            ?? (within == "" ? null : packages.Find(address, file));
    }

    /// <summary>Looks for a model of Gazebo Fuel among the local models, and then in Gazebo's cache of downloads.</summary>
    private string? FindDownloaded(string file, Match fuel)
    {
        string Part(string group) => Uri.UnescapeDataString(fuel.Groups[group].Value);
        static int Version(string folder) =>
            int.TryParse(Path.GetFileName(folder), CultureInfo.InvariantCulture, out int version) ? version : 0;

        string name = Part("name");
        string cached = $"{Part("host")}/{Part("owner")}/models/{name}";
        IEnumerable<string> versions =
            from cache in Folders
                .ListedIn("GZ_FUEL_CACHE_PATH", "IGN_FUEL_CACHE_PATH")
                .Concat([Path.Join(Home, ".gz/fuel"), Path.Join(Home, ".ignition/fuel")])
            from spelling in new[] { cached.ToLowerInvariant(), cached }
            where !spelling.Contains('\0')
            from version in Folders.Below(Path.Join(cache, spelling), 1)
            orderby Path.GetFileName(version) == Part("version") descending, Version(version) descending
            select version;
        return FirstUsable(Roots.Select(root => Path.Join(root, name)).Concat(versions), Part("file"))
            ?? (IsInModel(file, name) ? FirstUsable(Folders.Above(file).Take(1), Part("file")) : null);
    }

    /// <summary>Whether a file lies in a download of the model, whose folder is seldom spelt as the address is.</summary>
    private static bool IsInModel(string file, string name)
    {
        static string Letters(string text) => string.Concat(text.Where(char.IsLetterOrDigit));
        return Letters(Path.GetFileName(Folders.Above(file).First())).Equals(Letters(name), StringComparison.OrdinalIgnoreCase);
    }
}
