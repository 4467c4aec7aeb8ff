using System.Numerics;
using System.Runtime.CompilerServices;
using static CamPlace.Core.Imaging.Lanes;

namespace CamPlace.Rendering.Cpu;

/// <summary>A projected triangle in each lane. It covers the pixels of its box at which no edge's function is negative.</summary>
internal struct ImageTriangleWide
{
    public LinearWide AB;
    public LinearWide BC;
    public LinearWide CA;
    public LinearWide Nearness;
    public Vector<float> MaxNearness;

    // The first and last columns and rows of the box.
    public Vector<float> Left;
    public Vector<float> Right;
    public Vector<float> Top;
    public Vector<float> Bottom;

    /// <summary>One triangle in all lanes.</summary>
    [MethodImpl(Inline)]
    public void Broadcast(in ImageTriangle source)
    {
        AB = new LinearWide(source.AB);
        BC = new LinearWide(source.BC);
        CA = new LinearWide(source.CA);
        Nearness = new LinearWide(source.Nearness);
        MaxNearness = All(source.MaxNearness);
        Left = All(source.Left);
        Right = All(source.Right);
        Top = All(source.Top);
        Bottom = All(source.Bottom);
    }
}

/// <summary>One lane of an <see cref="ImageTriangleWide"/>.</summary>
internal unsafe struct ImageTriangle
{
    public Linear AB;
    public Linear BC;
    public Linear CA;
    public Linear Nearness;
    public float MaxNearness;
    public int Left;
    public int Right;
    public int Top;
    public int Bottom;

    [MethodImpl(Inline)]
    public void Set(ImageTriangleWide* source, nuint lane)
    {
        AB.Set(&source->AB, lane);
        BC.Set(&source->BC, lane);
        CA.Set(&source->CA, lane);
        Nearness.Set(&source->Nearness, lane);
        MaxNearness = ((float*)&source->MaxNearness)[lane];
        Left = float.ConvertToIntegerNative<int>(((float*)&source->Left)[lane]);
        Right = float.ConvertToIntegerNative<int>(((float*)&source->Right)[lane]);
        Top = float.ConvertToIntegerNative<int>(((float*)&source->Top)[lane]);
        Bottom = float.ConvertToIntegerNative<int>(((float*)&source->Bottom)[lane]);
    }
}

/// <summary>One lane of a <see cref="LinearWide"/>.</summary>
internal unsafe struct Linear
{
    public float PerX;
    public float PerY;
    public float Offset;

    [MethodImpl(Inline)]
    public void Set(LinearWide* source, nuint lane)
    {
        PerX = ((float*)&source->PerX)[lane];
        PerY = ((float*)&source->PerY)[lane];
        Offset = ((float*)&source->Offset)[lane];
    }
}

/// <summary>In each lane, the function <c>PerX · x + PerY · y + Offset</c> of a pixel, and its extremes over a tile.</summary>
internal struct LinearWide(Vector<float> perX, Vector<float> perY, Vector<float> offset)
{
    public Vector<float> PerX = perX;
    public Vector<float> PerY = perY;
    public Vector<float> Offset = offset;

    [MethodImpl(Inline)]
    public LinearWide(in Linear one)
        : this(All(one.PerX), All(one.PerY), All(one.Offset)) { }

    /// <summary>The value in row zero.</summary>
    [MethodImpl(Inline)]
    public readonly Vector<float> InColumns(Vector<float> x) => MulAdd(PerX, x, Offset);

    /// <summary>The greatest value in row zero, over the columns of the tiles that start at <paramref name="left"/>.</summary>
    [MethodImpl(Inline)]
    public readonly Vector<float> MostOverColumns(Vector<float> left) => InColumns(left + (All(Count - 1) & Rises(PerX)));

    /// <summary>The greatest value in the tiles that start at <paramref name="top"/>.</summary>
    [MethodImpl(Inline)]
    public readonly Vector<float> MostOverRows(Vector<float> top, Vector<float> mostOverColumns) =>
        MulAdd(PerY, top + (All(RenderTarget.TileRows - 1) & Rises(PerY)), mostOverColumns);

    /// <summary>The least value in the tiles that start at a column and a row.</summary>
    [MethodImpl(Inline)]
    public readonly Vector<float> Least(Vector<float> left, Vector<float> top) =>
        MulAdd(
            PerY,
            top + Vector.AndNot(All(RenderTarget.TileRows - 1), Rises(PerY)),
            InColumns(left + Vector.AndNot(All(Count - 1), Rises(PerX)))
        );

    [MethodImpl(Inline)]
    private static Vector<float> Rises(Vector<float> slope) =>
        Vector.AsVectorSingle(Vector.GreaterThan(slope, Vector<float>.Zero));
}
