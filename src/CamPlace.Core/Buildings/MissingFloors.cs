using System.Numerics;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Buildings;

/// <summary>
/// The floors that a file implies but may not model, as an architect's model often leaves the slabs to the engineer's. With
/// them, the rules that find rooms need no case for a room without a floor. They block no sight.
/// </summary>
internal static class MissingFloors
{
    /// <summary>How far above its storey's height a modelled floor may lie.</summary>
    private const double FloorOffsetM = 1.5;

    /// <summary>How far a structure may start above the storey that it stands on.</summary>
    private const double PlinthM = 0.5;

    /// <summary>Level faces that cover this share of the plan, from above and from below together, are a floor.</summary>
    private const double FloorShare = 0.3;

    /// <summary>The bottom of each declared room.</summary>
    public static IEnumerable<SceneObject> OfRooms(Scene scene) =>
        from room in DeclaredRooms.Candidates(scene)
        let mesh = room.At(0)
        select Floor($"floor of {room.Name}", LevelFaces(mesh).Where(face => face.A.Z < mesh.Bounds.Centre.Z));

    /// <summary>A floor under the whole structure, if the file says where the ground is and models no floor there.</summary>
    public static SceneObject? OfGround(Scene scene)
    {
        ILookup<ObjectKind, Mesh> byKind = scene
            .Objects.Where(item => item.Role == Role.Static)
            .ToLookup(ObjectKinds.Of, item => item.At(0));
        Mesh[] structure =
        [
            .. byKind.Where(kind => kind.Key is not (ObjectKind.Ground or ObjectKind.Foundation)).SelectMany(kind => kind),
        ];
        bool standsOnFoundation = byKind.Contains(ObjectKind.Foundation);
        if (structure.Length == 0 || (scene.Levels.Count == 0 && !standsOnFoundation))
            return null;

        Box box = BuiltUpBounds.Of(structure, Box.Enclosing(structure.Select(mesh => mesh.Bounds)));
        if (box.IsEmpty)
            return null;
        if ((LowestStorey(scene.Levels, box) ?? (standsOnFoundation ? box.Min.Z : null)) is not { } ground)
            return null;

        double floorArea = structure
            .Where(mesh => mesh.Bounds.Min.Z < ground + FloorOffsetM)
            .SelectMany(LevelFaces)
            .Where(face => face.A.Z < ground + FloorOffsetM)
            .Sum(face => face.AreaVector.Length);
        if (floorArea > 2 * FloorShare * box.Size.X * box.Size.Y)
            return null;

        Box plan = box.WithHeight(new(ground, ground));
        Vec3[] corners = [.. Enumerable.Range(0, 4).Select(plan.Corner)];
        return Floor("ground floor", [new(corners[0], corners[1], corners[3]), new(corners[0], corners[3], corners[2])]);
    }

    /// <summary>The lowest level with headroom over it. A level for the foundations has none.</summary>
    private static double? LowestStorey(IReadOnlyList<Level> levels, Box structure)
    {
        double[] heights = [.. levels.Select(level => level.Height).Where(height => height >= structure.Min.Z - PlinthM)];
        double[] tops = [.. heights.Skip(1), structure.Max.Z];
        for (int i = 0; i < heights.Length; i++)
        {
            if (Math.Min(tops[i], structure.Max.Z) - heights[i] >= SpanGraph.HeadroomM)
                return heights[i];
        }
        return null;
    }

    private static IEnumerable<Triangle> LevelFaces(Mesh mesh) =>
        from index in Enumerable.Range(0, mesh.TriangleCount)
        let face = Triangle.Of(mesh, index)
        where Math.Abs(face.AreaVector.Z) > 0.95 * face.AreaVector.Length
        select face;

    private static SceneObject Floor(string name, IEnumerable<Triangle> faces)
    {
        IEnumerable<Vec3> corners = faces.SelectMany(face =>
            face.AreaVector.Z > 0 ? new[] { face.A, face.B, face.C } : [face.A, face.C, face.B]
        );
        return new(name, Role.Transparent, [new Mesh([.. corners.Select(corner => (Vector3)corner)])]);
    }
}
