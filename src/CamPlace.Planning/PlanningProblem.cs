using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Core.Comparing;
using CamPlace.Core.Configuration;
using CamPlace.Core.Placing;
using CamPlace.Formats.Configs;

namespace CamPlace.Planning;

/// <summary>
/// A scene and its config, loaded once, in which cameras are inspected, scored and placed. It serves any number of calls,
/// one at a time. Cameras are in world coordinates: metres and radians, with Z up.
/// </summary>
/// <remarks>
/// Bad input throws <see cref="InputException"/>, and a missing library or a full disk <see cref="MachineException"/>.
/// A cancelled call throws <see cref="OperationCanceledException"/>, unless it has cameras to return by then.
/// </remarks>
public sealed class PlanningProblem : IDisposable
{
    private PlanningProblem(LoadedProblem loaded) => Loaded = loaded;

    /// <summary>The config as it was given. <see cref="Site"/> has it with every default filled in.</summary>
    public Config Config => Loaded.Config;

    /// <summary>The scene, the region, the mounts and the objective.</summary>
    public Site Site => Loaded.Site;

    internal LoadedProblem Loaded { get; }

    /// <param name="path">A model file, a YAML or JSON config, or a result to take the config from.</param>
    public static PlanningProblem Open(string path, OpenOptions? options = null, CancellationToken cancellation = default)
    {
        bool isConfig = ConfigFile.IsConfig(path);
        if (isConfig && options is not null)
            new PlanLog(options.Log, options.LogLevel).WarnOfEncoding(path);
        ConfigFile config = isConfig ? ConfigFile.Read(path) : ConfigFile.Read(null, Override.Parts([path]));
        return Open(config, options, cancellation);
    }

    public static PlanningProblem Open(ConfigFile config, OpenOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new();
        ConfigFile changed = config.With(options.Settings.Select(Override.Parse));
        return new(new LoadedProblem(changed, options, scene: null, cancellation));
    }

    /// <summary>Another problem with some keys changed. The scene is read again only if its own keys change.</summary>
    /// <param name="settings">Each as <c>key.path=value</c>.</param>
    public PlanningProblem With(IEnumerable<string> settings, CancellationToken cancellation = default)
    {
        ConfigFile changed = Loaded.File.With(settings.Select(Override.Parse));
        return new(new LoadedProblem(changed, Loaded.Options, Loaded.SceneFor(changed.Config), cancellation));
    }

    /// <summary>How the scene was understood: its size, objects, region and mounts.</summary>
    public Inspection Inspect(CancellationToken cancellation = default) =>
        Abandonable.Run(() => Inspection.Of(Site), cancellation);

    /// <summary>Draws the region and the mounts on a plan of each storey, and from the side.</summary>
    /// <param name="path">A file whose name ends with .png or .svg.</param>
    public void SavePicture(string path, CancellationToken cancellation = default) =>
        SitePicture.Save(Loaded, path, cancellation);

    /// <param name="path">A result, a YAML or JSON list of cameras, a CSV table, or a calibration file.</param>
    public IReadOnlyList<Camera> ReadCameras(string path) => Loaded.ReadCameras(path);

    /// <summary>Scores given cameras, together with the config's fixed ones.</summary>
    /// <param name="tolerance">If given, the cameras are also scored as mounted with random errors of this size.</param>
    public Plan Evaluate(IReadOnlyList<Camera> cameras, Tolerance? tolerance = null, CancellationToken cancellation = default) =>
        Loaded.Locating(() => Scoring.Evaluate(Loaded, cameras, tolerance, cancellation));

    /// <summary>Places cameras with the config's solver and budget. If cancelled, it returns the best so far.</summary>
    public Plan Optimize(OptimizeOptions? options = null, CancellationToken cancellation = default) =>
        Loaded.Locating(() => new PlacementSearch(Loaded, options ?? new(), cancellation).Run());

    /// <summary>Runs solvers side by side at one budget. If cancelled, it returns the runs that had ended.</summary>
    public Comparison Compare(CompareOptions? options = null, CancellationToken cancellation = default) =>
        Loaded.Locating(() => ComparisonRunner.Run(Loaded, options ?? new(), cancellation));

    public void Dispose() => Loaded.Dispose();
}
