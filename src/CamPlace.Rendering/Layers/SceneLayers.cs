using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;

namespace CamPlace.Rendering.Layers;

/// <summary>A scene's visible triangles, grouped so that a renderer stores each once, however many frames there are.</summary>
internal sealed class SceneLayers(Scene scene)
{
    /// <summary>The static objects.</summary>
    public const int Background = 0;

    /// <summary>The dynamic objects that are the same in every frame.</summary>
    public const int Resting = 1;

    /// <summary>The other dynamic objects in the first frame. The later frames follow.</summary>
    public const int FirstFrame = 2;

    public int Count => FirstFrame + scene.FrameCount;

    public IEnumerable<Mesh> this[int layer] =>
        layer == Background
            ? scene.Meshes(Role.Static)
            : scene
                .Objects.Where(item => item.Role == Role.Dynamic && item.Frames.Count == 1 == (layer == Resting))
                .Select(item => item.At(Math.Max(0, layer - FirstFrame)));
}
