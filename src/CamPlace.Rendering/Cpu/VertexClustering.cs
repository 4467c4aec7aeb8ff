using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;

namespace CamPlace.Rendering.Cpu;

/// <summary>
/// Simplifies a mesh after Rossignac and Borrel (1993): the corners in each cell of a grid merge at their mean, and the
/// triangles that collapse are dropped. No corner moves by more than a cell, and a closed surface gets no holes.
/// </summary>
internal static class VertexClustering
{
    private const int BitsPerAxis = 21;

    /// <summary>
    /// The hash of a long is the XOR of its halves, so many cells would collide. An odd factor mixes the bits.
    /// </summary>
    private const long HashFactor = 0x1E37_79B9_7F4A_7C15;

    /// <param name="cell">The side of a cell, in metres.</param>
    [MethodImpl(Lanes.Kernel)]
    public static Mesh Simplify(Mesh mesh, float cell)
    {
        ReadOnlySpan<Vector3> corners = mesh.Corners;
        var origin = (Vector3)mesh.Bounds.Min;
        if (corners.IsEmpty || mesh.Bounds.Size.Length / cell >= 1 << BitsPerAxis)
            return mesh;

        Dictionary<long, int> clusterOfCell = [];
        List<Vector4> sums = [];
        int[] clusters = new int[corners.Length];
        for (int i = 0; i < corners.Length; i++)
        {
            Vector3 offset = corners[i] - origin;
            Vector3 place = offset / cell;
            long key = (long)place.X << 2 * BitsPerAxis | (long)place.Y << BitsPerAxis | (long)place.Z;
            ref int cluster = ref CollectionsMarshal.GetValueRefOrAddDefault(clusterOfCell, key * HashFactor, out bool isKnown);
            if (!isKnown)
            {
                cluster = sums.Count;
                sums.Add(default);
            }
            sums[clusters[i] = cluster] += new Vector4(offset, 1);
        }

        HashSet<(int, int, int)> kept = [];
        List<Vector3> simplified = [];
        for (int i = 0; i < clusters.Length; i += 3)
        {
            Span<int> triangle = clusters.AsSpan(i, 3);
            if (triangle[0] == triangle[1] || triangle[1] == triangle[2] || triangle[2] == triangle[0])
                continue;
            triangle.Sort();
            if (!kept.Add((triangle[0], triangle[1], triangle[2])))
                continue;
            foreach (int cluster in triangle)
                simplified.Add(origin + sums[cluster].AsVector3() / sums[cluster].W);
        }
        return new([.. simplified]);
    }
}
