using System.Numerics;
using System.Runtime.CompilerServices;
using CamPlace.Core.Imaging;
using static CamPlace.Core.Imaging.Lanes;

namespace CamPlace.Rendering.Cpu;

/// <summary>A depth image while it is drawn on. Here pixel centres lie at whole coordinates.</summary>
internal readonly unsafe struct Canvas(DepthImage image, float* pixels)
{
    public readonly FrustumWide Frustum = new(image, shift: -0.5f);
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
            for (float* p = pixels + top * stride + x, last = pixels + bottom * stride + x; p <= last; p += stride)
            {
                if (Bits(Vector.GreaterThan(column, Vector.Load(p))) != 0)
                    return false;
            }
        }
        return true;
    }

    /// <summary>Paints part of a row with the nearness <c>slope · x + intercept</c>, but no more than <paramref name="most"/>.</summary>
    /// <param name="row">The index of the row's first pixel.</param>
    [MethodImpl(Inline)]
    public void Fill<TPaint>(int row, int left, int right, Vector<float> slope, Vector<float> intercept, Vector<float> most)
        where TPaint : struct, IPaint
    {
        // Whole aligned vectors: a load that straddles two recent stores would stall.
        int x = left & -Count;
        float* line = pixels + row;
        Vector<int> columns = Vector.Create(x) + Vector<int>.Indices;
        do
        {
            Vector<float> nearness = Min(MulAdd(slope, Vector.ConvertToSingle(columns), intercept), most);
            TPaint.Over(Vector.Load(line + x), nearness & Within(columns, left, right)).Store(line + x);
            columns += Vector.Create(Count);
            x += Count;
        }
        while (x <= right);
    }

    [MethodImpl(Inline)]
    private static Vector<float> Within(Vector<int> columns, int left, int right) => Vector.AsVectorSingle(
        Vector.GreaterThan(columns, Vector.Create(left - 1)) & Vector.LessThan(columns, Vector.Create(right + 1)));
}
