using System.CommandLine;
using CamPlace.Core;
using CamPlace.Core.Configuration;
using CamPlace.Core.Imaging;
using CamPlace.Core.Objectives;
using CamPlace.Core.Placing;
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

    private Job(Host host, ParseResult parsed)
    {
        (Host, Parsed, Threads) = (host, parsed, CommonOptions.Threads(parsed));
        log = new(host.Error, CommonOptions.Levels(parsed));
        config = new(ReadConfig);
        scene = new(() => host.Interruption.Abandonable(LoadScene));
        site = new(() => host.Interruption.Abandonable(BuildSite));
        renderer = new(CreateRenderer);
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

    /// <summary>The config to read if --config is not given. Set it before asking for anything else.</summary>
    public string? FallbackConfig { get; set; }

    /// <summary>The config as the user gave it. The resolved one is the site's.</summary>
    public Config Config => config.Value.Config;

    public LoadedScene Scene => scene.Value;

    public Site Site => site.Value;

    public IRenderer Renderer => renderer.Value;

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
    public void OpenLog()
    {
        try
        {
            log.Open(Folder[RunLog.FileName]);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw AtomicFile.Explain(Folder[RunLog.FileName], failure);
        }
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
        return ConfigFile.Read(path ?? FallbackConfig, CommonOptions.Overrides(Parsed));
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
            "Read {Triangles:N0} triangles in {Objects:N0} objects.",
            loaded.Scene.TrianglesRead,
            loaded.Scene.Objects.Count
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

    private IRenderer CreateRenderer()
    {
        (IRenderer created, string reason) = Renderers.Create(
            Config.Renderer,
            Site.Scene,
            Threads,
            Placer.Probes(Site, 1, seed: 1)[0]
        );
        FileLog.Information("Rendering with {Renderer} on {Threads} threads: {Reason}.", created.Name, Threads, reason);
        return created;
    }
}
