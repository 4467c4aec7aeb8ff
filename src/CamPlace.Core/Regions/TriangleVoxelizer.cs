using System.Runtime.CompilerServices;
using CamPlace.Core.Geometry;

namespace CamPlace.Core.Regions;

/// <summary>Cuts triangles into the pieces that lie in each voxel of a grid. What is outside the grid is dropped.</summary>
internal sealed class TriangleVoxelizer(VoxelGrid grid, TriangleVoxelizer.Receiver receive)
{
    private readonly int[] counts = [grid.CountX, grid.CountY, grid.CountZ];
    private readonly Vec3[] buffer = new Vec3[3 * ConvexPolygon.MaxCorners];

    public delegate void Receiver(Voxel voxel, ReadOnlySpan<Vec3> piece);

    public void Cut(Triangle triangle) => Cut([triangle.A, triangle.B, triangle.C], 0, default);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Cut(ReadOnlySpan<Vec3> polygon, int axis, Voxel voxel)
    {
        double min = double.PositiveInfinity;
        double max = double.NegativeInfinity;
        foreach (Vec3 corner in polygon)
        {
            min = double.MinNative(min, corner[axis]);
            max = double.MaxNative(max, corner[axis]);
        }

        double origin = grid.Bounds.Min[axis];
        double size = grid.VoxelSize[axis];
        int first = (int)Math.Floor((min - origin) / size);
        int last = (int)Math.Floor((max - origin) / size);
        Span<Vec3> own = buffer.AsSpan(axis * ConvexPolygon.MaxCorners, ConvexPolygon.MaxCorners);
        for (int i = Math.Max(first, 0); i <= Math.Min(last, counts[axis] - 1); i++)
        {
            var slab = new Interval(origin + i * size, origin + (i + 1) * size);
            ReadOnlySpan<Vec3> piece = first == last ? polygon : ConvexPolygon.Clip(polygon, axis, slab, own);
            if (piece.IsEmpty)
                continue;

            if (axis == 2)
                receive(voxel with { Z = i }, piece);
            else
                Cut(piece, axis + 1, axis == 0 ? voxel with { X = i } : voxel with { Y = i });
        }
    }
}
