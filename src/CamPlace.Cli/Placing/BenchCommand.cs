using System.CommandLine;
using CamPlace.Cli.Running;
using CamPlace.Planning;

namespace CamPlace.Cli.Placing;

internal static class BenchCommand
{
    private static readonly string[] Unused = ["--cams", .. CommonOptions.ForSolver, .. CommonOptions.ForFiles];

    public static Command Create(Host host) =>
        Job.Command(host, "bench", "Measure views per second, and the time of each stage.", [], Run)
            .Unlisting(Unused)
            .WithExamples("camplace bench scene.obj --renderer cpu --threads 1");

    private static int Run(Job job)
    {
        var result = ViewBenchmark.Measure(job.Problem.Loaded, job.Cancellation);
        job.Print(result, () =>
            $"{result.ViewsPerSecond:N0} views per second: {result.Renderer}, {result.Threads} threads, "
                + $"{result.BytesPerView:N0} bytes a view\n\n"
            + TextTable.Format([
                ["stage", "ms"],
                ["load the scene", $"{result.SetupMs.Load:0}"],
                ["find region and mounts", $"{result.SetupMs.Survey:0}"],
                ["prepare the renderer", $"{result.SetupMs.Prepare:0}"],
                ["each view: static objects", $"{result.ViewMs.Static:0.000}"],
                ["each view: dynamic objects", $"{result.ViewMs.Dynamic:0.000}"],
                ["each view: observe (carve)", $"{result.ViewMs.Observe:0.000}"],
            ])
        );
        return ExitCode.Done;
    }
}
