using System.CommandLine;
using CamPlace.Cli.Running;
using CamPlace.Formats.Configs;

namespace CamPlace.Cli;

internal static class SchemaCommand
{
    public static Command Create(Host host)
    {
        Command command = new Command("schema", "Print the config's JSON Schema, for an editor's completion.").WithExamples(
            "camplace schema > camplace.schema.json"
        );
        command.SetAction(_ => host.Out.Write(ConfigSchema.Generate()));
        return command;
    }
}
