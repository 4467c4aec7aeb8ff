using System.Numerics;
using System.Runtime.CompilerServices;

namespace CamPlace.Core.Geometry;

// Triangles are sorted along a Morton curve and split where their codes first differ (Lauterbach et al., 2009).
internal sealed partial class TriangleTree
{
    private const int BitsPerAxis = 20;

    private readonly int leafSize;

    public TriangleTree(IEnumerable<Mesh> meshes)
    {
        this.meshes = [.. meshes];
        order = new (int, int)[this.meshes.Sum(mesh => mesh.TriangleCount)];

        // Larger leaves keep the tree of a huge model small.
        leafSize = order.Length < 500_000 ? 2 : 8;
        ulong[] keys = SortKeys(Box.Enclosing(this.meshes.Select(mesh => mesh.Bounds)));
        Array.Sort(keys, order);

        nodes = new Node[CountNodes(keys)];
        int used = 1;
        if (order.Length > 0)
            Build(keys, 0, 0, ref used);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong[] SortKeys(Box bounds)
    {
        var keys = new ulong[order.Length];
        var origin = (Vector3)bounds.Min;
        float scale = ((1 << BitsPerAxis) - 1) / (float)Math.Max(bounds.Size.Length, 1e-9);
        int next = 0;
        for (int mesh = 0; mesh < meshes.Length; mesh++)
        {
            for (int triangle = 0; triangle < meshes[mesh].TriangleCount; triangle++, next++)
            {
                (Vector3 min, Vector3 max) = BoundsOf(mesh, triangle);
                Vector3 centre = ((min + max) / 2 - origin) * scale;

                // Sort by size first: a floor's two triangles would inflate every box that they share with small ones.
                float size = (max - min).Length() * scale / (1 << BitsPerAxis);
                ulong sizeClass =
                    size > 1 / 4f ? 2UL
                    : size > 1 / 32f ? 1UL
                    : 0;
                ulong morton = InterleaveZeros(centre.X) << 2 | InterleaveZeros(centre.Y) << 1 | InterleaveZeros(centre.Z);
                keys[next] = sizeClass << 3 * BitsPerAxis | morton;
                order[next] = (mesh, triangle);
            }
        }
        return keys;
    }

    /// <summary>Puts two zeros between the bits of a whole number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong InterleaveZeros(float value)
    {
        ulong bits = (uint)value;
        bits = (bits | bits << 32) & 0x001F_0000_0000_FFFF;
        bits = (bits | bits << 16) & 0x001F_0000_FF00_00FF;
        bits = (bits | bits << 8) & 0x100F_00F0_0F00_F00F;
        bits = (bits | bits << 4) & 0x10C3_0C30_C30C_30C3;
        return (bits | bits << 2) & 0x1249_2492_4924_9249;
    }

    /// <summary>How many of the keys go to the first child.</summary>
    private static int Split(ReadOnlySpan<ulong> keys)
    {
        if (keys[0] == keys[^1])
            return keys.Length / 2;

        ulong bit = 1UL << BitOperations.Log2(keys[0] ^ keys[^1]);
        int low = 0;
        int high = keys.Length - 1;
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            if ((keys[middle] & bit) == 0)
                low = middle;
            else
                high = middle;
        }
        return high;
    }

    private int CountNodes(ReadOnlySpan<ulong> keys)
    {
        if (keys.Length <= leafSize)
            return 1;
        int split = Split(keys);
        return 1 + CountNodes(keys[..split]) + CountNodes(keys[split..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Build(ReadOnlySpan<ulong> keys, int start, int index, ref int used)
    {
        if (keys.Length > leafSize)
        {
            int split = Split(keys);
            int child = used;
            used += 2;
            Build(keys[..split], start, child, ref used);
            Build(keys[split..], start + split, child + 1, ref used);
            Node left = nodes[child];
            Node right = nodes[child + 1];
            nodes[index] = new(Vector3.MinNative(left.Min, right.Min), child, Vector3.MaxNative(left.Max, right.Max), 0);
            return;
        }

        Vector3 min = Vector3.PositiveInfinity;
        Vector3 max = Vector3.NegativeInfinity;
        foreach ((int mesh, int triangle) in order.AsSpan(start, keys.Length))
        {
            (Vector3 low, Vector3 high) = BoundsOf(mesh, triangle);
            min = Vector3.MinNative(min, low);
            max = Vector3.MaxNative(max, high);
        }

        // Boxes are tested in single precision. The padding keeps them from rejecting a hit that the triangle test would
        // find.
        Vector3 slack = (Vector3.Abs(min) + Vector3.Abs(max) + new Vector3(4)) * 1e-6f;
        nodes[index] = new(min - slack, start, max + slack, keys.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (Vector3 Min, Vector3 Max) BoundsOf(int mesh, int triangle)
    {
        ReadOnlySpan<Vector3> corners = meshes[mesh].Corners.Slice(3 * triangle, 3);
        return (
            Vector3.MinNative(corners[0], Vector3.MinNative(corners[1], corners[2])),
            Vector3.MaxNative(corners[0], Vector3.MaxNative(corners[1], corners[2]))
        );
    }
}
