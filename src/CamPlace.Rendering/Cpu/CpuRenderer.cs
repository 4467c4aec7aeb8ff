using System.Collections.Concurrent;
using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Core.Imaging;
using CamPlace.Core.Scenes;

namespace CamPlace.Rendering.Cpu;

/// <summary>A SIMD software rasterizer. Each view is drawn by one thread, so the thread count never changes a pixel.</summary>
public sealed class CpuRenderer : IRenderer
{
    private readonly int threads;
    private readonly SceneLayers layers;
    private readonly ClusterTree[] exact;
    private readonly ConcurrentDictionary<double, Lazy<ClusterTree[]>> simplified = [];
    private readonly ConcurrentStack<Footage> idle = [];

    public CpuRenderer(Scene scene, int threads = 1)
    {
        this.threads = threads;
        layers = new SceneLayers(scene);
        exact = Bake(layer => TreeBuilder.Build(layers[layer]));
    }

    public string Name => "cpu";

    public T[] Render<T>(IReadOnlyList<Camera> cameras, Func<IFootage, T> observe)
    {
        var results = new T[cameras.Count];
        Workers.For(cameras.Count, threads, i =>
        {
            Footage footage = idle.TryPop(out Footage? spare) ? spare : new(cameras[i]);
            footage.Shoot(cameras[i], Trees(cameras[i].Model.Grain));
            results[i] = observe(footage);
            idle.Push(footage);
        });
        return results;
    }

    public void Dispose() => idle.Clear();

    private ClusterTree[] Trees(double grain) => grain == 0 ? exact : simplified.GetOrAdd(grain, Simplify).Value;

    /// <summary>The background stays exact: cameras stand close to it, and its thin shelves and posts would vanish.</summary>
    private Lazy<ClusterTree[]> Simplify(double grain) =>
        new(() =>
            Bake(layer =>
                layer == SceneLayers.Background
                    ? exact[layer]
                    : TreeBuilder.Build(layers[layer].Select(mesh => VertexClustering.Simplify(mesh, (float)grain)))
            )
        );

    private ClusterTree[] Bake(Func<int, ClusterTree> ofLayer)
    {
        var trees = new ClusterTree[layers.Count];
        Workers.For(trees.Length, threads, layer => trees[layer] = ofLayer(layer));
        return trees;
    }

    private sealed class Footage(Camera first) : IFootage
    {
        private readonly DepthImage frame = new(first);
        private ClusterTree[] trees = [];

        public Camera Camera => Background.Camera;

        public int FrameCount => trees.Length - SceneLayers.FirstFrame;

        public DepthImage Background { get; } = new(first);

        public void Shoot(Camera camera, ClusterTree[] scene)
        {
            trees = scene;
            Background.Reset(camera);
            Background.Nearness.Clear();
            TreeRasterizer<DepthPaint>.Draw(trees[SceneLayers.Background], Background);
        }

        public DepthImage Frame(int index, Sensor sensor)
        {
            ClusterTree resting = trees[SceneLayers.Resting];
            ClusterTree moving = trees[SceneLayers.FirstFrame + index];
            if (resting.IsEmpty && moving.IsEmpty)
                return Background;

            frame.Reset(Camera);
            Background.Nearness.CopyTo(frame.Nearness);
            foreach (ClusterTree tree in (ReadOnlySpan<ClusterTree>)[resting, moving])
            {
                if (sensor == Sensor.Silhouette)
                    TreeRasterizer<SilhouettePaint>.Draw(tree, frame);
                else
                    TreeRasterizer<DepthPaint>.Draw(tree, frame);
            }
            return frame;
        }
    }
}
