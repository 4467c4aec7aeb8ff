using System.Diagnostics;
using System.Numerics;
using CamPlace.Core.Cameras;
using CamPlace.Core.Imaging;
using CamPlace.Core.Placing;

namespace CamPlace.Planning;

/// <summary>How fast a problem's views are, and where their time goes.</summary>
internal sealed record ViewBenchmark(
    double ViewsPerSecond,
    string Renderer,
    int Threads,
    int VectorBits,
    long Triangles,
    long Voxels,
    long BytesPerView,
    ViewBenchmark.SetupTimes SetupMs,
    ViewBenchmark.ViewTimes ViewMs
)
{
    private const int Poses = 500;
    private const int Passes = 3;

    public static ViewBenchmark Measure(LoadedProblem problem, CancellationToken cancellation)
    {
        Site site = problem.Site;
        double prepare = Seconds(() => problem.Renderer(cancellation));
        using var renderer = new InterruptibleRenderer(problem.Renderer(cancellation), cancellation);
        IReadOnlyList<Camera> cameras = Placer.Probes(site, Poses, problem.Config.Solver.Seed);

        // Each stage is timed with all before it, since they share a thread and its cache. The first run warms the JIT.
        long bytes = renderer.Render(cameras, Observe).Sum();
        double background = SecondsPerView(_ => 0);
        double frames = SecondsPerView(DrawFrames);
        double view = SecondsPerView(Observe);
        return new(
            ViewsPerSecond: Math.Round(1 / view, 1),
            renderer.Name,
            problem.Threads,
            VectorBits: Vector.IsHardwareAccelerated ? Vector<byte>.Count * 8 : 0,
            site.Scene.TrianglesRead,
            site.Region.Count,
            BytesPerView: bytes / Poses,
            new SetupTimes(Ms(problem.ReadingTime.TotalSeconds), Ms(problem.SurveyTime.TotalSeconds), Ms(prepare)),
            new ViewTimes(Ms(background), Ms(frames - background), Ms(view - frames))
        );

        long Observe(IFootage footage) => site.Objective.Observe(footage).Bytes;

        double SecondsPerView(Func<IFootage, long> work) =>
            Enumerable.Range(0, Passes).Min(_ => Seconds(() => renderer.Render(cameras, work))) / Poses;
    }

    private static long DrawFrames(IFootage footage)
    {
        for (int frame = 0; frame < footage.FrameCount; frame++)
            footage.Frame(frame, footage.Camera.Model.Sensor);
        return 0;
    }

    private static double Seconds(Action work)
    {
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    private static double Ms(double seconds) => Math.Round(Math.Max(0, seconds) * 1000, 4);

    public sealed record SetupTimes(double Load, double Survey, double Prepare);

    public sealed record ViewTimes(double Static, double Dynamic, double Observe);
}
