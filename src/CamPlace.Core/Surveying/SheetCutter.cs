using System.Numerics;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Surveying;

/// <summary>A small flat piece of one side of a surface.</summary>
/// <param name="Point">Its middle, on the surface.</param>
/// <param name="Normal">Of unit length, pointing to the side in question.</param>
internal readonly record struct Patch(SceneObject Object, Vec3 Point, Vec3 Normal)
{
    public Facing Facing =>
        Normal.Z < -0.5 ? Facing.Ceilings
        : Normal.Z > 0.5 ? Facing.Tops
        : Facing.Walls;
}

/// <summary>Cuts both sides of an object into patches, and lifts those that can carry a camera off into sheets.</summary>
/// <param name="patches">Each voxel's share of a plane is one patch.</param>
/// <param name="heightsOn">The heights at which a patch can carry a camera, or null.</param>
internal sealed class SheetCutter(SceneObject item, VoxelGrid patches, double standOff, Func<Patch, Interval?> heightsOn)
{
    /// <summary>Faces of one patch that are parallel and about this near to each other count as one.</summary>
    private const double SameFaceM = 0.1;

    private readonly Dictionary<(Voxel Cell, int Direction, int Offset), Interval?> verdicts = [];
    private readonly List<Vector3>[] corners =
    [
        [],
        [],
        [],
    ];
    private Vec3 normal;

    /// <summary>The sheets of the object, by the way they face.</summary>
    public IEnumerable<(Facing Facing, Mesh Mesh)> Cut()
    {
        var dicer = new TriangleVoxelizer(patches, Receive);
        Mesh mesh = item.At(0);
        for (int i = 0; i < mesh.TriangleCount; i++)
        {
            Triangle triangle = Triangle.Of(mesh, i);
            normal = triangle.AreaVector.Normalized();
            if (double.IsFinite(normal.X))
                dicer.Cut(triangle);
        }
        return corners
            .Index()
            .Where(sheet => sheet.Item.Count > 0)
            .Select(sheet => ((Facing)sheet.Index, new Mesh([.. sheet.Item])));
    }

    private void Receive(Voxel cell, ReadOnlySpan<Vec3> piece)
    {
        Vec3 middle = ConvexPolygon.Middle(piece);
        Lift(cell, piece, new(item, middle, normal));
        Lift(cell, piece, new(item, middle, -normal));
    }

    private void Lift(Voxel cell, ReadOnlySpan<Vec3> piece, Patch patch)
    {
        // The many triangles of a finely meshed wall share one verdict for each patch.
        // Each axis of the rough normal is one of five whole numbers, and so a digit in base 5.
        Vec3 rough = (patch.Normal * 2).Round(0);
        int direction = (int)rough.Dot(new(1, 5, 25));
        int offset = (int)Math.Round(rough.Dot(patch.Point - patches.Centre(cell)) / SameFaceM);
        var key = (cell, direction, offset);
        if (!verdicts.TryGetValue(key, out Interval? verdict))
            verdicts[key] = verdict = heightsOn(patch);
        if (verdict is not { } heights)
            return;

        Vec3 lift = patch.Normal * standOff;
        var beforeLift = new Interval(heights.Min - lift.Z, heights.Max - lift.Z);
        Span<Vec3> kept = ConvexPolygon.Clip(piece, axis: 2, beforeLift, stackalloc Vec3[ConvexPolygon.MaxCorners]);
        List<Vector3> sheet = corners[(int)patch.Facing];
        for (int i = 2; i < kept.Length; i++)
        {
            if (new Triangle(kept[0], kept[i - 1], kept[i]).AreaVector.Length > 1e-10)
                sheet.AddRange((Vector3)(kept[0] + lift), (Vector3)(kept[i - 1] + lift), (Vector3)(kept[i] + lift));
        }
    }
}
