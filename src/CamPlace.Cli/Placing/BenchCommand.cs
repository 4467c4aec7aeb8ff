using System.CommandLine;
using System.Diagnostics;
using System.Numerics;
using CamPlace.Cli.Running;
using CamPlace.Core.Cameras;
using CamPlace.Core.Imaging;
using CamPlace.Core.Placing;

namespace CamPlace.Cli.Placing;

internal static class BenchCommand
{
    private const int Poses = 500;
    private const int Passes = 3;

    public static Command Create(Host host) =>
        Job.Command(host, "bench", "Measure views per second, and the time of each stage.", [], Run)
            .WithExamples("camplace bench scene.obj --renderer cpu --threads 1");

    private static int Run(Job job)
    {
        double load = Seconds(() => _ = job.Scene),
            survey = Seconds(() => _ = job.Site),
            prepare = Seconds(() => _ = job.Renderer);
        IReadOnlyList<Camera> cameras = Placer.Probes(job.Site, Poses, job.Config.Solver.Seed);

        // Each stage is timed with all before it, since they share a thread and its cache. The first run warms the JIT.
        long bytes = job.Renderer.Render(cameras, footage => job.Site.Objective.Observe(footage).Bytes).Sum();
        double background = Best(job, cameras, _ => 0),
            frames = Best(job, cameras, DrawFrames);
        double view = Best(job, cameras, footage => job.Site.Objective.Observe(footage).Bytes);

        var result = new
        {
            ViewsPerSecond = Math.Round(1 / view, 1),
            Renderer = job.Renderer.Name,
            job.Threads,
            VectorBits = Vector.IsHardwareAccelerated ? Vector<byte>.Count * 8 : 0,
            Triangles = job.Site.Scene.TrianglesRead,
            Voxels = job.Site.Region.Count,
            BytesPerView = bytes / Poses,
            SetupMs = new
            {
                Load = Ms(load),
                Survey = Ms(survey),
                Prepare = Ms(prepare),
            },
            ViewMs = new
            {
                Static = Ms(background),
                Dynamic = Ms(frames - background),
                Observe = Ms(view - frames),
            },
        };
        job.Print(result, () =>
            $"{result.ViewsPerSecond:N0} views per second: {result.Renderer}, {job.Threads} threads, "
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

    private static long DrawFrames(IFootage footage)
    {
        for (int frame = 0; frame < footage.FrameCount; frame++)
            footage.Frame(frame, footage.Camera.Model.Sensor);
        return 0;
    }

    /// <summary>The seconds a view takes in the fastest pass.</summary>
    private static double Best(Job job, IReadOnlyList<Camera> cameras, Func<IFootage, long> work) =>
        Enumerable
            .Range(0, Passes)
            .Min(_ =>
                Seconds(() =>
                    job.Renderer.Render(cameras, footage =>
                        job.Cancellation.IsCancellationRequested ? throw new OperationCanceledException() : work(footage)
                    )
                )
            ) / Poses;

    private static double Seconds(Action work)
    {
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    private static double Ms(double seconds) => Math.Round(Math.Max(0, seconds) * 1000, 4);
}
