using System.Text;
using CamPlace.Cli;
using CamPlace.Cli.Running;
using CamPlace.Formats.Scenes;

if (args is [ImportChild.Verb, ..])
    return ImportChild.Run(args);

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
using var interruption = new Interruption();
interruption.ListenToSignals();
bool isInteractive =
    !Console.IsErrorRedirected
    && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("CI"))
    && Environment.GetEnvironmentVariable("TERM") != "dumb";
TextWriter error = Console.IsErrorRedirected ? new LenientWriter(Console.Error) : Console.Error;
return CommandLine.Run(new Host(args, Console.Out, error, interruption) { IsInteractive = isInteractive });
