using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Buildings;

/// <summary>Tells which points are in the soil: under terrain, with no built floor under them as a basement has.</summary>
internal sealed class Underground
{
    private readonly Surfaces surfaces;
    private readonly ObjectKind[] kinds;
    private readonly TriangleTree terrain;

    public Underground(Surfaces surfaces)
    {
        this.surfaces = surfaces;
        kinds = [.. surfaces.Objects.Select(ObjectKinds.Of)];
        terrain = new(surfaces.Meshes.Where((_, index) => kinds[index] == ObjectKind.Ground));
    }

    public bool Contains(Vec3 point) =>
        terrain.Cast(point, Vec3.UnitZ) is not null
        && (surfaces.Tree.Cast(point, -Vec3.UnitZ) is not { } floor || kinds[floor.Mesh] == ObjectKind.Ground);
}
