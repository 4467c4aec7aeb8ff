using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Buildings;

/// <summary>
/// The fixed surfaces of a scene: static ones, which block sight, and transparent ones, which cameras only keep clear of.
/// </summary>
internal sealed class Surfaces
{
    private const double ThickestWallM = 0.6;

    private readonly int opaqueCount;

    /// <param name="floors">Floors that the scene implies. They count as transparent.</param>
    public Surfaces(Scene scene, IEnumerable<SceneObject> floors)
    {
        SceneObject[] opaque = [.. scene.Objects.Where(item => item.Role == Role.Static)];
        opaqueCount = opaque.Length;
        Objects = [.. opaque, .. scene.Objects.Where(item => item.Role == Role.Transparent), .. floors];
        Tree = new(Meshes);
    }

    /// <summary>In the order of <see cref="Contact.Mesh"/>.</summary>
    public IReadOnlyList<SceneObject> Objects { get; }

    public IEnumerable<Mesh> Meshes => Objects.Select(item => item.At(0));

    public TriangleTree Tree { get; }

    public bool InSight(Vec3 from, Vec3 to) => !Tree.Separates(from, to, opaqueCount);

    /// <summary>Where a ray first meets a surface, if it meets the front of that face.</summary>
    public Contact? FrontAlong(Vec3 origin, Vec3 direction) =>
        Tree.Cast(origin, direction) is { } hit && Tree[hit].AreaVector.Dot(direction) < 0 ? hit : null;

    /// <summary>Whether a point lies between the backs of two upright faces of one object that are close together.</summary>
    public bool IsInWall(Vec3 point) => IsBetweenBacks(point, new(1, 0, 0)) || IsBetweenBacks(point, new(0, 1, 0));

    /// <summary>The height of the first surface under a point.</summary>
    public double? Below(Vec3 point) => Tree.Cast(point, -Vec3.UnitZ)?.Point.Z;

    /// <summary>The height of the first surface over a point.</summary>
    public double? Above(Vec3 point) => Tree.Cast(point, Vec3.UnitZ)?.Point.Z;

    private bool IsBetweenBacks(Vec3 point, Vec3 direction) =>
        Tree.Cast(point, direction, ThickestWallM) is { } ahead
        && Tree[ahead].AreaVector.Dot(direction) > 0
        && Tree.Cast(point, -direction, ThickestWallM) is { } behind
        && Tree[behind].AreaVector.Dot(direction) < 0
        && ahead.Mesh == behind.Mesh;
}
