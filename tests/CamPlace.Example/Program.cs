using System.Numerics;
using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Core.Mounts;
using CamPlace.Core.Objectives;
using CamPlace.Core.Placing;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;
using CamPlace.Optimization;
using CamPlace.Rendering.Cpu;

// A 6 × 4 × 3 m space, parted at x = 3 by a wall, with two gauges to read on each side.
var wall = new Mesh([new(3, -9, -9), new(3, 30, -9), new(3, -9, 30)]);
var scene = new Scene([new SceneObject("wall", Role.Static, [wall])], SceneAxes.World);
var region = new Region(VoxelMask.Full(new VoxelGrid(new Box(new(0, 0, 0), new(6, 4, 3)), 12, 8, 6)));
var gauges = new Gauges([new(1, 1, 1), new(2, 3, 1), new(4, 1, 1), new(5, 3, 1)]);
var model = new CameraModel(Lens.FromFieldOfView(320, 240, double.DegreesToRadians(70)));
var ceiling = new BoxMount(new Box(new(0, 0, 3), new(6, 4, 3)));

using var renderer = new CpuRenderer(scene);
foreach (int count in (int[])[1, 2])
{
    var site = new Site(scene, region, [new CameraGroup(model, count, ceiling)], gauges);
    var problem = new PlacementProblem(site, renderer, threads: 1);
    Summary summary = Solvers.Run(Solvers.Default, problem, new() { Budget = new(Views: 300) });
    Console.WriteLine($"{count}: {Placer.Evaluate(site, renderer, problem.Cameras(summary.Best)).Score * 4} of 4 gauges");
}

/// <summary>The share of some points that at least one camera sees.</summary>
internal sealed class Gauges(Vector3[] points) : IObjective
{
    public string Name => "gauges";

    public IView Observe(IFootage footage) => new Seen([.. points.Where(footage.Frame(0, Sensor.Depth).Sees)]);

    public double Fuse(IReadOnlyList<IView> views) =>
        (double)views.SelectMany(view => ((Seen)view).Points).Distinct().Count() / points.Length;

    private sealed record Seen(Vector3[] Points) : IView
    {
        public long Bytes => 12 * Points.Length;
    }
}
