using System.ComponentModel;
using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Calibrations;
using CamPlace.Formats.Configs;
using CamPlace.Formats.Documents;
using CamPlace.Formats.Rigs;

namespace CamPlace.Formats.Results;

/// <summary>A result, a list of cameras written by hand, a table, or a calibration. Each is parsed once.</summary>
public sealed class CameraFile
{
    private readonly string path;

    // Both are null for a table.
    private readonly Node? document;
    private readonly CalibrationFile? calibration;

    private CameraFile(string path)
    {
        this.path = path;
        if (ReasonNotRead(path) is { } reason)
            throw new InputException($"{path}: {reason}");
        calibration = CalibrationFile.ByName(path);
        if (calibration is null && !CsvCameraReader.CanRead(path))
        {
            document = ReadDocument(path);
            calibration = CalibrationFile.ByKeys(path, document);
        }
    }

    /// <summary>Whether it is a result that holds the config of its run.</summary>
    public bool HoldsConfig => document is not null && ConfigFile.InResult(document) is not null;

    public static CameraFile Open(string path) => new(path);

    /// <summary>The files that reading a path may open. Some may not exist.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static IEnumerable<string> InputsOf(string path) => CalibrationFile.InputsOf(path);

    /// <summary>The config of a file that <see cref="HoldsConfig"/>.</summary>
    /// <param name="overrides">Applied in order.</param>
    public ConfigFile Config(params IEnumerable<Override> overrides) =>
        HoldsConfig ? new(path, document!, overrides) : throw new InvalidOperationException($"{path} holds no config.");

    /// <summary>The cameras, in world coordinates. Those that a YAML or JSON file leaves unnamed have an empty name.</summary>
    /// <param name="models">The config's camera models. They supply what the file leaves out, such as sensor and range.</param>
    /// <param name="warn">Gets a message for anything in the file that is ignored.</param>
    public IReadOnlyList<Camera> Cameras(SceneAxes axes, IReadOnlyList<CameraModel> models, Action<string> warn) =>
        Cameras(axes, models, null, warn);

    /// <summary>The cameras, in world coordinates, with a calibration moved to its place in the scene.</summary>
    /// <param name="place">It has no effect on a result, a list or a table, which are in scene coordinates.</param>
    public IReadOnlyList<Camera> Cameras(
        SceneAxes axes,
        IReadOnlyList<CameraModel> models,
        CalibrationConfig? place,
        Action<string> warn
    ) =>
        calibration is not null ? calibration.Place(axes, new(models), place ?? new(), warn)
        : document is not null ? CameraList.Read(document, axes, models, warn)
        : CsvCameraReader.Read(path, axes, new(models), warn);

    private static string? ReasonNotRead(string path) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".xlsx" or ".xls" or ".ods" or ".numbers" => "workbooks are not read. Save the sheet as CSV.",
            ".html" or ".pdf" => $"a report is not read. Name its {ResultWriter.FileName}, or paste its table into a .txt file.",
            _ => null,
        };

    private static Node ReadDocument(string path)
    {
        try
        {
            return Document.Read(path, "camera");
        }
        catch (InputException error)
            when (File.Exists(path) && Path.GetExtension(path).ToLowerInvariant() is not (".json" or ".yaml" or ".yml"))
        {
            throw new InputException(
                $"{error.Message} If it is in another format, end its name in .toml, .qca, .glb, .xml (ROS) or .csv (any table).",
                error
            );
        }
    }
}
