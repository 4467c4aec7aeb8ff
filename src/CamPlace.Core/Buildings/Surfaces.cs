using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Buildings;

/// <summary>
/// The fixed surfaces of a scene: static ones, which block sight, and transparent ones, which cameras only keep clear of.
/// </summary>
internal sealed class Surfaces
{
    private readonly int opaqueCount;

    public Surfaces(Scene scene)
    {
        SceneObject[] opaque = [.. scene.Objects.Where(item => item.Role == Role.Static)];
        opaqueCount = opaque.Length;
        Objects = [.. opaque, .. scene.Objects.Where(item => item.Role == Role.Transparent)];
        Tree = new(Meshes);
    }

    /// <summary>In the order of <see cref="Contact.Mesh"/>.</summary>
    public IReadOnlyList<SceneObject> Objects { get; }

    public IEnumerable<Mesh> Meshes => Objects.Select(item => item.At(0));

    public TriangleTree Tree { get; }

    public bool InSight(Vec3 from, Vec3 to) => !Tree.Separates(from, to, opaqueCount);

    /// <summary>The height of the first surface under a point.</summary>
    public double? Below(Vec3 point) => Tree.Cast(point, -Vec3.UnitZ)?.Point.Z;

    /// <summary>The height of the first surface over a point.</summary>
    public double? Above(Vec3 point) => Tree.Cast(point, Vec3.UnitZ)?.Point.Z;
}
