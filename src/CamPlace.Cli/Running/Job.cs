using System.CommandLine;
using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Imaging;
using CamPlace.Core.Objectives;
using CamPlace.Core.Placing;
using CamPlace.Formats.Checkpoints;
using CamPlace.Formats.Configs;
using CamPlace.Formats.Documents;
using CamPlace.Formats.Files;
using CamPlace.Formats.Paths;
using CamPlace.Formats.Scenes;
using CamPlace.Rendering;
using Serilog;

namespace CamPlace.Cli.Running;

/// <summary>One run of a command on a scene. Each stage, from config to renderer, is made when it is first asked for.</summary>
internal sealed class Job : IDisposable
{
    private readonly RunLog log;
    private readonly Lazy<ConfigFile> config;
    private readonly Lazy<LoadedScene> scene;
    private readonly Lazy<Site> site;
    private readonly Lazy<IRenderer> renderer;
    private readonly Lazy<OutputFolder> folder;
    private readonly Lazy<RunIdentity> identity;

    private Job(Host host, ParseResult parsed)
    {
        (Host, Parsed, Threads) = (host, parsed, CommonOptions.Threads(parsed));
        log = new(host.Error, CommonOptions.Levels(parsed));
        config = new(ReadConfig);
        scene = new(() => Abandonable(LoadScene));
        site = new(() => Abandonable(BuildSite));
        renderer = new(() => CreateRenderer(Threads));
        identity = new(() => Abandonable(Identify));
        folder = new(() => new(parsed.GetRequiredValue<string>("--out")));
    }

    public Host Host { get; }

    public ParseResult Parsed { get; }

    public int Threads { get; }

    public CancellationToken Cancellation => Host.Interruption.Token;

    /// <summary>Standard error and the log file.</summary>
    public ILogger Log => log.Both;

    /// <summary>The log file alone, unless --verbose is given.</summary>
    public ILogger FileLog => log.FileOnly;

    /// <summary>Makes the config from the options if --config is not given. Set it before asking for anything else.</summary>
    public Func<IEnumerable<Override>, ConfigFile> FallbackConfig { get; set; } = options => ConfigFile.Read(null, options);

    /// <summary>The config as the user gave it. The resolved one is the site's.</summary>
    public Config Config => config.Value.Config;

    public LoadedScene Scene => scene.Value;

    public Site Site => site.Value;

    public IRenderer Renderer => renderer.Value;

    /// <summary>The config as given, and a hash of each input file. Ask early, as the files may change in a long run.</summary>
    public RunIdentity Identity => identity.Value;

    /// <summary>The --out folder. Ask for it first, so that a bad one is found before any work.</summary>
    public OutputFolder Folder => folder.Value;

    /// <summary>A command with the common options, whose action gets a job and returns the exit code.</summary>
    public static Command Command(Host host, string name, string description, IEnumerable<Option> options, Func<Job, int> action)
    {
        var command = new Command(name, description);
        foreach (Option option in options)
            command.Add(option);
        CommonOptions.AddTo(command);
        command.SetAction(parsed =>
        {
            using var job = new Job(host, parsed);
            return job.Run(action);
        });
        return command;
    }

    /// <summary>Starts <c>camplace.log</c>, replacing the earlier one. Call it once the input has proved good.</summary>
    public void OpenLog() => log.Open(Folder);

    /// <inheritdoc cref="Interruption.Abandonable"/>
    public T Abandonable<T>(Func<T> work) => Host.Interruption.Abandonable(work);

    /// <summary>A renderer like <see cref="Renderer"/> on another number of threads, for the caller to dispose of.</summary>
    public IRenderer CreateRenderer(int threads)
    {
        Camera check = Placer.Probes(Site, 1, seed: 1)[0];
        (IRenderer, string) Create() => Renderers.Create(Config.Renderer, Site.Scene, threads, check);

        // On other systems OpenGL needs a window, which only the main thread may make.
        bool isForAnyThread = OperatingSystem.IsLinux() || Config.Renderer == RendererChoice.Cpu;
        (IRenderer created, string reason) = isForAnyThread ? Abandonable(Create) : Create();
        FileLog.Information("Renderer {Renderer}, {Threads}: {Reason}.", created.Name, Words.Count(threads, "thread"), reason);
        return created;
    }

