using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using CamPlace.Core.Imaging;
using CamPlace.Rendering.Layers;
using static CamPlace.Core.Imaging.Lanes;

namespace CamPlace.Rendering.Cpu;

/// <summary>
/// Draws a <see cref="WideBvh"/>, after the hierarchical visibility of Greene, Kass and Miller (1993). A child is skipped if
/// its box lies outside the frustum, covers no pixel centre, or is hidden by what is drawn already. So the cost of a view
/// depends on what the camera can see, not on the size of the scene. For depth, large children and triangles go through a
/// <see cref="DrawQueue"/>, so that the walls of the camera's room are drawn before what they hide.
/// </summary>
[SkipLocalsInit]
internal static unsafe class BvhRasterizer<TBlend>
    where TBlend : struct, IBlend
{
    /// <summary>In pixels. A smaller child is drawn in the tree's order, as the queue would cost more than it saves.</summary>
    private const float LeastSideToWait = 16;

    [ThreadStatic]
    private static float[]? tileMemory;

    [ThreadStatic]
    private static DrawQueue? queueOfThread;

    /// <param name="projection">Takes the tree's coordinates into the image.</param>
    public static void Draw(WideBvh tree, DepthImage image, in Projection projection)
    {
        if (tree.IsEmpty || image.IsBlank && !MayTouch(tree, tree.Nodes[0], new FrustumWide(image, projection, shift: 0)))
            return;

        Debug.Assert(Count is 4 or 8 or 16, "Columns are rounded down with a mask, and a lane's number takes four bits.");
        Debug.Assert(image.Stride >= image.Width && image.Stride % Count == 0, "Rows are read and written in whole vectors.");
        int tileCount = RenderTarget.TileCount(image);
        if (tileMemory is null || tileMemory.Length < tileCount)
            tileMemory = new float[tileCount];
        Array.Clear(tileMemory, 0, tileCount);
        fixed (float* pixels = image.Nearness, tiles = tileMemory)
        {
            Debug.Assert((nuint)pixels % (nuint)Vector<byte>.Count == 0, "Each row starts on a vector boundary.");
            var target = new RenderTarget(image, projection, pixels, tiles);
            DrawQueue queue = queueOfThread ??= new DrawQueue();
            queue.Clear();
            Visit(tree, tree.Nodes[0], target, queue);
            DrawWaiting(tree, target, queue);
        }
    }

    /// <summary>Whether the box of any leaf lies in the frustum. If none does, a blank image stays blank at no cost.</summary>
    [MethodImpl(Kernel)]
    private static bool MayTouch(WideBvh tree, in BvhNode node, in FrustumWide frustum)
    {
        uint lanes = Bits(frustum.Bound(node.Boxes, out _) & ~Vector.IsZero(node.Children));
        for (; lanes != 0; lanes &= lanes - 1)
        {
            int child = node.Children[BitOperations.TrailingZeroCount(lanes)];
            if (child < 0 || MayTouch(tree, tree.Nodes[child], frustum))
                return true;
        }
        return false;
    }

    [MethodImpl(Kernel)]
    private static void Visit(WideBvh tree, in BvhNode node, in RenderTarget target, DrawQueue queue)
    {
        Vector<int> visible = target.Frustum.Bound(node.Boxes, out FootprintWide at);
        Vector<float> left = Max(Vector.Ceiling(at.Left), Vector<float>.Zero);
        Vector<float> right = Min(Vector.Floor(at.Right), target.LastColumn);
        Vector<float> top = Max(Vector.Ceiling(at.Top), Vector<float>.Zero);
        Vector<float> bottom = Min(Vector.Floor(at.Bottom), target.LastRow);
        visible &= Vector.LessThanOrEqual(left, right) & Vector.LessThanOrEqual(top, bottom) & ~Vector.IsZero(node.Children);

        Vector<int> lefts = Truncate(left);
        Vector<int> rights = Truncate(right);
        Vector<int> tops = Truncate(top);
        Vector<int> bottoms = Truncate(bottom);
        Vector<int> children = node.Children;
        Vector<float> nearness = Vector<float>.One / at.Near;
        Vector<int> mayWait = Vector.GreaterThanOrEqual(Max(bottom - top, right - left), All(LeastSideToWait));
        Vector<int> buckets = DrawQueue.Buckets(nearness) & mayWait;

        // Draw the best occluders first: the nearest child for depth, and the one with the largest triangles for silhouettes.
        ulong order = Sort(TBlend.NearestWins ? at.Near + at.Far : node.Density, visible);
        for (int remaining = BitOperations.PopCount(Bits(visible)); remaining > 0; remaining--, order >>= 4)
        {
            nuint lane = (nuint)order & 15;
            int child = ((int*)&children)[lane];
            int bucket = ((int*)&buckets)[lane];
            int firstColumn = ((int*)&lefts)[lane];
            int lastColumn = ((int*)&rights)[lane];
            int firstRow = ((int*)&tops)[lane];
            int lastRow = ((int*)&bottoms)[lane];
            float nearest = ((float*)&nearness)[lane];
            if (TBlend.NearestWins && bucket > queue.Current)
            {
                ref DrawQueue.Entry entry = ref queue.Add(bucket);
                entry.Child = child;
                entry.Shape.Left = firstColumn;
                entry.Shape.Right = lastColumn;
                entry.Shape.Top = firstRow;
                entry.Shape.Bottom = lastRow;
                entry.Shape.MaxNearness = nearest;
            }
            else if (!target.Hides(firstColumn, lastColumn, firstRow, lastRow, nearest))
            {
                DrawChild(tree, child, target, queue);
            }
        }
    }

    [MethodImpl(Kernel)]
    private static void DrawWaiting(WideBvh tree, in RenderTarget target, DrawQueue queue)
    {
        while (!queue.IsEmpty)
        {
            ref readonly DrawQueue.Entry entry = ref queue.Take();
            ref readonly ImageTriangle shape = ref entry.Shape;
            if (entry.Child == 0)
                TileRasterizer<TBlend>.Draw(shape, target);
            else if (!target.Hides(shape.Left, shape.Right, shape.Top, shape.Bottom, shape.MaxNearness))
                DrawChild(tree, entry.Child, target, queue);
        }
    }

    [MethodImpl(Inline)]
    private static void DrawChild(WideBvh tree, int child, in RenderTarget target, DrawQueue queue)
    {
        if (child < 0)
            TriangleRasterizer<TBlend>.Draw(tree.Leaves[~child], target, queue);
        else
            Visit(tree, tree.Nodes[child], target, queue);
    }

    /// <summary>
    /// The visible lanes in ascending order of key, four bits each. A lane's place is the number of smaller keys.
    /// </summary>
    [MethodImpl(Inline)]
    private static ulong Sort(Vector<float> key, Vector<int> visible)
    {
        // Positive floats order as their bits do. The lane in the lowest bits breaks ties.
        Vector<int> keys = Vector.ConditionalSelect(visible, Vector.AsVectorInt32(key), Vector.Create(int.MaxValue));
        keys = keys & Vector.Create(~15) | Vector<int>.Indices;
        Vector<int> stored = keys;
        ulong order = 0;
        for (int lane = 1; lane < Count; lane++)
            order |= (ulong)lane << 4 * BitOperations.PopCount(Bits(Vector.LessThan(keys, Vector.Create(((int*)&stored)[lane]))));
        return order;
    }
}
