using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace CamPlace.Cli.Running;

internal static class Examples
{
    /// <summary>Ends a command's help with some command lines.</summary>
    public static Command WithExamples(this Command command, params string[] lines)
    {
        command.Options.Add(new HelpOption { Action = new HelpWithExamples(lines), Hidden = true });
        return command;
    }

    private sealed class HelpWithExamples(string[] lines) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            int code = new HelpAction().Invoke(parseResult);
            parseResult.InvocationConfiguration.Output.WriteLine(
                "Examples:\n" + string.Concat(lines.Select(line => $"  {line}\n"))
            );
            return code;
        }
    }
}
