using System.Numerics;
using System.Runtime.CompilerServices;
using CamPlace.Rendering.Layers;
using static CamPlace.Core.Imaging.Lanes;

namespace CamPlace.Rendering.Cpu;

/// <summary>
/// Draws a small or thin triangle from each lane. All lanes step down their rows together, and each row's span comes straight
/// from the three edges. The spans of several rows are found before any is filled, which saves mispredicted branches.
/// </summary>
[SkipLocalsInit]
internal static unsafe class SpanRasterizer<TBlend>
    where TBlend : struct, IBlend
{
    /// <summary>The spans that are found together: one for each bit of a word.</summary>
    private const int BatchSize = 64;

    [MethodImpl(Inline)]
    public static void Draw(ImageTriangleWide* triangles, Vector<int> live, in RenderTarget target)
    {
        Edge ab = new(triangles->AB);
        Edge bc = new(triangles->BC);
        Edge ca = new(triangles->CA);
        Unsafe.SkipInit(out Spans spans);
        Vector<float> bottom = Vector.ConditionalSelect(live, triangles->Bottom, -Vector<float>.One);
        Vector<int> stride = Vector.Create(target.Stride);
        Vector<int> rowStart = Truncate(triangles->Top) * stride;
        Vector<float> y = triangles->Top;
        uint lanes = Bits(live);
        do
        {
            ulong filled = 0;
            ulong wide = 0;
            for (int i = 0; i < BatchSize && lanes != 0; i += Count)
            {
                Vector<float> p = ab.Crossing(y);
                Vector<float> q = bc.Crossing(y);
                Vector<float> r = ca.Crossing(y);
                Vector<float> start = Max(Max(Min(p, ab.Side), Min(q, bc.Side)), Max(Min(r, ca.Side), triangles->Left));
                Vector<float> from = Vector.Ceiling(start);
                Vector<float> to = Min(Min(Max(p, ab.Side), Max(q, bc.Side)), Min(Max(r, ca.Side), triangles->Right));

                // Start on a vector boundary: a load that straddles two recent stores would stall.
                Vector<int> column = Truncate(from) & Vector.Create(-Count);
                Vector<float> firstColumn = Vector.ConvertToSingle(column);
                from.Store(spans.Left + i);
                to.Store(spans.Right + i);
                firstColumn.Store(spans.FirstColumn + i);
                (rowStart + column).Store(spans.FirstPixel + i);
                MulAdd(triangles->Nearness.PerY, y, triangles->Nearness.Offset).Store(spans.Intercept + i);
                filled |= (ulong)(lanes & Bits(Vector.LessThanOrEqual(from, to))) << i;
                wide |= (ulong)Bits(Vector.GreaterThanOrEqual(to, firstColumn + All(Count))) << i;

                y += Vector<float>.One;
                rowStart += stride;
                lanes = Bits(Vector.LessThanOrEqual(y, bottom));
            }
            Fill(triangles, &spans, filled, wide, target.Pixels);
        } while (lanes != 0);
    }

    /// <param name="filled">A bit for each span that has a pixel.</param>
    /// <param name="wide">A bit for each span that reaches past its first vector.</param>
    [MethodImpl(Inline)]
    private static void Fill(ImageTriangleWide* triangles, Spans* spans, ulong filled, ulong wide, float* pixels)
    {
        for (ulong rest = filled; rest != 0; rest &= rest - 1)
        {
            nuint i = (nuint)ulong.TrailingZeroCount(rest);
            nuint lane = i & (nuint)(Count - 1);
            float* pixel = pixels + (uint)spans->FirstPixel[i];
            Vector<float> x = All(spans->FirstColumn[i]) + Vector<float>.Indices;
            Vector<int> covered =
                Vector.GreaterThanOrEqual(x, All(spans->Left[i])) & Vector.LessThanOrEqual(x, All(spans->Right[i]));
            Vector<float> nearness = MulAdd(Pick(&triangles->Nearness.PerX, lane), x, All(spans->Intercept[i]));
            Blend(pixel, Min(nearness, Pick(&triangles->MaxNearness, lane)), covered);
        }
        for (ulong rest = filled & wide; rest != 0; rest &= rest - 1)
        {
            nuint i = (nuint)ulong.TrailingZeroCount(rest);
            nuint lane = i & (nuint)(Count - 1);
            float* pixel = pixels + (uint)spans->FirstPixel[i];
            Vector<float> x = All(spans->FirstColumn[i]) + Vector<float>.Indices;
            Vector<float> right = All(spans->Right[i]);
            Vector<float> slope = Pick(&triangles->Nearness.PerX, lane);
            Vector<float> intercept = All(spans->Intercept[i]);
            Vector<float> maxNearness = Pick(&triangles->MaxNearness, lane);
            int vectors = (int)((uint)float.ConvertToIntegerNative<int>(spans->Right[i] - spans->FirstColumn[i]) / (uint)Count);
            for (; vectors > 0; vectors--)
            {
                x += All(Count);
                pixel += Count;
                Blend(pixel, Min(MulAdd(slope, x, intercept), maxNearness), Vector.LessThanOrEqual(x, right));
            }
        }
    }

    [MethodImpl(Inline)]
    private static void Blend(float* pixel, Vector<float> nearness, Vector<int> covered) =>
        TBlend.Over(Vector.Load(pixel), nearness & Vector.AsVectorSingle(covered)).Store(pixel);

    /// <summary>Parts of rows: a vector of them for each step down the rows.</summary>
    private struct Spans
    {
        public fixed float Left[BatchSize];
        public fixed float Right[BatchSize];

        /// <summary>The nearness in column zero.</summary>
        public fixed float Intercept[BatchSize];

        /// <summary>The column at which the span's first vector starts.</summary>
        public fixed float FirstColumn[BatchSize];

        /// <summary>The index of the first vector's first pixel.</summary>
        public fixed int FirstPixel[BatchSize];
    }

    /// <summary>The inner side of an edge, as a limit on x in each row.</summary>
    private readonly struct Edge
    {
        /// <summary>Plus infinity if the edge limits x from the left, minus infinity if from the right.</summary>
        public readonly Vector<float> Side;
        private readonly Vector<float> perY;
        private readonly Vector<float> offset;
        private readonly Vector<float> scale;

        [MethodImpl(Inline)]
        public Edge(in LinearWide function)
        {
            Vector<float> sign = function.PerX & All(-0f);
            perY = function.PerY;
            offset = function.Offset;

            // A level edge has no slope in x. A tiny one puts the crossing far to one side, which keeps or drops the row.
            scale = (-Vector<float>.One ^ sign) / Max(Vector.Abs(function.PerX), All(1e-25f));
            Side = All(float.PositiveInfinity) ^ sign;
        }

        [MethodImpl(Inline)]
        public Vector<float> Crossing(Vector<float> y) => MulAdd(perY, y, offset) * scale;
    }
}
