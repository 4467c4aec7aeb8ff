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
/// depends on what the camera can see, not on the size of the scene.
/// </summary>
[SkipLocalsInit]
internal static unsafe class BvhRasterizer<TBlend>
    where TBlend : struct, IBlend
{
    /// <param name="projection">Takes the tree's coordinates into the image.</param>
    public static void Draw(WideBvh tree, DepthImage image, in Projection projection)
    {
        if (tree.IsEmpty || image.IsBlank && !MayTouch(tree, tree.Nodes[0], new FrustumWide(image, projection, shift: 0)))
            return;

        Debug.Assert(Count is 4 or 8 or 16, "Columns are rounded down with a mask, and a lane's number takes four bits.");
        Debug.Assert(image.Stride >= image.Width && image.Stride % Count == 0, "Rows are read and written in whole vectors.");
        fixed (float* pixels = image.Nearness)
        {
            Debug.Assert((nuint)pixels % (nuint)Vector<byte>.Count == 0, "Each row starts on a vector boundary.");
            Visit(tree, tree.Nodes[0], new RenderTarget(image, projection, pixels));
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
    private static void Visit(WideBvh tree, in BvhNode node, in RenderTarget target)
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

        // Draw the best occluders first: the nearest child for depth, and the one with the largest triangles for silhouettes.
        ulong order = Sort(TBlend.NearestWins ? at.Near + at.Far : node.Density, visible);
        for (int remaining = BitOperations.PopCount(Bits(visible)); remaining > 0; remaining--, order >>= 4)
        {
            nuint lane = (nuint)order & 15;
            if (
                target.Hides(
                    ((int*)&lefts)[lane],
                    ((int*)&rights)[lane],
                    ((int*)&tops)[lane],
                    ((int*)&bottoms)[lane],
                    ((float*)&nearness)[lane]
                )
            )
                continue;

            int child = ((int*)&children)[lane];
            if (child < 0)
                TriangleRasterizer<TBlend>.Draw(tree.Leaves[~child], target);
            else
                Visit(tree, tree.Nodes[child], target);
        }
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
