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

/// <summary>
/// Cuts both sides of an object's surface into patches, and offsets those that can carry a camera along their normals by the
/// stand-off distance.
/// </summary>
/// <param name="patches">The grid that defines the patches: the part of a plane within one voxel is one patch.</param>
/// <param name="heightsOn">The heights at which a patch can carry a camera, or null.</param>
internal sealed class OffsetSurfaceBuilder(SceneObject item, VoxelGrid patches, double standOff, Func<Patch, Interval?> heightsOn)
{
    /// <summary>Faces of one patch that are parallel and about this near to each other count as one.</summary>
    private const double SameFaceM = 0.1;

    private readonly Dictionary<(Voxel Cell, int Direction, int Offset), Interval?> heightsOfPatch = [];
    private readonly List<Vector3>[] corners =
    [
        [],
        [],
        [],
    ];
    private Vec3 normal;

    /// <summary>The offset surfaces of the object, one for each way that they face.</summary>
    public IEnumerable<(Facing Facing, Mesh Mesh)> Build()
    {
        var voxelizer = new TriangleVoxelizer(patches, AddBothSides);
        Mesh mesh = item.At(0);
        for (int i = 0; i < mesh.TriangleCount; i++)
        {
            Triangle triangle = Triangle.Of(mesh, i);
            normal = triangle.AreaVector.Normalized();
            if (double.IsFinite(normal.X))
                voxelizer.Cut(triangle);
        }
        return corners
            .Index()
            .Where(surface => surface.Item.Count > 0)
            .Select(surface => ((Facing)surface.Index, new Mesh([.. surface.Item])));
    }

    private void AddBothSides(Voxel cell, ReadOnlySpan<Vec3> piece)
    {
        Vec3 middle = ConvexPolygon.Middle(piece);
        AddOffset(cell, piece, new(item, middle, normal));
        AddOffset(cell, piece, new(item, middle, -normal));
    }

    private void AddOffset(Voxel cell, ReadOnlySpan<Vec3> piece, Patch patch)
    {
        // The allowed heights are computed once for each patch, however many triangles a finely meshed wall has in it.
        // Each coordinate of the quantized normal is one of five whole numbers, and so a digit in base 5.
        Vec3 quantized = (patch.Normal * 2).Round(0);
        int direction = (int)quantized.Dot(new(1, 5, 25));
        int offset = (int)Math.Round(quantized.Dot(patch.Point - patches.Centre(cell)) / SameFaceM);
        var key = (cell, direction, offset);
        if (!heightsOfPatch.TryGetValue(key, out Interval? allowed))
            heightsOfPatch[key] = allowed = heightsOn(patch);
        if (allowed is not { } heights)
            return;

        Vec3 shift = patch.Normal * standOff;
        var beforeShift = new Interval(heights.Min - shift.Z, heights.Max - shift.Z);
        Span<Vec3> kept = ConvexPolygon.Clip(piece, axis: 2, beforeShift, stackalloc Vec3[ConvexPolygon.MaxCorners]);
        List<Vector3> surface = corners[(int)patch.Facing];
        for (int i = 2; i < kept.Length; i++)
        {
            if (new Triangle(kept[0], kept[i - 1], kept[i]).AreaVector.Length > 1e-10)
                surface.AddRange((Vector3)(kept[0] + shift), (Vector3)(kept[i - 1] + shift), (Vector3)(kept[i] + shift));
        }
    }
}
