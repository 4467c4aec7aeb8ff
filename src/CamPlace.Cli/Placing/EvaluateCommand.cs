using System.CommandLine;
using CamPlace.Cli.Running;
using CamPlace.Core.Cameras;
using CamPlace.Core.Placing;
using CamPlace.Formats.Configs;
using CamPlace.Formats.Files;
using CamPlace.Formats.Rigs;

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
                Description = "A result, a YAML or JSON file with a 'cameras' list, a CSV table, or a COLMAP model.",
                Required = true,
            },
            new Option<bool>("--tolerance")
            {
                Description = "Report how the score spreads when the cameras are mounted a little off.",
            },
            new Option<double?>("--tolerance-m")
            {
                HelpName = "M",
                Description = $"The error of position for that. Default: {Usual.PositionM}.",
            },
            new Option<double?>("--tolerance-deg")
            {
                HelpName = "DEG",
                Description = $"The error of aim for that. Default: {Usual.AngleDeg}.",
            },
            new Option<int?>("--tolerance-trials")
            {
                HelpName = "N",
                Description = $"The random mountings to try. Default: {Usual.Trials}.",
            },
            .. Outcome.Options(),
        ];
        return Job.Command(host, "evaluate", "Score given cameras.", options, Run)
            .WithExamples(
                "camplace evaluate scene.obj --cameras installed.csv",
                "camplace evaluate new-layout.obj --cameras plan/result.json --require 0.9"
            );
    }

    private static int Run(Job job)
    {
        string path = job.Parsed.GetRequiredValue<string>("--cameras");
        if (
            job.Parsed.GetValue<string>("--config") is null
            && InputFile.CanBeReadTwice(path)
            && !CameraFiles.CanRead(path)
            && ConfigFile.IsResult(path)
        )
        {
            job.FallbackConfig = path;
            job.Log.Information("Using the config in {Result}, as no --config is given.", path);
        }

        var outcome = new Outcome(job);
        IReadOnlyList<Camera> cameras = CameraInput.Read(job, path);
        Placement placement = Placer.Evaluate(job.Site, job.Renderer, cameras);
        foreach (string doubt in Placer.Doubts(job.Site, job.Renderer, placement.Cameras))
            job.Warn(doubt);
        if (ToleranceAskedFor(job) is { } tolerance)
            AddSpread(outcome, tolerance, tolerance.Measure(job.Site, placement.Cameras, job.Renderer, job.Cancellation));
        job.OpenLog();
        return outcome.Deliver(placement);
    }

    private static Tolerance? ToleranceAskedFor(Job job)
    {
        (double? metres, double? degrees) = (
            job.Parsed.GetValue<double?>("--tolerance-m"),
            job.Parsed.GetValue<double?>("--tolerance-deg")
        );
        int? trials = job.Parsed.GetValue<int?>("--tolerance-trials");
        return job.Parsed.GetValue<bool>("--tolerance") || (metres, degrees, trials) is not (null, null, null)
            ? new(metres ?? Usual.PositionM, degrees ?? Usual.AngleDeg, trials ?? Usual.Trials, job.Config.Solver.Seed)
            : null;
    }

    private static void AddSpread(Outcome outcome, Tolerance tolerance, Spread spread) =>
        outcome.Add(
            "tolerance",
            new
            {
                tolerance.PositionM,
                tolerance.AngleDeg,
                tolerance.Trials,
                tolerance.Seed,
                Scores = spread,
            },
            $"Mounted off by {tolerance.PositionM} m and {tolerance.AngleDeg}°, in {tolerance.Trials} trials: "
                + $"median {spread.Median:0.0000}, "
                + $"19 in 20 above {spread.Percentile5:0.0000}, worst {spread.Min:0.0000}."
        );
}
