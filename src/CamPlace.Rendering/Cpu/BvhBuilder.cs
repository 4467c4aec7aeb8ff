using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;

namespace CamPlace.Rendering.Cpu;

/// <summary>
/// Builds a <see cref="WideBvh"/> top down. A triangle is a point in four dimensions, its centre and its size, and
/// a set is cut in the middle of its widest one. Size as a dimension keeps a wall out of the leaf of a door handle,
/// and gives the lanes of a leaf about equal work.
/// </summary>
internal sealed class BvhBuilder
{
    private readonly Mesh[] meshes;
    private readonly Item[] items;
    private readonly List<BvhNode> nodes = [];
    private readonly TriangleWide[] leaves;

    [MethodImpl(Lanes.Kernel)]
    private BvhBuilder(Mesh[] meshes)
    {
        this.meshes = meshes;
        items = GC.AllocateUninitializedArray<Item>(meshes.Sum(mesh => mesh.TriangleCount));
        leaves = GC.AllocateUninitializedArray<TriangleWide>((items.Length + Lanes.Count - 1) / Lanes.Count);
        int next = 0;
        for (int mesh = 0; mesh < meshes.Length; mesh++)
        {
            ReadOnlySpan<Vector3> corners = meshes[mesh].Corners;
            for (int i = 0; i < corners.Length; i += 3)
            {
                Vector3 min = Least(corners[i], corners[i + 1], corners[i + 2]);
                Vector3 max = Greatest(corners[i], corners[i + 1], corners[i + 2]);
                items[next++] = new(new((min + max) / 2, Vector3.Distance(min, max)), mesh, i);
            }
        }
    }

    public static WideBvh Build(IEnumerable<Mesh> meshes)
    {
        var builder = new BvhBuilder([.. meshes]);
        builder.AddNode(0, builder.items.Length);
        return new([.. builder.nodes], builder.leaves);
    }

    [MethodImpl(Lanes.Kernel)]
    private Subtree AddNode(int start, int count)
    {
        var whole = new Subtree(nodes.Count, Vector3.PositiveInfinity, Vector3.NegativeInfinity, Area: 0);
        nodes.Add(default);
        BvhNode node = default;
        int lane = 0;
        foreach (int size in Divide(start, count))
        {
            Subtree child = size <= Lanes.Count ? AddLeaf(start, size) : AddNode(start, size);
            node.Boxes.Set(lane, child.Min, child.Max);
            node.Density = node.Density.WithElement(lane, size / child.Area);
            node.Children = node.Children.WithElement(lane++, child.Index);
            whole = whole.With(child.Min, child.Max, child.Area);
            start += size;
        }
        nodes[whole.Index] = node;
        return whole;
    }

    [MethodImpl(Lanes.Kernel)]
    private Subtree AddLeaf(int start, int count)
    {
        ref TriangleWide leaf = ref leaves[start / Lanes.Count];
        var whole = new Subtree(~(start / Lanes.Count), Vector3.PositiveInfinity, Vector3.NegativeInfinity, Area: 1e-20f);
        for (int lane = 0; lane < Lanes.Count; lane++)
        {
            Item item = items[start + Math.Min(lane, count - 1)];
            ReadOnlySpan<Vector3> corners = meshes[item.Mesh].Corners.Slice(item.Corner, 3);
            Vector3 a = corners[0];
            Vector3 b = lane < count ? corners[1] : a;
            Vector3 c = lane < count ? corners[2] : a;
            leaf.A.Set(lane, a);
            leaf.B.Set(lane, b);
            leaf.C.Set(lane, c);
            whole = whole.With(Least(a, b, c), Greatest(a, b, c), Vector3.Cross(b - a, c - a).Length() / 2);
        }
        return whole;
    }

    private static Vector3 Least(Vector3 a, Vector3 b, Vector3 c) => Vector3.MinNative(Vector3.MinNative(a, b), c);

    private static Vector3 Greatest(Vector3 a, Vector3 b, Vector3 c) => Vector3.MaxNative(Vector3.MaxNative(a, b), c);

