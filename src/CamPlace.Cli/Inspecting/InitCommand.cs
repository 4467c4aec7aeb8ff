using System.CommandLine;
using CamPlace.Cli.Running;
using CamPlace.Core;
using CamPlace.Formats.Configs;
using CamPlace.Formats.Files;

namespace CamPlace.Cli.Inspecting;

internal static class InitCommand
{
    private const string ConfigName = "camplace.yaml";
    private const string ExampleName = "robot-cell.obj";

    public static Command Create(Host host)
    {
        Option[] options =
        [
            new Option<bool>("--example") { Description = $"Write a sample scene, {ExampleName}, and a config for it." },
            new Option<bool>("--force") { Description = "Replace files that exist." },
        ];
        Command command = Job.Command(host, "init", "Write a commented config, filled with what inspect finds.", options, Run);
        var place = (Option<string>)command.Options.Single(option => option.Name == "--out");
        place.HelpName = "PATH";
        place.Description = "The YAML file to write, or its folder.";
        place.DefaultValueFactory = _ => ConfigName;
        return command
            .Unlisting("--log-level")
            .WithExamples("camplace init building.ifc --cams 8", "camplace init --example --out first-try");
    }

    private static int Run(Job job)
    {
        string config = ConfigPath(job.Parsed.GetRequiredValue<string>("--out"));
        string folder = Path.GetDirectoryName(config) ?? "";
        string? scene = job.Parsed.GetValue<bool>("--example") ? Path.Combine(folder, ExampleName) : null;
        bool hasOwnScene = CommonOptions.Scenes(job.Parsed).Length > 0 || job.Parsed.GetValue<string>("--config") is not null;
        if (scene is not null && hasOwnScene)
            throw new InputException("--example brings its own scene. Leave out the SCENE and --config, or leave out --example.");
        if (!job.Parsed.GetValue<bool>("--force") && Array.Find([config, scene], Path.Exists) is { } taken)
            throw new InputException($"{taken}: it exists already. Add --force to replace it, or write elsewhere with --out.");

        if (scene is null)
            WriteConfig(job, config);
        else
            WriteExample(job, scene, config);

        string next = (job.Host with { Arguments = ["optimize", "--config", config] }).CommandText;
        string written = scene is null ? config : $"{scene} and {config}";
        job.Print(new { Config = config, Scene = scene }, () => $"Wrote {written}. Next:\n  {next}\n");
        return ExitCode.Done;
    }

    private static void WriteConfig(Job job, string path) =>
        AtomicFile.Write(path, StarterConfig.Write(job.Problem, path, job.Cancellation));

    private static void WriteExample(Job job, string scene, string config)
    {
        job.FallbackConfig = options => ConfigFile.Read(null, options.Append(Override.Parts([scene])));

        // A mistake in the options is named before any file is replaced.
        _ = job.Config;
        bool isNew = !File.Exists(scene);
        using Stream example = typeof(InitCommand).Assembly.GetManifestResourceStream(ExampleName)!;
        AtomicFile.Write(scene, example.CopyTo);
        try
        {
            WriteConfig(job, config);
        }
        catch when (isNew)
        {
            // The corrected command would otherwise be refused for the file that this one left.
            File.Delete(scene);
            throw;
        }
    }

    private static string ConfigPath(string place) =>
        Path.GetExtension(place).ToUpperInvariant() switch
        {
            ".YAML" or ".YML" => place,
            ".JSON" => throw new InputException(
                "--out: init writes YAML, as JSON has no comments. Give a name that ends in .yaml."
            ),
            _ => Path.Combine(place, ConfigName),
        };
}
