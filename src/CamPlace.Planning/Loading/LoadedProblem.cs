using System.Diagnostics;
using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Imaging;
using CamPlace.Core.Placing;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Checkpoints;
using CamPlace.Formats.Configs;
using CamPlace.Formats.Documents;
using CamPlace.Formats.Results;
using CamPlace.Formats.Scenes;
using CamPlace.Rendering;

namespace CamPlace.Planning;

/// <summary>A config with its scene read and its site built: all that the calls on one problem share.</summary>
internal sealed class LoadedProblem : IDisposable
{
    private readonly ConfigFile file;
    private IRenderer? renderer;
    private RunIdentity? identity;

    /// <param name="scene">The scene of this config, if it has been read already.</param>
    public LoadedProblem(ConfigFile file, OpenOptions options, LoadedScene? scene, CancellationToken cancellation)
    {
        this.file = file;
        Options = options;
        Log = new PlanLog(options.Log, options.LogLevel);

        var clock = Stopwatch.StartNew();
        Scene = scene ?? Locating(() => Abandonable.Run(() => ReadScene(cancellation), cancellation));
        ReadingTime = clock.Elapsed;
        Site = Locating(() => Abandonable.Run(BuildSite, cancellation));
        SurveyTime = clock.Elapsed - ReadingTime;
    }

    public OpenOptions Options { get; }

    public PlanLog Log { get; }

    public ConfigFile File => file;

    /// <summary>The config as the user gave it. The resolved one is the site's.</summary>
    public Config Config => file.Config;

    public int Threads => Options.Threads;

    public LoadedScene Scene { get; }

    public Site Site { get; }

    public TimeSpan ReadingTime { get; }

    public TimeSpan SurveyTime { get; }

    /// <summary>The scene, if another config has the same one; else null.</summary>
    public LoadedScene? SceneFor(Config other) =>
        RecordWriter.ToJson(other.Scene) == RecordWriter.ToJson(Config.Scene) ? Scene : null;

    /// <summary>Runs work, and adds the file and line of the key to any complaint about the config.</summary>
    public T Locating<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (ConfigException error)
        {
            throw file.Locate(error);
        }
    }

    /// <summary>The renderer, which is prepared on the first call.</summary>
    public IRenderer Renderer(CancellationToken cancellation) => renderer ??= CreateRenderer(Threads, cancellation);

    /// <summary>A renderer on some number of threads, for the caller to dispose of.</summary>
    public IRenderer CreateRenderer(int threads, CancellationToken cancellation)
    {
        Camera check = Placer.Probes(Site, 1, seed: 1)[0];
        (IRenderer, string) Create() => Renderers.Create(Config.Renderer, Site.Scene, threads, check);

        // On other systems OpenGL needs a window, which only the main thread may make.
        bool isForAnyThread = OperatingSystem.IsLinux() || Config.Renderer == RendererChoice.Cpu;
        (IRenderer created, string reason) = isForAnyThread ? Abandonable.Run(Create, cancellation) : Create();
        Log.Detail($"Renderer {created.Name}, {Words.Count(threads, "thread")}: {reason}.");
        return created;
    }

    /// <summary>The config as given, and a hash of each input file. Ask early, as the files may change in a long run.</summary>
    public RunIdentity Identity(CancellationToken cancellation)
    {
        // A file that is missing is named by whoever reads it, with the key that asks for it.
        string?[] inputs = [.. Scene.Files, Config.Objective.PathsFile, Config.Solver.StartFile, .. CameraInputs()];
        IEnumerable<string> files = inputs.OfType<string>().Where(Path.Exists);
        return identity ??= Abandonable.Run(() => RunIdentity.Of(Config, options: "", files), cancellation);
    }

    public IReadOnlyList<Camera> ReadCameras(string path)
    {
        Log.WarnOfEncoding(path);
        return ReadCameras(CameraFile.Open(path));
    }

    public IReadOnlyList<Camera> ReadCameras(CameraFile cameras) =>
        cameras.Cameras(Site.Scene.Axes, Site.Models, Config.Cameras.Calibration, Log.Warn);

    public void Dispose() => renderer?.Dispose();

    private IEnumerable<string> CameraInputs()
    {
        CamerasConfig cameras = Config.Cameras;
        string?[] named =
        [
            cameras.LensFile,
            .. (cameras.Models ?? []).Select(model => model.LensFile),
            .. (cameras.Fixed ?? []).Select(entry => entry.File),
        ];
        return named.OfType<string>().SelectMany(CameraFile.InputsOf);
    }

    private LoadedScene ReadScene(CancellationToken cancellation)
    {
        LoadedScene loaded = SceneLoader.Load(Config.Scene, new() { Trace = Log.Debug }, cancellation);
        Scene scene = loaded.Scene;
        Log.Inform($"Read {Words.Count(scene.TrianglesRead, "triangle")} in {Words.Count(scene.Objects.Count, "object")}.");
        return loaded;
    }

    private Site BuildSite()
    {
        Log.WarnOfEncoding(Config.Objective.PathsFile);
        Site site = ResolvedConfig.BuildSite(Config, Scene, Threads, Log.Warn);
        foreach (string assumption in site.Assumptions.Except(site.Doubts))
            Log.Inform($"Assumed: {assumption}");
        foreach (string doubt in site.Doubts)
            Log.Warn(doubt);
        return site;
    }
}
