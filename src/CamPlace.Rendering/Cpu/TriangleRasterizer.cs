using System.Numerics;
using System.Runtime.CompilerServices;
using CamPlace.Core.Imaging;
using CamPlace.Rendering.Layers;
using static CamPlace.Core.Imaging.Lanes;

namespace CamPlace.Rendering.Cpu;

/// <summary>
/// Draws one triangle from each lane, in the homogeneous coordinates of Olano and Greer (1997): a triangle that crosses
/// the camera's plane needs no clipping, so no camera can look through a wall, however close it is.
/// This class projects them, and hands the large ones to the tile rasterizer and the others to the span rasterizer.
/// </summary>
[SkipLocalsInit]
internal static unsafe class TriangleRasterizer<TBlend>
    where TBlend : struct, IBlend
{
    /// <summary>Triangles grow by this many pixels, so that rounding opens no crack at a shared corner or a T-junction.</summary>
    private const float Overlap = 1f / 2048;

    /// <summary>A sum that is under this share of its terms has no certain sign.</summary>
    private const float SideTolerance = 1e-3f;

    /// <summary>In pixels. A triangle whose box is narrower or lower than this covers too little of its tiles.</summary>
    private const float LeastSideForTiles = 24;

    [MethodImpl(Kernel)]
    public static void Draw(in TriangleWide triangles, in RenderTarget target, DrawQueue queue)
    {
        Vector3Wide a = target.Frustum.Project(triangles.A);
        Vector3Wide b = target.Frustum.Project(triangles.B);
        Vector3Wide c = target.Frustum.Project(triangles.C);
        Vector<float> wa = Vector<float>.One / a.Z;
        Vector<float> wb = Vector<float>.One / b.Z;
        Vector<float> wc = Vector<float>.One / c.Z;
        Vector<float> ua = a.X * wa;
        Vector<float> ub = b.X * wb;
        Vector<float> uc = c.X * wc;
        Vector<float> va = a.Y * wa;
        Vector<float> vb = b.Y * wb;
        Vector<float> vc = c.Y * wc;
        Vector<float> left = Max(Vector.Ceiling(Min(ua, ub, uc) - All(Overlap)), Vector<float>.Zero);
        Vector<float> right = Min(Vector.Floor(Max(ua, ub, uc) + All(Overlap)), target.LastColumn);
        Vector<float> top = Max(Vector.Ceiling(Min(va, vb, vc) - All(Overlap)), Vector<float>.Zero);
        Vector<float> bottom = Min(Vector.Floor(Max(va, vb, vc) + All(Overlap)), target.LastRow);
        Vector<float> maxNearness = Max(wa, wb, wc);
        Vector<int> live = Vector.LessThanOrEqual(left, right) & Vector.LessThanOrEqual(top, bottom);

        // A triangle that reaches behind the camera has no bounded image, and its corners there have no place in it.
        Vector<int> unbounded = Vector.LessThan(Min(a.Z, b.Z, c.Z), All(FrustumWide.LeastDepth));
        if (Bits(unbounded) != 0)
        {
            var depths = new Vector3Wide(a.Z, b.Z, c.Z);
            (Vector<float> from, Vector<float> to) = ExtentInFront(new(a.X, b.X, c.X), depths, target.LastColumn);
            left = Vector.ConditionalSelect(unbounded, from, left);
            right = Vector.ConditionalSelect(unbounded, to, right);
            (from, to) = ExtentInFront(new(a.Y, b.Y, c.Y), depths, target.LastRow);
            top = Vector.ConditionalSelect(unbounded, from, top);
            bottom = Vector.ConditionalSelect(unbounded, to, bottom);
            maxNearness = Vector.ConditionalSelect(unbounded, All(1 / FrustumWide.LeastDepth), maxNearness);
            live = Vector.LessThanOrEqual(left, right) & Vector.LessThanOrEqual(top, bottom);
            live &= ~unbounded | MayTouchFrustum(a, b, c, target);
        }
        if (Bits(live) == 0)
            return;

        // Nearness is linear in the image: normal · (x, y, 1) / volume. With no volume, the triangle is seen edge-on.
        Vector3Wide normal = (b - a).Cross(c - a);
        Vector<float> volume = normal.Dot(a);
        Vector<float> facing = volume & All(-0f);
        Vector<float> overVolume = Vector<float>.One / volume;
        Vector<float> noise = Vector.Abs(normal.X * a.X) + Vector.Abs(normal.Y * a.Y) + Vector.Abs(normal.Z * a.Z);
        live &= Vector.GreaterThan(Vector.Abs(volume), noise * All(2e-7f));

        Unsafe.SkipInit(out ImageTriangleWide projected);
        projected.AB = EdgeFunction(a, b, facing);
        projected.BC = EdgeFunction(b, c, facing);
        projected.CA = EdgeFunction(c, a, facing);
        projected.Nearness = new LinearWide(normal.X * overVolume, normal.Y * overVolume, normal.Z * overVolume);
        projected.MaxNearness = maxNearness;
        projected.Left = left;
        projected.Right = right;
        projected.Top = top;
        projected.Bottom = bottom;

        Vector<int> large = Vector.GreaterThanOrEqual(Min(bottom - top, right - left), All(LeastSideForTiles));
        if (Bits(live & large) != 0)
            DrawTiles(&projected, Bits(live & large), target, queue);
        if (Bits(live & ~large) != 0)
            SpanRasterizer<TBlend>.Draw(&projected, live & ~large, target);
    }

    [MethodImpl(Kernel)]
    private static void DrawTiles(ImageTriangleWide* triangles, uint lanes, in RenderTarget target, DrawQueue queue)
    {
        LinearWide plane = triangles->Nearness;
        Vector<float> nearest =
            Max(plane.InColumns(triangles->Left), plane.InColumns(triangles->Right))
            + Max(plane.PerY * triangles->Top, plane.PerY * triangles->Bottom);
        Vector<int> buckets = DrawQueue.Buckets(Min(nearest, triangles->MaxNearness));
        Unsafe.SkipInit(out ImageTriangle triangle);
        for (; lanes != 0; lanes &= lanes - 1)
        {
            uint lane = (uint)BitOperations.TrailingZeroCount(lanes);
            int bucket = ((int*)&buckets)[lane];
            if (TBlend.NearestWins && bucket > queue.Current)
            {
                ref DrawQueue.Entry entry = ref queue.Add(bucket);
                entry.Child = 0;
                entry.Shape.Set(triangles, lane);
                continue;
            }
            triangle.Set(triangles, lane);
            TileRasterizer<TBlend>.Draw(triangle, target);
        }
    }

    /// <summary>The first and last pixel, along one axis of the image, of triangles that reach behind the camera.</summary>
    /// <param name="across">The three corners' homogeneous coordinates along that axis.</param>
    [MethodImpl(Kernel)]
    private static (Vector<float> First, Vector<float> Last) ExtentInFront(
        in Vector3Wide across,
        in Vector3Wide depths,
        Vector<float> lastPixel
    )
    {
        Vector<float> least = All(float.PositiveInfinity);
        Vector<float> most = All(float.NegativeInfinity);
        AddEdge(across.X, depths.X, across.Y, depths.Y, ref least, ref most);
        AddEdge(across.Y, depths.Y, across.Z, depths.Z, ref least, ref most);
        AddEdge(across.Z, depths.Z, across.X, depths.X, ref least, ref most);
        return (Max(Vector.Floor(least), Vector<float>.Zero), Min(Vector.Ceiling(most), lastPixel));
    }

    /// <summary>Widens an extent to an edge's first corner, and without end where it crosses the camera's plane.</summary>
    [MethodImpl(Inline)]
    private static void AddEdge(
        Vector<float> x,
        Vector<float> depth,
        Vector<float> nextX,
        Vector<float> nextDepth,
        ref Vector<float> least,
        ref Vector<float> most
    )
    {
        Vector<int> inFront = Vector.GreaterThan(depth, Vector<float>.Zero);
        Vector<float> corner = x / depth;
        least = Vector.ConditionalSelect(inFront, Min(least, corner), least);
        most = Vector.ConditionalSelect(inFront, Max(most, corner), most);

        // The side is the sign of a sum. Where rounding could change that, the edge counts for both sides.
        Vector<int> crosses = inFront ^ Vector.GreaterThan(nextDepth, Vector<float>.Zero);
        Vector<float> one = x * Vector.Abs(nextDepth);
        Vector<float> other = nextX * Vector.Abs(depth);
        Vector<float> doubt = (Vector.Abs(one) + Vector.Abs(other)) * All(SideTolerance);
        Vector<int> onLowSide = crosses & Vector.LessThanOrEqual(one + other, doubt);
        Vector<int> onHighSide = crosses & Vector.GreaterThanOrEqual(one + other, -doubt);
        least = Vector.ConditionalSelect(onLowSide, All(float.NegativeInfinity), least);
        most = Vector.ConditionalSelect(onHighSide, All(float.PositiveInfinity), most);
    }

    /// <summary>False where all three corners lie behind the camera, or beyond one side of the frustum.</summary>
    [MethodImpl(Inline)]
    private static Vector<int> MayTouchFrustum(Vector3Wide a, Vector3Wide b, Vector3Wide c, in RenderTarget target)
    {
        Vector<float> width = target.LastColumn + Vector<float>.One;
        Vector<float> height = target.LastRow + Vector<float>.One;
        Vector<float> inside = Min(
            Min(Max(a.X + a.Z, b.X + b.Z, c.X + c.Z), Max(a.Z * width - a.X, b.Z * width - b.X, c.Z * width - c.X)),
            Min(Max(a.Y + a.Z, b.Y + b.Z, c.Y + c.Z), Max(a.Z * height - a.Y, b.Z * height - b.Y, c.Z * height - c.Y)),
            Max(a.Z, b.Z, c.Z)
        );
        return Vector.GreaterThan(inside, Vector<float>.Zero);
    }

    /// <summary>A function of the pixel that is not negative on the inner side of an edge.</summary>
    [MethodImpl(Inline)]
    private static LinearWide EdgeFunction(Vector3Wide from, Vector3Wide to, Vector<float> facing)
    {
        // This is twice from × to, without that product's cancellation. The neighbour across the edge gets
        // exactly its negative, so the two triangles meet with no gap.
        Vector3Wide line = (from + to).Cross(to - from);
        Vector<float> offset = MulAdd(Vector.Abs(line.X) + Vector.Abs(line.Y), All(Overlap), line.Z ^ facing);
        return new LinearWide(line.X ^ facing, line.Y ^ facing, offset);
    }
}
