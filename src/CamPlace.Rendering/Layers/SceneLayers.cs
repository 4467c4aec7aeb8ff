using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;

namespace CamPlace.Rendering.Layers;

/// <summary>A scene's visible triangles, grouped by how often a view must draw them.</summary>
internal sealed class SceneLayers(Scene scene)
{
    public IEnumerable<Mesh> Background => scene.Meshes(Role.Static);

    /// <summary>The dynamic objects that are the same in every frame.</summary>
    public IEnumerable<Mesh> Resting => Dynamic.Where(item => item.Frames.Count == 1).Select(item => item.At(0));

    /// <summary>The other dynamic objects.</summary>
    public IEnumerable<SceneObject> Moving => Dynamic.Where(item => item.Frames.Count > 1);

    public int FrameCount => scene.FrameCount;

    private IEnumerable<SceneObject> Dynamic => scene.Objects.Where(item => item.Role == Role.Dynamic);
}
