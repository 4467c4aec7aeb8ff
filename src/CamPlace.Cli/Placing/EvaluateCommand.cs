using System.CommandLine;
using CamPlace.Cli.Running;
using CamPlace.Core.Cameras;
using CamPlace.Core.Placing;
using CamPlace.Formats.Results;

namespace CamPlace.Cli.Placing;

internal static class EvaluateCommand
{
    private static readonly Tolerance Usual = new();

    public static Command Create(Host host)
    {
        Option[] options =
        [
            new Option<string>("--cameras")
            {
                HelpName = "FILE",
                Description = "A result or its folder, a 'cameras' list, a table (CSV or pasted), or a calibration.",
                Required = true,
            },
            new Option<bool>("--tolerance")
            {
                Description = "Report how the score spreads when the cameras are mounted a little off.",
            },
            new NumberOption<double>("--tolerance-m", "M", $"The error of position for that. Default: {Usual.PositionM}."),
            new NumberOption<double>("--tolerance-deg", "DEG", $"The error of aim for that. Default: {Usual.AngleDeg}."),
            new NumberOption<int>("--tolerance-trials", "N", $"The random mountings to try. Default: {Usual.Trials}."),
            .. Outcome.Options(),
        ];
        return Job.Command(host, "evaluate", "Score given cameras.", options, Run)
            .Unlisting(["--cams", .. CommonOptions.ForSolver])
            .WithExamples(
                "camplace evaluate scene.obj --cameras installed.csv",
                "camplace evaluate new-layout.obj --cameras plan/result.json --require 0.9"
            );
    }

    private static int Run(Job job)
    {
        string path = ResultPath.Of(job.Parsed.GetRequiredValue<string>("--cameras"));
        job.Log.WarnOfEncoding(path);
        var file = CameraFile.Open(path);
        if (file.HoldsConfig && job.ConfigPath is null)
        {
            job.FallbackConfig = file.Config;
            job.Log.Inform($"Using the config in {path}, as no --config is given.");
        }

        var outcome = new Outcome(job);
        IReadOnlyList<Camera> cameras = job.Problem.Loaded.ReadCameras(file);
        return outcome.Deliver(job.Problem.Evaluate(cameras, ToleranceAskedFor(job), job.Cancellation));
    }

    private static Tolerance? ToleranceAskedFor(Job job)
    {
        double? metres = job.Parsed.GetValue<double?>("--tolerance-m");
        double? degrees = job.Parsed.GetValue<double?>("--tolerance-deg");
        int? trials = job.Parsed.GetValue<int?>("--tolerance-trials");
        return job.Parsed.GetValue<bool>("--tolerance") || (metres, degrees, trials) is not (null, null, null)
            ? new(metres ?? Usual.PositionM, degrees ?? Usual.AngleDeg, trials ?? Usual.Trials, job.Config.Solver.Seed)
            : null;
    }
}
