using CamPlace.Core.Cameras;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Configs;
using CamPlace.Formats.Documents;
using CamPlace.Formats.Rigs;

namespace CamPlace.Formats.Results;

/// <summary>A result, a list of cameras written by hand, a table, or a COLMAP text model. Each is parsed once.</summary>
public sealed class CameraFile
{
    private readonly string path;

    // Null for a table and for a COLMAP model.
    private readonly Node? document;

    private CameraFile(string path, Node? document)
    {
        this.path = path;
        this.document = document;
    }

    /// <summary>Whether it is a result that holds the config of its run.</summary>
    public bool HoldsConfig => document is not null && ConfigFile.InResult(document) is not null;

    public static CameraFile Open(string path) => new(path, RigFile.CanRead(path) ? null : Document.Read(path, "camera"));

    /// <summary>The config of a file that <see cref="HoldsConfig"/>.</summary>
    /// <param name="overrides">Applied in order.</param>
    public ConfigFile Config(params IEnumerable<Override> overrides) =>
        HoldsConfig ? new(path, document!, overrides) : throw new InvalidOperationException($"{path} holds no config.");

    /// <summary>The cameras, in world coordinates. Those that a YAML or JSON file leaves unnamed have an empty name.</summary>
    /// <param name="models">The config's camera models. They supply what the file leaves out, such as sensor and range.</param>
    /// <param name="warn">Gets a message for anything in the file that is ignored.</param>
    public IReadOnlyList<Camera> Cameras(SceneAxes axes, IReadOnlyList<CameraModel> models, Action<string> warn) =>
        document is null ? RigFile.Read(path, axes, models, warn) : CameraList.Read(document, axes, models, warn);
}
