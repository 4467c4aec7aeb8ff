using System.Numerics;
using System.Runtime.CompilerServices;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;

namespace CamPlace.Rendering.Cpu;

/// <summary>
/// Builds a <see cref="ClusterTree"/> top down. A triangle is a point in four dimensions, its centre and its size, and
/// a set is cut in the middle of its widest one. Size as a dimension keeps a wall out of the leaf of a door handle,
/// and gives the lanes of a leaf about equal work.
/// </summary>
internal sealed class TreeBuilder
{
    private readonly Mesh[] meshes;
    private readonly Item[] items;
    private readonly List<TreeNode> nodes = [];
    private readonly TriangleWide[] leaves;

    [MethodImpl(Lanes.Kernel)]
    private TreeBuilder(Mesh[] meshes)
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
                Vector3 min = Vector3.MinNative(Vector3.MinNative(corners[i], corners[i + 1]), corners[i + 2]);
                Vector3 max = Vector3.MaxNative(Vector3.MaxNative(corners[i], corners[i + 1]), corners[i + 2]);
                items[next++] = new(new((min + max) / 2, Vector3.Distance(min, max) / 2), mesh, i);
            }
        }
    }

    public static ClusterTree Build(IEnumerable<Mesh> meshes)
    {
        var builder = new TreeBuilder([.. meshes]);
        builder.AddNode(0, builder.items.Length);
        return new([.. builder.nodes], builder.leaves);
    }

    private (int Child, Vector3 Min, Vector3 Max) AddNode(int start, int count)
    {
        int index = nodes.Count, lane = 0;
        nodes.Add(default);
        TreeNode node = default;
        Vector3 min = Vector3.PositiveInfinity, max = Vector3.NegativeInfinity;
        foreach (int size in Divide(start, count))
        {
            (int child, Vector3 childMin, Vector3 childMax) = size <= Lanes.Count ? AddLeaf(start, size) : AddNode(start, size);
            node.Boxes.Set(lane, childMin, childMax);
            node.Children = node.Children.WithElement(lane++, child);
            (min, max, start) = (Vector3.MinNative(min, childMin), Vector3.MaxNative(max, childMax), start + size);
        }
        nodes[index] = node;
        return (index, min, max);
    }

    [MethodImpl(Lanes.Kernel)]
    private (int Child, Vector3 Min, Vector3 Max) AddLeaf(int start, int count)
    {
        ref TriangleWide leaf = ref leaves[start / Lanes.Count];
        Vector3 min = Vector3.PositiveInfinity, max = Vector3.NegativeInfinity;
        for (int lane = 0; lane < Lanes.Count; lane++)
        {
            Item item = items[start + Math.Min(lane, count - 1)];
            ReadOnlySpan<Vector3> corners = meshes[item.Mesh].Corners.Slice(item.Corner, 3);
            leaf.A.Set(lane, corners[0]);
            leaf.B.Set(lane, corners[lane < count ? 1 : 0]);
            leaf.C.Set(lane, corners[lane < count ? 2 : 0]);
            foreach (Vector3 corner in corners)
                (min, max) = (Vector3.MinNative(min, corner), Vector3.MaxNative(max, corner));
        }
        return (~(start / Lanes.Count), min, max);
    }

    /// <summary>Orders some items into the runs of a node's children, and returns their sizes.</summary>
    [MethodImpl(Lanes.Kernel)]
    private List<int> Divide(int start, int count)
    {
        // Cuts fall on whole leaves, and higher up on whole nodes of leaves, so that no lane goes unused.
        int grain = count > Lanes.Count * Lanes.Count ? Lanes.Count * Lanes.Count : Lanes.Count;
        List<int> sizes = count == 0 ? [] : [count];
        while (sizes.Count < Lanes.Count)
        {
            int largest = -1, largestSize = grain, largestStart = 0;
            for (int i = 0, offset = start; i < sizes.Count; offset += sizes[i++])
            {
                if (sizes[i] > largestSize)
                    (largest, largestSize, largestStart) = (i, sizes[i], offset);
            }
            if (largest < 0)
                break;
            sizes[largest] = Cut(items.AsSpan(largestStart, largestSize), grain);
            sizes.Insert(largest + 1, largestSize - sizes[largest]);
        }
        return sizes;
    }

    /// <summary>Orders items into two sides, of which the first has a multiple of <paramref name="grain"/>. Returns its size.</summary>
    [MethodImpl(Lanes.Kernel)]
    private static int Cut(Span<Item> items, int grain)
    {
        Vector4 min = Vector4.PositiveInfinity, max = Vector4.NegativeInfinity;
        foreach (ref Item item in items)
            (min, max) = (Vector4.MinNative(min, item.Key), Vector4.MaxNative(max, item.Key));

        int axis = 0;
        for (int other = 1; other < 4; other++)
            axis = max[other] - min[other] > max[axis] - min[axis] ? other : axis;

        int below = min[axis] == max[axis] ? items.Length / 2 : Partition(items, axis, (min[axis] + max[axis]) / 2);
        int cut = Math.Clamp((below + grain / 2) / grain, 1, (items.Length - 1) / grain) * grain;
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
        int below = 0;
        foreach (ref Item item in items)
        {
            int isBelow = item.Along(axis) < value ? 1 : 0;
            (item, items[below]) = (items[below], item);
            below += isBelow;
        }
        return below;
    }

    private struct Item(Vector4 key, int mesh, int corner)
    {
        public Vector4 Key = key;
        public readonly int Mesh = mesh;
        public readonly int Corner = corner;

        public float Along(int axis) => Unsafe.Add(ref Key.X, axis);
    }
}
