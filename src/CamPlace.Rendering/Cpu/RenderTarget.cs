using System.Numerics;
using System.Runtime.CompilerServices;
using CamPlace.Core.Imaging;
using CamPlace.Rendering.Layers;
using static CamPlace.Core.Imaging.Lanes;

namespace CamPlace.Rendering.Cpu;

/// <summary>A depth image that is being rasterized into. Here pixel centres lie at whole coordinates.</summary>
internal readonly unsafe struct RenderTarget(DepthImage image, in Projection projection, float* pixels)
{
    public readonly FrustumWide Frustum = new(image, projection, shift: -0.5f);
    public readonly Vector<float> LastColumn = All(image.Width - 1);
    public readonly Vector<float> LastRow = All(image.Height - 1);
    public readonly int Stride = image.Stride;
    private readonly float* pixels = pixels;

    /// <summary>Whether every pixel of a rectangle already shows something at least as near.</summary>
    [MethodImpl(Inline)]
    public bool Hides(int left, int right, int top, int bottom, float nearness)
    {
        Vector<float> nearest = All(nearness);
        nint stride = Stride;
        for (int x = left & -Count; x <= right; x += Count)
        {
            Vector<float> column = nearest & Within(Vector.Create(x) + Vector<int>.Indices, left, right);
            float* last = pixels + bottom * stride + x;
            for (float* p = pixels + top * stride + x; p <= last; p += stride)
            {
                if (Bits(Vector.GreaterThan(column, Vector.Load(p))) != 0)
                    return false;
            }
        }
        return true;
    }

    /// <summary>Fills one lane's span.</summary>
    [MethodImpl(Inline)]
    public void Fill<TBlend>(SpanWide* spans, nuint lane)
        where TBlend : struct, IBlend
    {
        float* pixel = pixels + ((uint*)&spans->First)[lane];
        float* last = pixels + ((uint*)&spans->Last)[lane];
        Vector<float> x = Pick(&spans->FirstColumn, lane) + Vector<float>.Indices;
        Vector<float> left = Pick(&spans->Left, lane);
        Vector<float> right = Pick(&spans->Right, lane);
        Vector<float> maxNearness = Pick(&spans->MaxNearness, lane);
        Vector<float> slope = Pick(&spans->Slope, lane);
        Vector<float> intercept = Pick(&spans->Intercept, lane);
        do
        {
            Vector<float> covered = Vector.AsVectorSingle(Vector.GreaterThanOrEqual(x, left) & Vector.LessThanOrEqual(x, right));
            TBlend.Over(Vector.Load(pixel), Min(MulAdd(slope, x, intercept), maxNearness) & covered).Store(pixel);
            x += All(Count);
            pixel += Count;
        } while (pixel <= last);
    }

    [MethodImpl(Inline)]
    private static Vector<float> Pick(Vector<float>* values, nuint lane) => All(((float*)values)[lane]);

    [MethodImpl(Inline)]
    private static Vector<float> Within(Vector<int> columns, int left, int right) =>
        Vector.AsVectorSingle(
            Vector.GreaterThan(columns, Vector.Create(left - 1)) & Vector.LessThan(columns, Vector.Create(right + 1))
        );
}

/// <summary>In each lane, part of a row whose nearness is <c>Slope · x + Intercept</c>, capped at <c>MaxNearness</c>.</summary>
internal struct SpanWide
{
    public Vector<float> Left;
    public Vector<float> Right;
    public Vector<float> Slope;
    public Vector<float> Intercept;
    public Vector<float> MaxNearness;

    /// <summary>The column at which the span's first vector starts.</summary>
    public Vector<float> FirstColumn;

    /// <summary>The index of the first vector's first pixel.</summary>
    public Vector<int> First;

    /// <summary>The index of the span's last pixel.</summary>
    public Vector<int> Last;

    [MethodImpl(Inline)]
    public void Place(Vector<int> rowStart, Vector<float> left, Vector<float> right)
    {
        // Start on a vector boundary: a load that straddles two recent stores would stall.
        Vector<int> column = Truncate(left) & Vector.Create(-Count);
        Left = left;
        Right = right;
        FirstColumn = Vector.ConvertToSingle(column);
        First = rowStart + column;
        Last = rowStart + Truncate(right);
    }
}
