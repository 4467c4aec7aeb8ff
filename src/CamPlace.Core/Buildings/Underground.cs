using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Buildings;

internal static class Underground
{
    /// <summary>For each span, whether it is in the soil: under terrain, and with no built floor like a basement's.</summary>
    public static bool[] Find(SpanGraph spans, Surfaces surfaces)
    {
        ObjectKind[] kinds = [.. surfaces.Objects.Select(ObjectKinds.Of)];
        if (!kinds.Contains(ObjectKind.Ground))
            return new bool[spans.Count];

        var terrain = new TriangleTree(surfaces.Meshes.Where((_, index) => kinds[index] == ObjectKind.Ground));
        return [.. Enumerable.Range(0, spans.Count).Select(index => IsInSoil(spans.PointIn(index, spans[index].Height / 2)))];

        bool IsInSoil(Vec3 point) =>
            terrain.Cast(point, Vec3.UnitZ) is not null
            && (surfaces.Tree.Cast(point, -Vec3.UnitZ) is not { } floor || kinds[floor.Mesh] == ObjectKind.Ground);
    }
}
