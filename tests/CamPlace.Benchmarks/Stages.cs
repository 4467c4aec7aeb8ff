using BenchmarkDotNet.Attributes;
using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Objectives;
using CamPlace.Core.Placing;
using CamPlace.Formats.Configs;
using CamPlace.Formats.Scenes;
using CamPlace.Optimization;
using CamPlace.Rendering.Cpu;

namespace CamPlace.Benchmarks;

/// <summary>The stages of a run on one thread. The three stages of a view are each timed with those before them.</summary>
[MemoryDiagnoser]
public class Stages
{
    private const int Poses = 200;

    private readonly Config config = ConfigFile.Read(ConfigPath).Config;
    private readonly Site site;
    private readonly IReadOnlyList<Camera> cameras;
    private readonly IView[] views;
    private readonly IPartialFusion fusion;

    public Stages()
    {
        site = SiteBuilder.Build(config, LoadScene().Scene);
        Renderer = Bake();
        cameras = Placer.Probes(site, Poses, seed: 1);
        views = Observe();
        fusion = FuseAllButOne();
    }

    internal static string ConfigPath { get; set; } = "";

    private CpuRenderer Renderer { get; }

    [Benchmark]
    public LoadedScene LoadScene() => SceneLoader.Load(config.Scene, new(), CancellationToken.None);

    [Benchmark]
    public CpuRenderer Bake() => new(site.Scene);

    [Benchmark(OperationsPerInvoke = Poses)]
    public int[] DrawStatic() => Renderer.Render(cameras, footage => footage.Background.Width);

    [Benchmark(OperationsPerInvoke = Poses)]
    public int[] DrawDynamic() => Renderer.Render(cameras, footage => footage.Frame(0, footage.Camera.Model.Sensor).Width);

    [Benchmark(OperationsPerInvoke = Poses)]
    public IView[] Observe() => Renderer.Render(cameras, site.Objective.Observe);

    [Benchmark]
    public IPartialFusion FuseAllButOne() => site.Objective.Given([.. views.Take(site.Groups.Sum(group => group.Count) - 1)]);

    [Benchmark(OperationsPerInvoke = Poses)]
    public double ScoreCandidate() => views.Max(fusion.ScoreWith);
}
