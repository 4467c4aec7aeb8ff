using System.CommandLine;
using CamPlace.Cli.Running;
using CamPlace.Core;
using CamPlace.Formats.Documents;
using CamPlace.Formats.Exports;
using CamPlace.Formats.Results;
using CamPlace.Planning;

namespace CamPlace.Cli.Exporting;

internal static class ExportCommand
{
    public static Command Create(Host host)
    {
        var result = new Argument<string>("RESULT") { Description = "A result.json, or the folder that holds it." };
        var format = new Option<string>("--format")
        {
            Required = true,
            Description = $"The format to write: {string.Join(", ", Exporters.Names)}.",
        };
        format.CompletionSources.Add([.. Exporters.Names]);
        var output = new Option<string>("--out")
        {
            HelpName = "PATH",
            Description = "The file to write; for colmap, the folder. Default: beside the result.",
        };
        var json = new Option<bool>("--json") { Description = "Print the outcome as JSON." };

        var command = new Command("export", "Write the cameras of a result for another program.")
        {
            result,
            format,
            output,
            json,
        };
        command.SetAction(parsed =>
        {
            IExporter exporter = Exporters.Named(parsed.GetRequiredValue(format));
            string source = ResultIn(parsed.GetRequiredValue(result));
            string path = Destination(parsed.GetValue(output), source, exporter);
            int cameras = ResultExport.Write(source, exporter, path, host.Warn, host.Interruption.Token);
            var outcome = new
            {
                Format = exporter.Name,
                Path = path,
                Cameras = cameras,
            };
            host.Out.Write(
                parsed.GetValue(json) ? RecordWriter.ToJson(outcome) : $"Wrote {Words.Count(cameras, "camera")} to {path}\n"
            );
        });
        return command.WithExamples(
            "camplace export camplace-out/result.json --format colmap --out sparse",
            "camplace export camplace-out --format gltf"
        );
    }

    private static string ResultIn(string path) => Directory.Exists(path) ? Path.Combine(path, ResultWriter.FileName) : path;

    private static string Destination(string? given, string source, IExporter exporter)
    {
        string path = given ?? Path.Combine(Path.GetDirectoryName(source) ?? "", exporter.DefaultPath);
        if (path == "")
            throw new InputException($"--out: the path is empty. Name one, such as {exporter.DefaultPath}.");

        // As with cp, a file that is sent to a folder goes into it.
        bool isFolder = Directory.Exists(path) || Path.EndsInDirectorySeparator(path);
        return isFolder && Path.HasExtension(exporter.DefaultPath) ? Path.Combine(path, exporter.DefaultPath) : path;
    }
}
