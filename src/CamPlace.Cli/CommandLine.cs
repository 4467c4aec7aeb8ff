using System.CommandLine;
using System.CommandLine.Invocation;
using CamPlace.Cli.Comparing;
using CamPlace.Cli.Exporting;
using CamPlace.Cli.Inspecting;
using CamPlace.Cli.Placing;
using CamPlace.Cli.Running;
using CamPlace.Core;
using CamPlace.Formats;

namespace CamPlace.Cli;

/// <summary>Parses the arguments, runs a command, and turns its failure into one message and an exit code.</summary>
internal static class CommandLine
{
    public static int Run(Host host)
    {
        try
        {
            ParseResult parsed = Root(host).Parse(host.Arguments, new() { ResponseFileTokenReplacer = null });
            if (parsed.Action is ParseErrorAction)
                throw BadUsage(parsed);
            return parsed.Invoke(
                new()
                {
                    Output = host.Out,
                    Error = host.Error,
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = null,
                }
            );
        }
        catch (Exception failure)
        {
            (int code, string message) = ExitCode.Explain(failure, host.Interruption);
            host.Error.WriteLine($"camplace: {Printable.Lines(message)}");
            return code;
        }
    }

    private static InputException BadUsage(ParseResult parsed)
    {
        string command = parsed.CommandResult.Command is RootCommand ? "" : $" {parsed.CommandResult.Command.Name}";
        string cause = parsed.UnmatchedTokens is [var token, ..]
            ? $"'{token}' is no command or option here."
            : parsed.Errors[0].Message.ReplaceLineEndings(" ").Replace("\t", "", StringComparison.Ordinal);
        return new($"{cause} See 'camplace{command} --help'.");
    }

    private static RootCommand Root(Host host) =>
        new("Finds where to mount and aim cameras in a CAD scene.")
        {
            OptimizeCommand.Create(host),
            EvaluateCommand.Create(host),
            InspectCommand.Create(host),
            InitCommand.Create(host),
            CompareCommand.Create(host),
            SyntheticCommand.Create(host),
            BenchCommand.Create(host),
            ExportCommand.Create(host),
            SchemaCommand.Create(host),
            CompletionCommand.Create(host),
        };
}
