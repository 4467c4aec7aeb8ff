using System.CommandLine;
using CamPlace.Core;
using CamPlace.Formats.Configs;
using CamPlace.Optimization;
using Serilog.Events;

namespace CamPlace.Cli.Running;

/// <summary>The arguments of every command that takes a scene.</summary>
internal static class CommonOptions
{
    private const int MaxThreads = 1024;

    /// <summary>Options that stand for a config key. The config's reader checks their values.</summary>
    private static readonly (
        string Name,
        string Value,
        string Key,
        string Description,
        Func<IEnumerable<string>>? Choices
    )[] Shortcuts =
    [
        ("--cams", "N", "cameras.count", "How many cameras to place.", null),
        ("--solver", "NAME", "solver.name", "The solver.", () => Solvers.Names),
        ("--seed", "N", "solver.seed", "The seed of the search.", null),
        ("--max-evaluations", "N", "solver.max_evaluations", "Stop after this many constellations that need a new view.", null),
        ("--max-views", "N", "solver.max_views", "Stop after this many single-camera renders.", null),
        ("--max-seconds", "S", "solver.max_seconds", "Stop the search after this time.", null),
        ("--renderer", "auto|cpu|gl", "renderer", "The renderer.", () => ["auto", "cpu", "gl"]),
        ("--units", "UNIT", "scene.units", "The scene's unit: mm, cm, dm, m, in or ft.", () =>
            ["mm", "cm", "dm", "m", "in", "ft", "auto"]
        ),
        ("--up", "y|z", "scene.up", "The scene's up axis.", () => ["y", "z", "auto"]),
    ];

    public static void AddTo(Command command)
    {
        command.Add(
            new Argument<string[]>("SCENE")
            {
                Description = "Model files. They replace the config's scene.parts.",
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
        foreach ((string name, string value, _, string description, Func<IEnumerable<string>>? choices) in Shortcuts)
        {
            var option = new Option<string>(name) { HelpName = value, Description = description };
            option.CompletionSources.Add(_ => choices?.Invoke() ?? []);
            command.Add(option);
        }
        command.Add(
            new Option<int?>("--threads")
            {
                HelpName = "N",
                Description = "Threads to use; the result does not depend on it. Default: all cores.",
            }
        );
        command.Add(
            new Option<string>("--out")
            {
                HelpName = "DIR",
                Description = "The output folder.",
                DefaultValueFactory = _ => "camplace-out",
            }
        );
        command.Add(new Option<bool>("--json") { Description = "Print one JSON document in place of the table." });
        command.Add(new Option<bool>("--quiet", "-q") { Description = "Print only the outcome, warnings and errors." });
        command.Add(
            new Option<bool>("--verbose", "-v") { Description = "Log every evaluation, and print the log as it is written." }
        );
        command.Add(
            new Option<string>("--log-level")
            {
                Description = "How much goes to camplace.log. debug tells every evaluation.",
            }.AcceptOnlyFromAmong("debug", "info", "warning")
        );
    }

    public static string[] Scenes(ParseResult parsed)
    {
        // The parser takes any word that is no option for a file.
        string[] scenes = parsed.GetValue<string[]>("SCENE") ?? [];
        return Array.Find(scenes, scene => scene.StartsWith('-') && !File.Exists(scene)) is { } stray
            ? throw new InputException($"unknown option '{stray}'. See 'camplace {parsed.CommandResult.Command.Name} --help'.")
            : scenes;
    }

    /// <summary>The changes that the command line makes to the config, the strongest last.</summary>
    public static IEnumerable<Override> Overrides(ParseResult parsed)
    {
        if (Scenes(parsed) is { Length: > 0 } scenes)
            yield return Override.Parts(scenes);
        foreach (string assignment in parsed.GetValue<string[]>("--set") ?? [])
            yield return Override.Parse(assignment);
        foreach ((string name, _, string key, _, _) in Shortcuts)
        {
            if (parsed.GetValue<string>(name) is { } value)
                yield return Override.Of(key, name, value);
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
        return (
            file,
            parsed.GetValue<bool>("--quiet") ? LogEventLevel.Warning
            : verbose ? LogEventLevel.Debug
            : LogEventLevel.Information
        );
    }
}
