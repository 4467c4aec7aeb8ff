using CamPlace.Core;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Exports;
using CamPlace.Formats.Results;
using CamPlace.Formats.Scenes;

namespace CamPlace.Planning;

/// <summary>Writes the cameras of a saved result for another program.</summary>
public static class ResultExport
{
    /// <summary>Returns the number of cameras. The scene is read only for a format that holds it.</summary>
    /// <param name="result">The path of a <c>result.json</c>.</param>
    /// <param name="exporter">One of <see cref="Exporters"/>.</param>
    /// <param name="warn">Is told of what the format cannot hold.</param>
    public static int Write(
        string result,
        IExporter exporter,
        string path,
        Action<string> warn,
        CancellationToken cancellation = default
    )
    {
        StoredResult stored = ResultReader.Read(result, warn);
        string[] inputs = [Path.GetFullPath(result), .. stored.Config.Scene.Parts?.Select(part => part.File) ?? []];
        if (stored.Config.Cameras.Fixed?.Any(entry => entry.File == Path.GetFullPath(path)) == true)
            throw new InputException($"{path}: the export would replace a file of cameras.fixed. Name another with --out.");
        if (inputs.Contains(Path.GetFullPath(path)))
            throw new InputException($"{path}: the export would replace its own result or scene. Name another with --out.");

        exporter.Write(new(stored.Cameras, stored.Axes, LoadScene), path, warn);
        return stored.Cameras.Count;

        Scene LoadScene() =>
            Abandonable.Run(() => SceneLoader.Load(stored.Config.Scene, new(), cancellation).Scene, cancellation);
    }
}
