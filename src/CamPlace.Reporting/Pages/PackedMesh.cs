using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Reporting.Drawings;

namespace CamPlace.Reporting.Pages;

/// <summary>
/// The scene's first frame for the 3D view: nine 16-bit steps through <paramref name="Bounds"/> for each triangle.
/// </summary>
/// <param name="Counts">The triangles of each of <see cref="Roles"/>.</param>
/// <param name="Detail">The size in metres below which detail was merged, or zero.</param>
internal sealed record PackedMesh(Box Bounds, int[] Counts, double Detail, string Data)
{
    public static readonly Role[] Roles = [Role.Static, Role.Dynamic, Role.Transparent];

    /// <summary>6 MB of the page, even if they do not compress at all.</summary>
    private const int MostTriangles = 250_000;

    /// <param name="subject">What the view is about. Geometry far from it is left out, as it would coarsen the steps.</param>
    public static PackedMesh Of(Scene scene, Box subject, int mostTriangles = MostTriangles)
    {
        Box bounds = scene.Bounds.Union(subject).Intersect(subject.Grow(3 * subject.Size.Length));
        for (double detail = 0; ; detail = Math.Max(1.3 * detail, bounds.Size.Length / 10_000))
        {
            var packer = new Packer(bounds, (float)detail, mostTriangles);
            int[] counts = Array.ConvertAll(Roles, role => scene.Meshes(role).Sum(packer.Add));
            if (counts.Sum() <= mostTriangles)
                return new(bounds, counts, detail, Zlib.ToBase64(stream => stream.Write(MemoryMarshal.AsBytes(packer.Steps))));
        }
    }

    /// <summary>
    /// Vertex clustering (Rossignac and Borrel, 1993): the corners in one cell of a grid become one, and triangles
    /// that thereby collapse or repeat are dropped. Large triangles stay as they are, so that walls do not move.
    /// </summary>
    /// <param name="cell">The size of the grid's cells, or zero to keep every triangle.</param>
    private sealed class Packer(Box bounds, float cell, int mostTriangles)
    {
        private readonly Vector3 min = (Vector3)bounds.Min,
            max = (Vector3)bounds.Max;
        private readonly ushort[] steps = GC.AllocateUninitializedArray<ushort>(9 * (mostTriangles + 1));
        private readonly Dictionary<long, Vector3> clusters = [];
        private readonly HashSet<(long, long, long)> kept = [];
        private int length;

        public Span<ushort> Steps => steps.AsSpan(0, length);

        /// <summary>Returns how many triangles were kept. It stops at one more than the most.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public int Add(Mesh mesh)
        {
            int before = length;
            ReadOnlySpan<Vector3> corners = mesh.Corners;
            for (int i = 0; i < corners.Length && length < steps.Length; i += 3)
            {
                (Vector3 a, Vector3 b, Vector3 c) = (corners[i], corners[i + 1], corners[i + 2]);
                if (IsOutside(a, b, c))
                    continue;

                (a, b, c) = (Vector3.Clamp(a, min, max), Vector3.Clamp(b, min, max), Vector3.Clamp(c, min, max));
                bool isSmall = cell > 0 && Vector3.Cross(b - a, c - a).Length() < 4 * cell * cell;
                if (isSmall && !Cluster(ref a, ref b, ref c))
                    continue;

                Put(a);
                Put(b);
                Put(c);
            }
            return (length - before) / 9;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private bool IsOutside(Vector3 a, Vector3 b, Vector3 c) =>
            Vector3.LessThanAny(Vector3.MaxNative(a, Vector3.MaxNative(b, c)), min)
            || Vector3.GreaterThanAny(Vector3.MinNative(a, Vector3.MinNative(b, c)), max);

        /// <summary>
        /// Moves each corner to the first that was kept in its cell. Returns whether the triangle is still of use.
        /// </summary>
        private bool Cluster(ref Vector3 a, ref Vector3 b, ref Vector3 c)
        {
            long i = CellOf(a),
                j = CellOf(b),
                k = CellOf(c);
            long least = Math.Min(i, Math.Min(j, k)),
                most = Math.Max(i, Math.Max(j, k));
            if (i == j || j == k || k == i || !kept.Add((least, i + j + k, most)))
                return false;
            (a, b, c) = (First(i, a), First(j, b), First(k, c));
            return true;

            Vector3 First(long key, Vector3 corner) => clusters.TryAdd(key, corner) ? corner : clusters[key];
        }

        private long CellOf(Vector3 point)
        {
            // An odd multiplier, as a long's hash would fold fields of 16 bits onto one another.
            const long Across = 100_003;
            Vector3 place = (point - min) / cell;
            return (long)place.X + Across * ((long)place.Y + Across * (long)place.Z);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Put(Vector3 corner)
        {
            Vector3 step = Vector3.Round((corner - min) / (max - min) * ushort.MaxValue);
            (steps[length], steps[length + 1], steps[length + 2]) = ((ushort)step.X, (ushort)step.Y, (ushort)step.Z);
            length += 3;
        }
    }
}
