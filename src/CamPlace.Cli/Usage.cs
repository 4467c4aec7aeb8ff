using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using CamPlace.Core;
using CamPlace.Formats;
using CamPlace.Formats.Configs;

namespace CamPlace.Cli;

/// <summary>Refuses a command line that does not parse, and says what was probably meant.</summary>
internal static class Usage
{
    /// <summary>A word processor turns two hyphens into one of the longer dashes.</summary>
    private static readonly char[] Dashes = ['-', '–', '—'];

    /// <summary>The words that people try for a command or an option, where its spelling does not lead to it.</summary>
    private static readonly Dictionary<string, string[]> Synonyms = new()
    {
        ["optimize"] = ["run", "solve", "place", "plan"],
        ["evaluate"] = ["score"],
        ["inspect"] = ["check", "info", "show"],
        ["init"] = ["new", "example", "demo"],
        ["--version"] = ["version", "v"],
        ["--cams"] = ["cameras", "camera", "count", "n", "number", "num-cameras"],
        ["--config"] = ["c"],
        ["--format"] = ["f"],
        ["--out"] = ["o"],
        ["--max-seconds"] = ["time", "timeout", "time-limit", "max-time"],
        ["--threads"] = ["j", "jobs"],
    };

    /// <exception cref="InputException">The command line is wrong.</exception>
    public static void Check(RootCommand root, ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        bool hasErrors = parsed.Action is ParseErrorAction;
        bool asksForHelp = !hasErrors && parsed.Action != command.Action;
        if (asksForHelp)
            return;

        // The parser takes a word that is no option for a file. A misspelt option comes first, as it causes other errors.
        IEnumerable<string> words = command
            .Arguments.SelectMany(argument => parsed.GetResult(argument)?.Tokens ?? [])
            .Select(token => token.Value)
            .Concat(parsed.UnmatchedTokens);
        if (command == root && words.FirstOrDefault() is { } first && !IsLikeOption(first))
            throw UnknownCommand(root, first);
        if (words.FirstOrDefault(IsLikeOption) is { } option)
            throw UnknownOption(root, command, option);
        if (parsed.UnmatchedTokens is [var extra, ..])
            throw Refusal(command, $"'{extra}' is no command or option here.");
        if (hasErrors)
            throw Refusal(command, Missing(parsed) ?? FirstError(parsed));
    }

    public static InputException UnknownCommand(RootCommand root, string word)
    {
        string? meant =
            ConfigFile.HasConfigExtension(word) ? $"camplace optimize --config {word}"
            : Path.HasExtension(word) ? $"camplace optimize {word}"
            : Nearest(word, [.. root.Subcommands.Select(command => command.Name), .. OptionNames(root)]);
        return Refusal(root, $"'{word}' is no command.", Question(meant));
    }

    private static InputException UnknownOption(RootCommand root, Command command, string option)
    {
        string[] parts = option.Split('=', 2);
        string word = parts[0].TrimStart(Dashes);
        string[] owners = [.. root.Subcommands.Where(other => OptionNames(other).Contains(parts[0])).Select(other => other.Name)];
        string? meant = Nearest(word, [.. OptionNames(command).Union(["--help"])]);
        if (meant is null && owners.Length == 0 && OptionNames(command).Contains("--set") && ConfigFile.KeyNear(word) is { } key)
            meant = $"--set {key}={parts.ElementAtOrDefault(1) ?? "…"}";

        string? elsewhere =
            owners.Length == 0 ? null
            : command == root ? $"Put a command before it, such as {owners[0]}."
            : $"{parts[0]} is an option of {string.Join(", ", owners)}.";
        return Refusal(command, $"unknown option '{option}'.", Question(meant), elsewhere);
    }

    private static bool IsLikeOption(string word) => word.IndexOfAny(Dashes) == 0 && !Path.Exists(word);

    /// <summary>What a command needs and was not given, with its line of the help; null if another error comes first.</summary>
    private static string? Missing(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        if (parsed.Errors.Any(error => error.SymbolResult is OptionResult { Implicit: false }))
            return null;
        Symbol? missing = command.Arguments.FirstOrDefault(argument =>
            argument.Arity.MinimumNumberOfValues > 0 && parsed.GetResult(argument) is null or { Tokens: [] }
        );
        missing ??= command.Options.FirstOrDefault(option =>
            option.Required && parsed.GetResult(option) is null or { Implicit: true }
        );
        return missing is null ? null : $"'{missing.Name}' is required. {missing.Description}";
    }

    private static string FirstError(ParseResult parsed) =>
        parsed.Errors[0].Message.ReplaceLineEndings(" ").Replace("\t", "", StringComparison.Ordinal);

    private static IEnumerable<string> OptionNames(Command command) =>
        command.Options.Where(option => !option.Hidden).Select(option => option.Name);

    /// <summary>Compares without the dashes, which would make all options look alike.</summary>
    private static string? Nearest(string word, string[] names)
    {
        if (Array.Find(names, name => Synonyms.GetValueOrDefault(name, []).Contains(word.ToLowerInvariant())) is { } synonym)
            return synonym;

        // Any letter is one edit from another, so a short option is matched by the synonyms alone.
        string? nearest = word.Length < 2 ? null : Spelling.Nearest(word, [.. names.Select(name => name.TrimStart('-'))]);
        return Array.Find(names, name => name.TrimStart('-') == nearest);
    }

    private static string? Question(string? meant) => meant is null ? null : $"Did you mean '{meant}'?";

    private static InputException Refusal(Command command, params string?[] sentences)
    {
        string help = command is RootCommand ? "camplace --help" : $"camplace {command.Name} --help";
        return new($"{string.Join(' ', sentences.OfType<string>())} See '{help}'.");
    }
}
