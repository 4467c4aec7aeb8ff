using CamPlace.Core;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Core.Scenes;
using CamPlace.Rendering.Layers;

namespace CamPlace.Rendering.Cpu;

/// <summary>The objects that differ from frame to frame. A mesh has one tree, however many places it is moved to.</summary>
internal sealed class MovingObjects
{
    private readonly SceneObject[] objects;
    private readonly Dictionary<Mesh, WideBvh> trees;

    /// <param name="simplify">Gives the mesh that is drawn for one of the scene's.</param>
    public MovingObjects(SceneLayers layers, Func<Mesh, Mesh> simplify, int threads)
    {
        objects = [.. layers.Moving];
        FrameCount = layers.FrameCount;
        Mesh[] sources = [.. objects.SelectMany(item => item.Frames).Select(mesh => mesh.Source).Distinct()];
        var built = new WideBvh[sources.Length];
        Workers.For(sources.Length, threads, i => built[i] = BvhBuilder.Build([simplify(sources[i])]));
        trees = sources.Zip(built).ToDictionary();
    }

    public int FrameCount { get; }

    public bool IsEmpty => objects.Length == 0;

    public void Draw<TBlend>(int frame, DepthImage image)
        where TBlend : struct, IBlend
    {
        foreach (SceneObject item in objects)
        {
            Mesh mesh = item.At(frame);
            BvhRasterizer<TBlend>.Draw(trees[mesh.Source], image, image.Projection.After(mesh.Transform));
        }
    }
}
