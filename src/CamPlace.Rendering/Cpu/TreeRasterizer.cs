using System.Numerics;
using System.Runtime.CompilerServices;
using CamPlace.Core.Imaging;
using static CamPlace.Core.Imaging.Lanes;

namespace CamPlace.Rendering.Cpu;

/// <summary>
/// Draws a cluster tree, after the hierarchical visibility of Greene, Kass and Miller (1993).
/// A child is skipped if its box lies outside the frustum, covers no pixel centre, or is hidden by what is drawn already,
/// so a view costs what the camera can see and not what the scene holds.
/// </summary>
[SkipLocalsInit]
internal static unsafe class TreeRasterizer<TPaint>
    where TPaint : struct, IPaint
{
    public static void Draw(ClusterTree tree, DepthImage image)
    {
        if (tree.IsEmpty)
            return;
        fixed (float* pixels = image.Nearness)
            Visit(tree, tree.Nodes[0], new Canvas(image, pixels));
    }

    [MethodImpl(Kernel)]
    private static void Visit(ClusterTree tree, in TreeNode node, in Canvas canvas)
    {
        Vector<int> visible = canvas.Frustum.Bound(node.Boxes, out FootprintWide at);
        Vector<float> left = Max(Vector.Ceiling(at.Left), Vector<float>.Zero);
        Vector<float> right = Min(Vector.Floor(at.Right), canvas.LastColumn);
        Vector<float> top = Max(Vector.Ceiling(at.Top), Vector<float>.Zero);
        Vector<float> bottom = Min(Vector.Floor(at.Bottom), canvas.LastRow);
        visible &= Vector.LessThanOrEqual(left, right) & Vector.LessThanOrEqual(top, bottom) & ~Vector.IsZero(node.Children);

        Vector<int> lefts = Truncate(left);
        Vector<int> rights = Truncate(right);
        Vector<int> tops = Truncate(top);
        Vector<int> bottoms = Truncate(bottom);
        Vector<int> children = node.Children;
        Vector<float> nearness = Vector<float>.One / at.Near;

        // What hides the most goes first: the nearest surface, or the coarsest if any surface masks its pixels.
        ulong order = Sort(TPaint.NearestWins ? at.Near + at.Far : node.Density, visible);
        for (int remaining = BitOperations.PopCount(Bits(visible)); remaining > 0; remaining--, order >>= 4)
        {
            nuint lane = (nuint)order & 15;
            if (
                canvas.Hides(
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
                TriangleRasterizer<TPaint>.Draw(tree.Leaves[~child], canvas);
            else
                Visit(tree, tree.Nodes[child], canvas);
        }
    }

    /// <summary>The visible lanes by a rising key, four bits each. A lane's place is the count of those before it.</summary>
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
