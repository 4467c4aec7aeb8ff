using System.CommandLine;
using CamPlace.Cli.Comparing;
using CamPlace.Cli.Editing;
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
            RootCommand root = Root(host);
            if (host.Arguments.Count == 0)
            {
                // It is still bad usage, so that a script whose command came out empty does not pass.
                HelpCommand.Show(root, command: null, host.Error);
                throw new InputException("name a command. To try one: camplace init --example. See 'camplace --help'.");
            }

            ParseResult parsed = root.Parse(host.Arguments, new() { ResponseFileTokenReplacer = null });
            Usage.Check(root, parsed);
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

    private static RootCommand Root(Host host)
    {
        var root = new RootCommand("Finds where to mount and aim cameras in a CAD scene.")
        {
            OptimizeCommand.Create(host),
            EvaluateCommand.Create(host),
            EditCommand.Create(host),
            InspectCommand.Create(host),
            InitCommand.Create(host),
            CompareCommand.Create(host),
            SyntheticCommand.Create(host),
            BenchCommand.Create(host),
            ExportCommand.Create(host),
            SchemaCommand.Create(host),
            CompletionCommand.Create(host),
        };
        root.Add(HelpCommand.Create(host, root));
        return root;
    }
}
