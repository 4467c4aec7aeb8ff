using System.Numerics;
using System.Runtime.CompilerServices;
using CamPlace.Core.Geometry;

namespace CamPlace.Core.Buildings;

/// <summary>Finds the built-up part of a scene, ignoring a huge ground plane or a far-off marker.</summary>
internal static class BuiltUpBounds
{
    private const int Bins = 8192;
    private const double OutlierShare = 0.005;

    // An upright face that is under this height and over this length is the edge of a slab or of the ground.
    private const float SlabHeightM = 1.5f;
    private const float SlabLengthM = 20;

    /// <summary>The box that holds nearly all the upright surface of some meshes. Empty if they have none.</summary>
    public static Box Of(IEnumerable<Mesh> meshes, Box bounds)
    {
        Vec3 binSize = Vec3.Max(bounds.Size, new(1e-3, 1e-3, 1e-3)) / Bins;
        double[][] areas = [new double[Bins + 1], new double[Bins + 1], new double[Bins + 1]];
        foreach (Mesh mesh in meshes)
            AddUprightAreas(mesh.Corners, (Vector3)bounds.Min, (Vector3)binSize, areas);

        double outlierArea = areas[0].Sum() * OutlierShare;
        if (outlierArea == 0)
            return Box.Empty;

        Box bins = default;
        for (int axis = 0; axis < 3; axis++)
        {
            int first = 0;
            int last = Bins;
            for (double sum = areas[axis][first]; sum < outlierArea; sum += areas[axis][first])
                first++;
            for (double sum = areas[axis][last]; sum < outlierArea; sum += areas[axis][last])
                last--;
            bins = new(bins.Min.With(axis, first), bins.Max.With(axis, last + 1));
        }
        return new(bounds.Min + bins.Min * binSize, bounds.Min + bins.Max * binSize);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddUprightAreas(ReadOnlySpan<Vector3> corners, Vector3 origin, Vector3 binSize, double[][] areas)
    {
        for (int i = 0; i < corners.Length; i += 3)
        {
            Vector3 normal = Vector3.Cross(corners[i + 1] - corners[i], corners[i + 2] - corners[i]);
            Vector3 min = Vector3.MinNative(corners[i], Vector3.MinNative(corners[i + 1], corners[i + 2]));
            Vector3 max = Vector3.MaxNative(corners[i], Vector3.MaxNative(corners[i + 1], corners[i + 2]));
            float area = normal.Length();
            bool isUpright = Math.Abs(normal.Z) < area / 2;
            bool isSlabEdge = max.Z - min.Z < SlabHeightM && (max - min).Length() > SlabLengthM;
            if (!isUpright || isSlabEdge)
                continue;

            Vector3 low = (min - origin) / binSize;
            Vector3 high = (max - origin) / binSize;
            for (int axis = 0; axis < 3; axis++)
            {
                areas[axis][Math.Clamp((int)low[axis], 0, Bins)] += area;
                areas[axis][Math.Clamp((int)high[axis], 0, Bins)] += area;
            }
        }
    }
}
