using System.Numerics;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Objectives.Coverage;

/// <summary>Samples the surface of some objects in each frame. Objects that only move as one are sampled once.</summary>
internal sealed class MovingSurface(SceneObject[] objects, int count)
{
    private Mesh[] sampled = [];
    private (Facet[] Facets, double Area) samples = ([], 0);

    /// <inheritdoc cref="SurfaceSampler.Sample"/>
    public (Facet[] Facets, double Area) In(int frame)
    {
        Mesh[] meshes = Array.ConvertAll(objects, item => item.At(frame));
        if (meshes.Length == 0 || meshes.Any(mesh => mesh.Source == mesh || mesh.Transform != meshes[0].Transform))
            return SurfaceSampler.Sample(Mesh.Join(meshes), count);

        Mesh[] sources = Array.ConvertAll(meshes, mesh => mesh.Source);
        if (!sources.SequenceEqual(sampled))
        {
            sampled = sources;
            samples = SurfaceSampler.Sample(Mesh.Join(sources), count);
        }
        Matrix4x4 transform = meshes[0].Transform;
        return (Array.ConvertAll(samples.Facets, Move), samples.Area);

        Facet Move(Facet facet) =>
            new(Vector3.Transform(facet.Position, transform), Vector3.TransformNormal(facet.Normal, transform));
    }
}
