using System.ComponentModel;
using CamPlace.Core;
using CamPlace.Core.Configuration;
using CamPlace.Formats.Documents;
using CamPlace.Formats.Files;

namespace CamPlace.Formats.Configs;

/// <summary>A config, and where each of its keys was set.</summary>
public sealed class ConfigFile
{
    private readonly Binder binder = new();
    private readonly string? path;
    private readonly Node document;

    internal ConfigFile(string? path, Node root, IEnumerable<Override> overrides)
    {
        this.path = path;
        IsFromResult = InResult(root) is not null;
        document = overrides.Aggregate(InResult(root) ?? root, (node, change) => change.ApplyTo(node));
        Config = binder.Bind<Config>(document);
    }

    public Config Config { get; }

    /// <summary>Whether the file that it was read from is a result, and so also holds cameras.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public bool IsFromResult { get; }

    /// <summary>A config that was made in memory has no places to name in an error.</summary>
    private bool HasLocations { get; init; } = true;

    /// <summary>A config that was made in memory, checked as one in a file is.</summary>
    /// <exception cref="InputException">A value is out of range.</exception>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static ConfigFile Of(Config config)
    {
        Node root = YamlTree.Parse(RecordWriter.ToJson(config), SourceLocation.InOption("the config"), numberLines: false);
        return new(path: null, root, []) { HasLocations = false };
    }

    /// <param name="path">A YAML or JSON config, a result (for its config), or null for the defaults.</param>
    /// <param name="overrides">Applied in order.</param>
    /// <exception cref="InputException">The file or an override is not a valid config.</exception>
    public static ConfigFile Read(string? path, params IEnumerable<Override> overrides)
    {
        Node root = path is null ? new Mapping(SourceLocation.InOption("the options"), []) : Document.Read(path, "config");
        return new(path, root, overrides);
    }

    /// <summary>Whether a path is named like a config or a result, and so not like a model.</summary>
    public static bool HasConfigExtension(string path) =>
        Path.GetExtension(path).ToUpperInvariant() is ".YAML" or ".YML" or ".JSON";

    /// <summary>Whether a path is that of a config or a result. The YAML file of a ROS map is a scene.</summary>
    public static bool IsConfig(string path) => HasConfigExtension(path) && !IsRosMap(path);

    /// <summary>The path of the key that a word most likely means, at any level; null if none is near.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static string? KeyNear(string word) => new KeySearch(typeof(Config), "").Near(word, "").FirstOrDefault();

    /// <summary>The config with more overrides, applied in order.</summary>
    /// <exception cref="InputException">An override does not give a valid config.</exception>
    public ConfigFile With(params IEnumerable<Override> overrides) =>
        overrides.ToArray() is { Length: > 0 } changes ? new(path, document, changes) : this;

    /// <summary>The error with the location of its key, or of the nearest key above that was set.</summary>
    public InputException Locate(ConfigException error)
    {
        if (!HasLocations)
            return error;

        // A single item may stand for a list, and Core names it with or without an index.
        for (string key = error.Key; key != ""; key = key[..Math.Max(0, key.LastIndexOfAny(['.', '[']))])
        {
            if (binder.Locations.TryGetValue(key, out SourceLocation location))
                return location.Line > 0 || key == error.Key ? location.Error(error.Message) : error;
        }
        return path is null ? error : new InputException($"{path}: {error.Message}", error);
    }

    /// <summary>The config in a result; null for any other document.</summary>
    internal static Mapping? InResult(Node root) =>
        root is Mapping result && result["cameras"] is Sequence ? result["config"] as Mapping : null;

    private static bool IsRosMap(string path)
    {
        const int MaxMapBytes = 1 << 16;
        if (!InputFile.IsFileWithContent(path) || new FileInfo(path).Length > MaxMapBytes)
            return false;
        string[] keys = [.. InputFile.ReadText(path, "scene", MaxMapBytes).Split('\n', '\r').Select(line => line.Split(':')[0])];
        return keys.Contains("image") && keys.Contains("resolution");
    }
}
