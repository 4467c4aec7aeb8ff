using System.Collections.Concurrent;
using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Core.Imaging;
using CamPlace.Core.Scenes;
using CamPlace.Rendering.Layers;

namespace CamPlace.Rendering.Cpu;

/// <summary>A SIMD software rasterizer. Each view is drawn by one thread, so the thread count never changes a pixel.</summary>
public sealed class CpuRenderer : IRenderer
{
    private readonly int threads;
    private readonly SceneLayers layers;
    private readonly WideBvh[] exact;
    private readonly ConcurrentDictionary<double, Lazy<WideBvh[]>> simplified = [];
    private readonly ConcurrentStack<Footage> idle = [];

    public CpuRenderer(Scene scene, int threads = 1)
    {
        this.threads = threads;
        layers = new SceneLayers(scene);
        exact = BuildLayers(layer => BvhBuilder.Build(layers[layer]));
    }

    public string Name => "cpu";

    public T[] Render<T>(IReadOnlyList<Camera> cameras, Func<IFootage, T> observe)
    {
        var results = new T[cameras.Count];
        Workers.For(cameras.Count, threads, i =>
        {
            Footage footage = idle.TryPop(out Footage? spare) ? spare : new(cameras[i]);
            footage.DrawBackground(cameras[i], Trees(cameras[i].Model.SimplifyBelowM));
            results[i] = observe(footage);
            idle.Push(footage);
        });
        return results;
    }

    public void Dispose() => idle.Clear();

    private WideBvh[] Trees(double grain) => grain == 0 ? exact : simplified.GetOrAdd(grain, Simplify).Value;

    /// <summary>The background stays exact: cameras stand close to it, and its thin shelves and posts would vanish.</summary>
    private Lazy<WideBvh[]> Simplify(double grain) =>
        new(() =>
            BuildLayers(layer =>
                layer == SceneLayers.Background
                    ? exact[layer]
                    : BvhBuilder.Build(layers[layer].Select(mesh => VertexClustering.Simplify(mesh, (float)grain)))
            )
        );

    private WideBvh[] BuildLayers(Func<int, WideBvh> ofLayer)
    {
        var trees = new WideBvh[layers.Count];
        Workers.For(trees.Length, threads, layer => trees[layer] = ofLayer(layer));
        return trees;
    }

    private sealed class Footage(Camera first) : IFootage
    {
        private readonly DepthImage frame = new(first);
        private WideBvh[] trees = [];

        public Camera Camera => Background.Camera;

        public int FrameCount => trees.Length - SceneLayers.FirstFrame;

        public DepthImage Background { get; } = new(first);

        public void DrawBackground(Camera camera, WideBvh[] scene)
        {
            trees = scene;
            Background.Reset(camera);
            Background.Nearness.Clear();
            BvhRasterizer<DepthBlend>.Draw(trees[SceneLayers.Background], Background);
        }

        public DepthImage Frame(int index, Sensor sensor)
        {
            WideBvh resting = trees[SceneLayers.Resting];
            WideBvh moving = trees[SceneLayers.FirstFrame + index];
            if (resting.IsEmpty && moving.IsEmpty)
                return Background;

            frame.Reset(Camera);
            Background.Nearness.CopyTo(frame.Nearness);
            foreach (WideBvh tree in (ReadOnlySpan<WideBvh>)[resting, moving])
            {
                if (sensor == Sensor.Silhouette)
                    BvhRasterizer<SilhouetteBlend>.Draw(tree, frame);
                else
                    BvhRasterizer<DepthBlend>.Draw(tree, frame);
            }
            return frame;
        }
    }
}
