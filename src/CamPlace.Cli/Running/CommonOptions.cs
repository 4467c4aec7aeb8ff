using System.CommandLine;
using CamPlace.Core;
using CamPlace.Core.Configuration;
using CamPlace.Core.Objectives;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Configs;
using CamPlace.Optimization;
using CamPlace.Planning;
using Serilog.Events;

namespace CamPlace.Cli.Running;

/// <summary>The arguments of every command that takes a scene.</summary>
internal static class CommonOptions
{
    private const int MaxThreads = 1024;

    private static readonly Shortcut[] Shortcuts =
    [
        new("--cams", "N", "cameras.count", "How many cameras to place."),
        new("--fov", "DEG", "cameras.fov_deg", "The cameras' horizontal field of view, in degrees."),
        new(
            "--objective",
            "NAME",
            "objective.type",
            $"What to score: {string.Join(", ", ObjectiveCatalog.Names)}. Default: {new ObjectiveConfig().Type}.",
            () => ObjectiveCatalog.Names
        ),
        new("--solver", "NAME", "solver.name", $"One of {string.Join(", ", Solvers.Names)}.", () => Solvers.Names),
        new("--seed", "N", "solver.seed", "The seed of the search."),
        new("--max-evaluations", "N", "solver.max_evaluations", "Stop after this many constellations that need a new view."),
        new("--max-views", "N", "solver.max_views", "Stop after this many single-camera renders."),
        new("--max-seconds", "S", "solver.max_seconds", "Stop the search after this time."),
        new("--renderer", "auto|cpu|gl", "renderer", "The renderer.", Members<RendererChoice>),
        new("--units", "UNIT", "scene.units", "The scene's unit: mm, cm, dm, m, in or ft.", Members<LengthUnit>),
        new("--up", "y|z", "scene.up", "The scene's up axis.", Members<UpAxis>),
    ];

    /// <summary>The names of the arguments that make up the config.</summary>
    public static IEnumerable<string> ForConfig => ["SCENE", "--config", "--set", .. Shortcuts.Select(shortcut => shortcut.Name)];

    /// <summary>The options that only a search uses, besides its seed.</summary>
    public static IEnumerable<string> ForSolver => ["--solver", "--max-evaluations", "--max-views", "--max-seconds"];

    /// <summary>The options that only a command with an output folder uses.</summary>
    public static IEnumerable<string> ForFiles => ["--out", "--log-level"];

    /// <summary>Leaves options that a command does not use out of its help and completion. Scripts may still pass them.</summary>
    public static Command Unlisting(this Command command, params IEnumerable<string> names)
    {
        foreach (string name in names)
            command.Options.Single(option => option.Name == name).Hidden = true;
        return command;
    }

    public static Option ThreadsOption() =>
        new NumberOption<int>("--threads", "N", "Threads to use; the result does not depend on it. Default: all cores.");

    public static Option OutOption() =>
        new Option<string>("--out")
        {
            HelpName = "DIR",
            Description = "The output folder.",
            DefaultValueFactory = _ => "camplace-out",
        };

    public static void AddTo(Command command)
    {
        command.Add(
            new Argument<string[]>("SCENE")
            {
                Description = "Model files or floor plans. They replace the config's scene.parts.",
                Arity = ArgumentArity.ZeroOrMore,
            }
        );
        command.Add(
            new Option<string>("--config")
            {
                HelpName = "FILE",
                Description = "A YAML or JSON config, or a result to take the config from.",
            }
        );
        command.Add(new Option<string[]>("--set") { HelpName = "key.path=value", Description = "Set a config key. Repeatable." });
        foreach (Shortcut shortcut in Shortcuts)
        {
            var option = new Option<string>(shortcut.Name) { HelpName = shortcut.Value, Description = shortcut.Description };
            option.CompletionSources.Add(_ => shortcut.Choices?.Invoke() ?? []);
            command.Add(option);
        }
        command.Add(
            new Option<bool>("--strict") { Description = "Exit with code 2 if the scene may have been misread, not just warn." }
        );
        command.Add(ThreadsOption());
        command.Add(OutOption());
        command.Add(new Option<bool>("--json") { Description = "Print one JSON document in place of the table." });
        command.Add(new Option<bool>("--quiet", "-q") { Description = "Print only the outcome, warnings and errors." });
        command.Add(
            new Option<bool>("--verbose", "-v") { Description = "Log every evaluation, and print the log as it is written." }
        );
        command.Add(
            new Option<string>("--log-level")
            {
                Description = "How much goes to camplace.log. debug logs every evaluation.",
            }.AcceptOnlyFromAmong("debug", "info", "warning")
        );
    }

    /// <summary>The changes that the command line makes to the config, the strongest last.</summary>
    public static IEnumerable<Override> Overrides(ParseResult parsed, IReadOnlyList<string> scenes)
    {
        CheckScenes(scenes);
        if (scenes.Count > 0)
            yield return Override.Parts(scenes);
        foreach (string assignment in parsed.GetValue<string[]>("--set") ?? [])
            yield return Override.Parse(assignment);
        foreach (Shortcut shortcut in Shortcuts)
        {
            if (parsed.GetValue<string>(shortcut.Name) is { } value)
                yield return Override.Of(shortcut.Key, shortcut.Name, value);
        }
    }

    public static int Threads(ParseResult parsed) =>
        parsed.GetValue<int?>("--threads") switch
        {
            null => Environment.ProcessorCount,
            >= 1 and <= MaxThreads and int threads => threads,
            var other => throw new InputException($"--threads: {other} is out of range. Give 1 to {MaxThreads}."),
        };

    /// <summary>The least level that goes to the log file, and the least that is printed.</summary>
    public static (LogEventLevel File, LogEventLevel Terminal) Levels(ParseResult parsed)
    {
        bool verbose = parsed.GetValue<bool>("--verbose");
        LogEventLevel file = (parsed.GetValue<string>("--log-level") ?? (verbose ? "debug" : "info")) switch
        {
            "debug" => LogEventLevel.Debug,
            "info" => LogEventLevel.Information,
            _ => LogEventLevel.Warning,
        };
        LogEventLevel terminal =
            parsed.GetValue<bool>("--quiet") ? LogEventLevel.Warning
            : verbose ? LogEventLevel.Debug
            : LogEventLevel.Information;
        return (file, terminal);
    }

    private static void CheckScenes(IReadOnlyList<string> scenes)
    {
        if (scenes.FirstOrDefault(ConfigFile.IsConfig) is { } config)
            throw new InputException($"{config}: this is no model file. If it is a config or a result, put --config before it.");
        foreach (string word in scenes.Where(scene => !Path.Exists(scene)))
        {
            if (OptionMeant(word) is { } option)
                throw new InputException($"{word}: no such scene file. Did you mean '{option}'?");
        }

        static string? OptionMeant(string word) =>
            word == "help" ? "--help"
            : int.TryParse(word, out _) ? $"--cams {word}"
            : word.Contains('=') && word.IndexOfAny(['/', '\\']) < 0 ? $"--set {word}"
            : null;
    }

    private static IEnumerable<string> Members<T>()
        where T : struct, Enum => Enum.GetValues<T>().Select(member => Words.Of(member));

    /// <summary>An option that stands for a config key. The config's reader checks its value.</summary>
    /// <param name="Value">What the help calls the value.</param>
    /// <param name="Choices">For tab completion.</param>
    private sealed record Shortcut(
        string Name,
        string Value,
        string Key,
        string Description,
        Func<IEnumerable<string>>? Choices = null
    );
}
