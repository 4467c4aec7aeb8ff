using System.Numerics;
using System.Runtime.CompilerServices;
using CamPlace.Core.Imaging;
using CamPlace.Rendering.Layers;
using static CamPlace.Core.Imaging.Lanes;

namespace CamPlace.Rendering.Cpu;

/// <summary>
/// Draws one triangle from each lane, in the homogeneous coordinates of Olano and Greer (1997): a triangle that crosses
/// the camera's plane needs no clipping, so no camera can look through a wall, however close it is.
/// All lanes step down their rows together, and each row's span comes straight from the three edge equations.
/// </summary>
[SkipLocalsInit]
internal static unsafe class TriangleRasterizer<TBlend>
    where TBlend : struct, IBlend
{
    /// <summary>Triangles grow by this many pixels, so that rounding opens no crack at a shared corner or a T-junction.</summary>
    private const float Overlap = 1f / 2048;

    [MethodImpl(Kernel)]
    public static void Draw(in TriangleWide triangles, in RenderTarget target)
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

        // A triangle that reaches behind the camera has no bounded image: only its edges limit it.
        Vector<int> unbounded = Vector.LessThan(Min(a.Z, b.Z, c.Z), All(FrustumWide.LeastDepth));
        if (Bits(unbounded) != 0)
        {
            live = Vector.ConditionalSelect(unbounded, MayTouchFrustum(a, b, c, target), live);
            left = Vector.ConditionalSelect(unbounded, Vector<float>.Zero, left);
            right = Vector.ConditionalSelect(unbounded, target.LastColumn, right);
            top = Vector.ConditionalSelect(unbounded, Vector<float>.Zero, top);
            bottom = Vector.ConditionalSelect(unbounded, target.LastRow, bottom);
            maxNearness = Vector.ConditionalSelect(unbounded, All(1 / FrustumWide.LeastDepth), maxNearness);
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

        Edge ab = new(a, b, facing);
        Edge bc = new(b, c, facing);
        Edge ca = new(c, a, facing);
        Vector<float> rise = normal.Y * overVolume;
        Vector<float> offset = normal.Z * overVolume;
        Unsafe.SkipInit(out SpanWide spans);
        spans.Slope = normal.X * overVolume;
        spans.MaxNearness = maxNearness;
        bottom = Vector.ConditionalSelect(live, bottom, -Vector<float>.One);
        Vector<int> stride = Vector.Create(target.Stride);
        Vector<int> rowStart = Truncate(top) * stride;

        for (
            Vector<float> y = top;
            Bits(Vector.LessThanOrEqual(y, bottom)) is var lanes and not 0;
            y += Vector<float>.One, rowStart += stride
        )
        {
            Vector<float> p = ab.Crossing(y);
            Vector<float> q = bc.Crossing(y);
            Vector<float> r = ca.Crossing(y);
            Vector<float> from = Vector.Ceiling(Max(Max(Min(p, ab.Side), Min(q, bc.Side)), Max(Min(r, ca.Side), left)));
            Vector<float> to = Min(Min(Max(p, ab.Side), Max(q, bc.Side)), Min(Max(r, ca.Side), right));
            spans.Place(rowStart, from, to);
            spans.Intercept = MulAdd(rise, y, offset);
            for (lanes &= Bits(Vector.LessThanOrEqual(from, to)); lanes != 0; lanes &= lanes - 1)
                target.Fill<TBlend>(&spans, (uint)BitOperations.TrailingZeroCount(lanes));
        }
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

    /// <summary>The half-plane p·x + q·y + r ≥ 0 on the inner side of an edge, as a limit on x in each row.</summary>
    private readonly struct Edge
    {
        /// <summary>Plus infinity if the edge limits x from the left, minus infinity if from the right.</summary>
        public readonly Vector<float> Side;
        private readonly Vector<float> q;
        private readonly Vector<float> r;
        private readonly Vector<float> scale;

        [MethodImpl(Inline)]
        public Edge(Vector3Wide from, Vector3Wide to, Vector<float> facing)
        {
            // This is twice from × to, without that product's cancellation. The neighbour across the edge gets
            // exactly its negative, so the two triangles meet with no gap.
            Vector3Wide line = (from + to).Cross(to - from);
            Vector<float> p = line.X ^ facing;
            Vector<float> sign = p & All(-0f);
            Vector<float> magnitude = Vector.Abs(p);
            q = line.Y ^ facing;
            r = MulAdd(magnitude + Vector.Abs(q), All(Overlap), line.Z ^ facing);

            // A level edge has p = 0. A tiny p in its place puts the crossing far to one side, which keeps or drops the row.
            scale = (-Vector<float>.One ^ sign) / Max(magnitude, All(1e-25f));
            Side = All(float.PositiveInfinity) ^ sign;
        }

        [MethodImpl(Inline)]
        public Vector<float> Crossing(Vector<float> y) => MulAdd(q, y, r) * scale;
    }
}