    /// <summary>Orders some items into the runs of a node's children, and returns their sizes.</summary>
    [MethodImpl(Lanes.Kernel)]
    private List<int> Divide(int start, int count)
    {
        // Cuts fall on whole leaves, and higher up on whole nodes of leaves, so that no lane goes unused.
        int multiple = count > Lanes.Count * Lanes.Count ? Lanes.Count * Lanes.Count : Lanes.Count;
        List<int> sizes = count == 0 ? [] : [count];
        while (sizes.Count < Lanes.Count)
        {
            int largest = -1;
            int largestSize = multiple;
            int largestStart = 0;
            int offset = start;
            for (int i = 0; i < sizes.Count; offset += sizes[i++])
            {
                if (sizes[i] > largestSize)
                {
                    largest = i;
                    largestSize = sizes[i];
                    largestStart = offset;
                }
            }
            if (largest < 0)
                break;
            sizes[largest] = Cut(items.AsSpan(largestStart, largestSize), multiple);
            sizes.Insert(largest + 1, largestSize - sizes[largest]);
        }
        return sizes;
    }

    /// <summary>
    /// Orders items into two sides, of which the first has a multiple of <paramref name="multiple"/>. Returns its size.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    private static int Cut(Span<Item> items, int multiple)
    {
        Vector4 min = Vector4.PositiveInfinity;
        Vector4 max = Vector4.NegativeInfinity;
        foreach (ref Item item in items)
        {
            min = Vector4.MinNative(min, item.Key);
            max = Vector4.MaxNative(max, item.Key);
        }

        int axis = 0;
        for (int other = 1; other < 4; other++)
            axis = max[other] - min[other] > max[axis] - min[axis] ? other : axis;

        int below = min[axis] == max[axis] ? items.Length / 2 : Partition(items, axis, (min[axis] + max[axis]) / 2);
        int cut = Math.Clamp((below + multiple / 2) / multiple, 1, (items.Length - 1) / multiple) * multiple;
        if (cut < below)
            Select(items[..below], cut, axis);
        else
            Select(items[below..], cut - below, axis);
        return cut;
    }

    /// <summary>Quickselect: moves the <paramref name="count"/> lowest items to the front.</summary>
    [MethodImpl(Lanes.Kernel)]
    private static void Select(Span<Item> items, int count, int axis)
    {
        while (count > 0 && count < items.Length)
        {
            float pivot = items[items.Length / 2].Along(axis);
            int below = Partition(items, axis, pivot);
            if (count <= below)
            {
                items = items[..below];
                continue;
            }
            int done = below > 0 ? below : Math.Max(1, Partition(items, axis, float.BitIncrement(pivot)));
            items = items[done..];
            count -= done;
        }
    }

    /// <summary>Moves the items below a value to the front, with no branch to mispredict, and counts them.</summary>
    [MethodImpl(Lanes.Kernel)]
    private static int Partition(Span<Item> items, int axis, float value)
    {
        Debug.Assert(axis is >= 0 and < 4, "Item.Along reads the key with no bounds check.");
        int below = 0;
        foreach (ref Item item in items)
        {
            int isBelow = item.Along(axis) < value ? 1 : 0;
            (item, items[below]) = (items[below], item);
            below += isBelow;
        }
        return below;
    }

    /// <param name="Index">As in <see cref="BvhNode.Children"/>.</param>
    private readonly record struct Subtree(int Index, Vector3 Min, Vector3 Max, float Area)
    {
        public Subtree With(Vector3 min, Vector3 max, float area) =>
            new(Index, Vector3.MinNative(Min, min), Vector3.MaxNative(Max, max), Area + area);
    }

    private struct Item(Vector4 key, int mesh, int corner)
    {
        public Vector4 Key = key;
        public readonly int Mesh = mesh;
        public readonly int Corner = corner;

        public float Along(int axis) => Unsafe.Add(ref Key.X, axis);
    }
}