    /// <summary>Prints the outcome: with --json a document, else text.</summary>
    public void Print(Func<string> json, Func<string> text) => Host.Out.Write(Parsed.GetValue<bool>("--json") ? json() : text());

    /// <param name="document">An object for <see cref="RecordWriter"/>.</param>
    public void Print(object document, Func<string> text) => Print(() => RecordWriter.ToJson(document), text);

    public void Warn(string text) => Log.Warning("{Text}", text);

    public void WarnOfEncoding(string? path)
    {
        if (path is not null && InputFile.EncodingDoubt(path) is { } doubt)
            Warn(doubt);
    }

    public void Dispose()
    {
        if (renderer.IsValueCreated)
            Renderer.Dispose();
        log.Dispose();
        if (folder.IsValueCreated)
            Folder.Dispose();
    }

    private int Run(Func<Job, int> action)
    {
        try
        {
            FileLog.Information(
                "{Command} (version {Version})",
                Host.CommandText,
                typeof(Job).Assembly.GetName().Version?.ToString(3)
            );
            return action(this);
        }
        catch (ConfigException error) when (config.IsValueCreated)
        {
            throw config.Value.Locate(error);
        }
        catch (Exception bug) when (ExitCode.Explain(bug, Host.Interruption).Code == ExitCode.Bug && folder.IsValueCreated)
        {
            OpenLog();
            FileLog.Fatal(bug, "Internal error");
            bug.Data[RunLog.TraceKey] = Folder[RunLog.FileName];
            throw;
        }
    }

    private ConfigFile ReadConfig()
    {
        string? path = Parsed.GetValue<string>("--config");
        WarnOfEncoding(path);
        IEnumerable<Override> options = CommonOptions.Overrides(Parsed);
        return path is null ? FallbackConfig(options) : ConfigFile.Read(path, options);
    }

    private LoadedScene LoadScene()
    {
        if (Config.Scene.Parts is null)
            throw new InputException(
                $"there is no scene. Name a model file, as in 'camplace {Parsed.CommandResult.Command.Name} room.obj', "
                    + "or set scene.parts in a --config."
            );
        LoadedScene loaded = SceneLoader.Load(
            Config.Scene,
            new() { Trace = text => FileLog.Debug("{Text}", text) },
            Cancellation
        );
        Log.Information(
            "Read {Triangles} in {Objects}.",
            Words.Count(loaded.Scene.TrianglesRead, "triangle"),
            Words.Count(loaded.Scene.Objects.Count, "object")
        );
        return loaded;
    }

    private Site BuildSite()
    {
        // Core reads no files, so it gets the walking paths as points. The result keeps their file's name.
        WarnOfEncoding(Config.Objective.PathsFile);
        ObjectiveConfig objective = ObjectiveCatalog.Resolve(Config.Objective);
        Config complete = Config with { Scene = Scene.Resolved, Objective = PathFile.Inline(objective, Scene.Scene.Axes) };
        Site built = SiteBuilder.Build(complete, Scene.Scene, Threads);
        built = built with { Config = built.Config with { Objective = objective } };
        foreach (string assumption in built.Assumptions)
            Log.Information("Assumed: {Assumption}", assumption);
        return built;
    }

    private RunIdentity Identify()
    {
        // A file that is missing is named by whoever reads it, with the key that asks for it.
        string?[] inputs = [.. Scene.Files, Config.Objective.PathsFile, Config.Solver.StartFile];
        return RunIdentity.Of(Config, options: "", inputs.OfType<string>().Where(Path.Exists));
    }
}
