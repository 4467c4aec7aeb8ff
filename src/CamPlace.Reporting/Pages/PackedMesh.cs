using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Reporting.Drawings;

namespace CamPlace.Reporting.Pages;

/// <summary>
/// The scene's first frame for the 3D view: nine coordinates a triangle, quantized to 16 bits within <paramref name="Bounds"/>.
/// </summary>
/// <param name="Counts">The triangles of each of <see cref="Roles"/>.</param>
/// <param name="Detail">The size in metres below which detail was merged, or zero.</param>
internal sealed record PackedMesh(Box Bounds, int[] Counts, double Detail, string Data)
{
    public static readonly Role[] Roles = [Role.Static, Role.Dynamic, Role.Transparent];

    /// <summary>This many take 6 MB of the page, even if they do not compress at all.</summary>
    private const int MaxTriangles = 250_000;

    /// <param name="extent">The box to show. Geometry far from it is left out, as it would coarsen the quantization.</param>
    public static PackedMesh Of(Scene scene, Box extent, int maxTriangles = MaxTriangles)
    {
        Box bounds = scene.Bounds.Union(extent).Intersect(extent.Grow(3 * extent.Size.Length));
        double detail = 0;
        (Packer packer, int[] counts) = Pack(detail);
        while (counts.Sum() > maxTriangles)
        {
            detail = Math.Max(1.3 * detail, bounds.Size.Length / 10_000);
            (packer, counts) = Pack(detail);
        }
        return new(bounds, counts, detail, Zlib.ToBase64(stream => stream.Write(MemoryMarshal.AsBytes(packer.Quantized))));

        (Packer Packer, int[] Counts) Pack(double cell)
        {
            var attempt = new Packer(bounds, (float)cell, maxTriangles);
            return (attempt, Array.ConvertAll(Roles, role => scene.Meshes(role).Sum(attempt.Add)));
        }
    }

    /// <summary>
    /// Vertex clustering (Rossignac and Borrel, 1993): the corners in one cell of a grid become one, and triangles
    /// that thereby collapse or repeat are dropped. Large triangles stay as they are, so that walls do not move.
    /// </summary>
    /// <param name="cell">The size of the grid's cells, or zero to keep every triangle.</param>
    private sealed class Packer(Box bounds, float cell, int maxTriangles)
    {
        private readonly Vector3 min = (Vector3)bounds.Min;
        private readonly Vector3 max = (Vector3)bounds.Max;
        private readonly ushort[] quantized = GC.AllocateUninitializedArray<ushort>(9 * (maxTriangles + 1));
        private readonly Dictionary<long, Vector3> clusters = [];
        private readonly HashSet<(long, long, long)> kept = [];
        private int length;

        public Span<ushort> Quantized => quantized.AsSpan(0, length);

        /// <summary>Returns how many triangles were kept. It stops one triangle past the limit.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public int Add(Mesh mesh)
        {
            int before = length;
            ReadOnlySpan<Vector3> corners = mesh.Corners;
            for (int i = 0; i < corners.Length && length < quantized.Length; i += 3)
            {
                Vector3 a = corners[i];
                Vector3 b = corners[i + 1];
                Vector3 c = corners[i + 2];
                if (IsOutside(a, b, c))
                    continue;

                a = Vector3.Clamp(a, min, max);
                b = Vector3.Clamp(b, min, max);
                c = Vector3.Clamp(c, min, max);
                bool isSmall = cell > 0 && Vector3.Cross(b - a, c - a).Length() < 4 * cell * cell;
                if (isSmall && !Cluster(ref a, ref b, ref c))
                    continue;

                Append(a);
                Append(b);
                Append(c);
            }
            return (length - before) / 9;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private bool IsOutside(Vector3 a, Vector3 b, Vector3 c) =>
            Vector3.LessThanAny(Vector3.MaxNative(a, Vector3.MaxNative(b, c)), min)
            || Vector3.GreaterThanAny(Vector3.MinNative(a, Vector3.MinNative(b, c)), max);

        /// <summary>
        /// Moves each corner to the first that was kept in its cell. Returns whether the triangle is kept.
        /// </summary>
        private bool Cluster(ref Vector3 a, ref Vector3 b, ref Vector3 c)
        {
            long i = CellOf(a);
            long j = CellOf(b);
            long k = CellOf(c);
            long least = Math.Min(i, Math.Min(j, k));
            long most = Math.Max(i, Math.Max(j, k));
            if (i == j || j == k || k == i || !kept.Add((least, i + j + k, most)))
                return false;
            a = First(i, a);
            b = First(j, b);
            c = First(k, c);
            return true;

            Vector3 First(long key, Vector3 corner) => clusters.TryAdd(key, corner) ? corner : clusters[key];
        }

        private long CellOf(Vector3 point)
        {
            // An odd multiplier, as a long's hash would fold fields of 16 bits onto one another.
            const long CellsPerAxis = 100_003;
            Vector3 position = (point - min) / cell;
            return (long)position.X + CellsPerAxis * ((long)position.Y + CellsPerAxis * (long)position.Z);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Append(Vector3 corner)
        {
            Vector3 scaled = Vector3.Round((corner - min) / (max - min) * ushort.MaxValue);
            quantized[length] = (ushort)scaled.X;
            quantized[length + 1] = (ushort)scaled.Y;
            quantized[length + 2] = (ushort)scaled.Z;
            length += 3;
        }
    }
}
