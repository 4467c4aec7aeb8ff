using System.CommandLine;
using CamPlace.Cli.Running;
using CamPlace.Core.Cameras;
using CamPlace.Core.Placing;
using CamPlace.Formats.Configs;
using CamPlace.Formats.Rigs;

namespace CamPlace.Cli.Placing;

internal static class EvaluateCommand
{
    public static Command Create(Host host)
    {
        Option[] options =
        [
            new Option<string>("--cameras")
            {
                HelpName = "FILE",
                Description = "A result, a YAML or JSON file with a 'cameras' list, a CSV table, or a COLMAP model.",
                Required = true,
            },
            .. Outcome.Options(),
        ];
        return Job.Command(host, "evaluate", "Score given cameras.", options, Run).WithExamples(
            "camplace evaluate scene.obj --cameras installed.csv",
            "camplace evaluate new-layout.obj --cameras plan/result.json --require 0.9");
    }

    private static int Run(Job job)
    {
        string path = job.Parsed.GetRequiredValue<string>("--cameras");
        if (job.Parsed.GetValue<string>("--config") is null && !CameraFiles.CanRead(path) && ConfigFile.IsResult(path))
        {
            job.FallbackConfig = path;
            job.Log.Information("Using the config in {Result}, as no --config is given.", path);
        }

        var outcome = new Outcome(job);
        IReadOnlyList<Camera> cameras = CameraInput.Read(job, path);
        Placement placement = Placer.Evaluate(job.Site, job.Renderer, cameras);
        job.OpenLog();
        return outcome.Deliver(placement);
    }
}
