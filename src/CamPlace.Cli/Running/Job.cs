using System.CommandLine;
using CamPlace.Core;
using CamPlace.Core.Configuration;
using CamPlace.Formats.Configs;
using CamPlace.Formats.Documents;
using CamPlace.Planning;

namespace CamPlace.Cli.Running;

/// <summary>One run of a command on a scene. Its config, problem and folder are each opened when first asked for.</summary>
internal sealed class Job : IDisposable
{
    private readonly int threads;
    private readonly Lazy<ConfigFile> config;
    private readonly Lazy<PlanningProblem> problem;
    private readonly Lazy<OutputFolder> folder;

    private Job(Host host, ParseResult parsed)
    {
        Host = host;
        Parsed = parsed;
        threads = CommonOptions.Threads(parsed);
        Scenes = parsed.GetValue<string[]>("SCENE") ?? [];
        ConfigPath = parsed.GetValue<string>("--config");
        RunLog = new RunLog(host.Error, CommonOptions.Levels(parsed));
        Log = new PlanLog(RunLog.Write, RunLog.LeastLevel);
        config = new Lazy<ConfigFile>(ReadConfig);
        problem = new Lazy<PlanningProblem>(OpenProblem);
        folder = new Lazy<OutputFolder>(() => new(parsed.GetRequiredValue<string>("--out")));
    }

    public Host Host { get; }

    public ParseResult Parsed { get; }

    public CancellationToken Cancellation => Host.Interruption.Token;

    public RunLog RunLog { get; }

    /// <summary>Writes to <see cref="RunLog"/>.</summary>
    public PlanLog Log { get; }

    /// <summary>The SCENE arguments. A command may change them before it asks for the config.</summary>
    public IReadOnlyList<string> Scenes { get; set; }

    /// <summary>The value of --config. A command may change it before it asks for the config.</summary>
    public string? ConfigPath { get; set; }

    /// <summary>Makes the config from the options if --config is not given. Set it before asking for anything else.</summary>
    public Func<IEnumerable<Override>, ConfigFile> FallbackConfig { get; set; } = options => ConfigFile.Read(null, options);

    /// <summary>The config as the user gave it.</summary>
    public Config Config => config.Value.Config;

    public ConfigFile ConfigFile => config.Value;

    public OpenOptions OpenOptions => new() { Threads = threads, Log = RunLog.Write, LogLevel = RunLog.LeastLevel };

    public PlanningProblem Problem => problem.Value;

    /// <summary>The --out folder. Ask for it before the problem, so that a bad one is found before any work.</summary>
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
    public void OpenLog() => RunLog.Open(Folder);

    /// <summary>Prints the outcome: with --json a document, else text.</summary>
    public void Print(Func<string> json, Func<string> text) => Host.Out.Write(Parsed.GetValue<bool>("--json") ? json() : text());

    /// <param name="document">An object for <see cref="RecordWriter"/>.</param>
    public void Print(object document, Func<string> text) => Print(() => RecordWriter.ToJson(document), text);

    public void RequireScene()
    {
        if (!Config.Scene.HasContent())
        {
            throw new InputException(
                $"there is no scene. Name a model file, as in 'camplace {Parsed.CommandResult.Command.Name} room.obj', "
                + "or set scene.parts or scene.room in a --config."
            );
        }
    }

    public void CheckStrict(IReadOnlyList<string> doubts)
    {
        if (Parsed.GetValue<bool>("--strict") && doubts.Count > 0)
        {
            string warnings = Words.Count(doubts.Count, "warning");
            throw new InputException($"--strict: the scene is in doubt. Settle the {warnings} above, or leave out --strict.");
        }
    }

    public void Dispose()
    {
        if (problem.IsValueCreated)
            Problem.Dispose();
        RunLog.Dispose();
        if (folder.IsValueCreated)
            Folder.Dispose();
    }

    private int Run(Func<Job, int> action)
    {
        try
        {
            Log.Detail($"{Host.CommandText} (version {typeof(Job).Assembly.GetName().Version?.ToString(3)})");
            return action(this);
        }
        catch (ConfigException error) when (config.IsValueCreated)
        {
            throw config.Value.Locate(error);
        }
        catch (Exception bug) when (ExitCode.Explain(bug, Host.Interruption).Code == ExitCode.Bug && folder.IsValueCreated)
        {
            OpenLog();
            RunLog.WriteBug(bug);
            bug.Data[RunLog.TraceKey] = Folder[RunLog.FileName];
            throw;
        }
    }

    private ConfigFile ReadConfig()
    {
        Log.WarnOfEncoding(ConfigPath);
        IEnumerable<Override> options = CommonOptions.Overrides(Parsed, Scenes);
        ConfigFile file = ConfigPath is null ? FallbackConfig(options) : ReadConfig(ConfigPath, options);
        if (Parsed.GetValue<string>("--fov") is not null && file.Config.Cameras.Models?.All(HasOwnLens) == true)
            Log.Warn("--fov has no effect, as each camera model has its own lens. Use --set 'cameras.models[0].fov_deg=…'.");
        return file;

        static bool HasOwnLens(CameraKeys model) =>
            model is not { FovDeg: null, FocalMm: null, Intrinsics: null, LensFile: null, ZoomFovDeg: null, ZoomFocalMm: null };
    }

    private static ConfigFile ReadConfig(string path, IEnumerable<Override> options)
    {
        try
        {
            return ConfigFile.Read(path, options);
        }
        catch (InputException error)
            when (!ConfigFile.HasConfigExtension(path) && error.Message.StartsWith($"{path}:1:", StringComparison.Ordinal))
        {
            throw new InputException($"{error.Message} If it is a model file, name it without --config.", error);
        }
    }

    private PlanningProblem OpenProblem()
    {
        RequireScene();

        // It has no renderer yet, and so nothing to dispose of if it is refused.
        var opened = PlanningProblem.Open(config.Value, OpenOptions, Cancellation);
        CheckStrict(opened.Site.Doubts);
        return opened;
    }
}
