using System.Collections.Concurrent;
using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Core.Scenes;
using CamPlace.Rendering.Layers;

namespace CamPlace.Rendering.Cpu;

/// <summary>A SIMD software rasterizer. Each view is drawn by one thread, so the thread count never changes a pixel.</summary>
public sealed class CpuRenderer : IRenderer
{
    private readonly int threads;
    private readonly SceneLayers layers;
    private readonly SceneTrees exact;
    private readonly ConcurrentDictionary<double, Lazy<SceneTrees>> simplified = [];
    private readonly ConcurrentStack<Footage> idle = [];

    public CpuRenderer(Scene scene, int threads = 1)
    {
        this.threads = threads;
        layers = new SceneLayers(scene);
        IEnumerable<Mesh>[] meshes = [layers.Background, layers.Resting];
        var trees = new WideBvh[meshes.Length];
        Workers.For(trees.Length, threads, layer => trees[layer] = BvhBuilder.Build(meshes[layer]));
        exact = new SceneTrees(trees[0], trees[1], new MovingObjects(layers, mesh => mesh, threads));
    }

    public string Name => "cpu";

    public T[] Render<T>(IReadOnlyList<Camera> cameras, Func<IFootage, T> observe)
    {
        var results = new T[cameras.Count];
        Workers.For(cameras.Count, threads, i =>
        {
            var pinholes = new Pinholes(cameras[i]);
            Footage[] drawn = Array.ConvertAll(pinholes.Cameras, Draw);
            results[i] = observe(pinholes.Join(drawn));
            idle.PushRange(drawn);
        });
        return results;
    }

    public void Dispose() => idle.Clear();

    private Footage Draw(Camera pinhole)
    {
        Footage footage = idle.TryPop(out Footage? spare) ? spare : new(pinhole, exact);
        footage.DrawBackground(pinhole, Trees(pinhole.Model.SimplifyBelowM));
        return footage;
    }

    private SceneTrees Trees(double cell) =>
        cell == 0 ? exact : simplified.GetOrAdd(cell, _ => new(() => Simplify((float)cell))).Value;

    /// <summary>The background stays exact: cameras stand close to it, and its thin shelves and posts would vanish.</summary>
    private SceneTrees Simplify(float cell)
    {
        Mesh Coarse(Mesh mesh) => VertexClustering.Simplify(mesh, cell);
        WideBvh resting = BvhBuilder.Build(layers.Resting.Select(Coarse));
        return new(exact.Background, resting, new MovingObjects(layers, Coarse, threads));
    }

    private sealed record SceneTrees(WideBvh Background, WideBvh Resting, MovingObjects Moving);

    private sealed class Footage(Camera first, SceneTrees trees) : LayeredFootage(first)
    {
        protected override MovingObjects Moving => trees.Moving;

        protected override bool HasResting => !trees.Resting.IsEmpty;

        public void DrawBackground(Camera camera, SceneTrees scene)
        {
            trees = scene;
            Reset(camera);
            BvhRasterizer<DepthBlend>.Draw(trees.Background, Background, Background.Projection);
        }

        protected override void DrawResting<TBlend>(DepthImage image)
        {
            image.CopyFrom(Background);
            BvhRasterizer<TBlend>.Draw(trees.Resting, image, image.Projection);
        }
    }
}
