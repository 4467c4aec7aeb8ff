using System.CommandLine;
using CamPlace.Cli.Running;
using CamPlace.Core;
using CamPlace.Formats.Configs;
using CamPlace.Formats.Files;

namespace CamPlace.Cli.Inspecting;

internal static class InitCommand
{
    private const string ConfigName = "camplace.yaml";

    public static Command Create(Host host)
    {
        string[] names = [.. ShippedExample.All.Select(example => example.Name)];
        var example = new Option<string>("--example")
        {
            HelpName = "NAME",
            Arity = ArgumentArity.ZeroOrOne,
            Description =
                $"Write an example of the manual: {string.Join(", ", names)}. "
                + $"With no name, write the scene {ShippedExample.SampleScene} and a config filled in for it.",
        };
        example.CompletionSources.Add(names);
        Option[] options = [example, new Option<bool>("--force") { Description = "Replace files that exist." }];
        Command command = Job.Command(host, "init", "Write a commented config, filled with what inspect finds.", options, Run);
        var place = (Option<string>)command.Options.Single(option => option.Name == "--out");
        place.HelpName = "PATH";
        place.Description = "The YAML file to write, or its folder.";
        place.DefaultValueFactory = _ => ConfigName;
        return command
            .Unlisting("--log-level")
            .WithExamples("camplace init building.ifc --cams 8", "camplace init --example shop --out shop");
    }

    private static int Run(Job job)
    {
        (ShippedExample? example, string? sceneName) = ChosenExample(job.Parsed);
        string config = ConfigPath(job.Parsed.GetRequiredValue<string>("--out"));
        string? scene = sceneName is null ? null : Path.Combine(Path.GetDirectoryName(config) ?? "", sceneName);
        bool hasOwnScene = job.Scenes.Count > 0 || job.ConfigPath is not null;
        if ((example is not null || scene is not null) && hasOwnScene)
            throw new InputException("--example brings its own scene. Leave out the SCENE and --config, or leave out --example.");
        if (example is not null && CommonOptions.Overrides(job.Parsed, job.Scenes).Any())
        {
            throw new InputException(
                $"--example {example.Name} writes its config as it is. Give options such as --cams and --set to optimize, "
                    + "or edit the file."
            );
        }
        if (!job.Parsed.GetValue<bool>("--force") && Array.Find([config, scene], Path.Exists) is { } taken)
            throw new InputException($"{taken}: it exists already. Add --force to replace it, or write elsewhere with --out.");

        if (example is not null)
            WriteWithScene(scene, () => AtomicFile.Write(config, example.ConfigText));
        else if (scene is not null)
            WriteSample(job, scene, config);
        else
            WriteConfig(job, config);

        string next = (job.Host with { Arguments = ["optimize", "--config", config] }).CommandText;
        string written = scene is null ? config : $"{scene} and {config}";
        job.Print(new { Config = config, Scene = scene }, () => $"Wrote {written}. Next:\n  {next}\n");
        return ExitCode.Done;
    }

    /// <summary>What --example asks for. It also takes true and false, as any switch does.</summary>
    private static (ShippedExample? Example, string? Scene) ChosenExample(ParseResult parsed)
    {
        if (parsed.GetResult("--example") is null)
            return (null, null);
        string name = parsed.GetValue<string>("--example") ?? bool.TrueString;
        if (bool.TryParse(name, out bool isOn))
            return (null, isOn ? ShippedExample.SampleScene : null);
        ShippedExample example = ShippedExample.Named(name);
        return (example, example.Scene);
    }

    private static void WriteConfig(Job job, string path) =>
        AtomicFile.Write(path, StarterConfig.Write(job.Problem, path, job.Cancellation));

    private static void WriteSample(Job job, string scene, string config)
    {
        job.FallbackConfig = options => ConfigFile.Read(null, options.Append(Override.Parts([scene])));

        // A mistake in the options is named before any file is replaced.
        _ = job.Config;
        WriteWithScene(scene, () => WriteConfig(job, config));
    }

    private static void WriteWithScene(string? scene, Action writeConfig)
    {
        bool isNew = !File.Exists(scene);
        if (scene is not null)
            AtomicFile.Write(scene, stream => stream.Write(ShippedExample.Read(Path.GetFileName(scene))));
        try
        {
            writeConfig();
        }
        catch when (scene is not null && isNew)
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
