using System.CommandLine;
using CamPlace.Cli.Running;
using CamPlace.Core.Cameras;
using CamPlace.Core.Imaging;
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
                Description = "A result, a YAML or JSON file with a 'cameras' list, a CSV table, or a COLMAP model.",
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
            .WithExamples(
                "camplace evaluate scene.obj --cameras installed.csv",
                "camplace evaluate new-layout.obj --cameras plan/result.json --require 0.9"
            );
    }

    private static int Run(Job job)
    {
        string path = job.Parsed.GetRequiredValue<string>("--cameras");
        CameraFile file = CameraInput.Open(job, path);
        if (file.HoldsConfig && job.Parsed.GetValue<string>("--config") is null)
        {
            job.FallbackConfig = file.Config;
            job.Log.Information("Using the config in {Result}, as no --config is given.", path);
        }

        var outcome = new Outcome(job);
        IReadOnlyList<Camera> cameras = CameraInput.Read(job, file);
        using var renderer = new InterruptibleRenderer(job.Renderer, job.Cancellation);
        Placement placement = job.Abandonable(() => Placer.Evaluate(job.Site, renderer, cameras));
        Search.CheckFailures(job.Site, placement.Cameras.Count);
        foreach (string doubt in Placer.Doubts(job.Site, renderer, placement.Cameras))
            job.Warn(doubt);
        if (ToleranceAskedFor(job) is { } tolerance)
        {
            Spread spread = job.Abandonable(() => tolerance.Measure(job.Site, placement.Cameras, renderer, job.Cancellation));
            AddSpread(outcome, tolerance, spread);
        }
        job.OpenLog();
        return outcome.Deliver(placement);
    }

    private static Tolerance? ToleranceAskedFor(Job job)
    {
        double? metres = job.Parsed.GetValue<double?>("--tolerance-m"),
            degrees = job.Parsed.GetValue<double?>("--tolerance-deg");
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
