using System.CommandLine;
using CamPlace.Cli.Running;

namespace CamPlace.Cli;

internal static class HelpCommand
{
    public static Command Create(Host host, RootCommand root)
    {
        var topic = new Argument<string?>("COMMAND")
        {
            HelpName = "COMMAND",
            Description = "The command to explain.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        topic.CompletionSources.Add(_ => root.Subcommands.Select(command => command.Name));
        var help = new Command("help", "Show this help, or that of a command.") { topic };
        help.SetAction(parsed => Show(root, parsed.GetValue(topic), host.Out));
        return help;
    }

    /// <param name="command">Null for the list of commands.</param>
    public static int Show(RootCommand root, string? command, TextWriter output)
    {
        if (command is not null && !root.Subcommands.Any(known => known.Name == command))
            throw Usage.UnknownCommand(root, command);
        string[] arguments = command is null ? ["--help"] : [command, "--help"];
        return root.Parse(arguments).Invoke(new() { Output = output });
    }
}
