using System.Numerics;
using System.Runtime.CompilerServices;
using static CamPlace.Core.Imaging.Lanes;

namespace CamPlace.Core.Imaging;

/// <summary>One three-dimensional vector in each lane.</summary>
internal struct Vector3Wide(Vector<float> x, Vector<float> y, Vector<float> z)
{
    public Vector<float> X = x;
    public Vector<float> Y = y;
    public Vector<float> Z = z;

    [MethodImpl(Inline)]
    public static Vector3Wide Broadcast(Vector3 v) => new(All(v.X), All(v.Y), All(v.Z));

    [MethodImpl(Inline)]
    public static Vector3Wide operator +(Vector3Wide a, Vector3Wide b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    [MethodImpl(Inline)]
    public static Vector3Wide operator -(Vector3Wide a, Vector3Wide b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    /// <summary>The cross product. Nothing is fused, so negating an operand negates the result exactly.</summary>
    [MethodImpl(Inline)]
    public readonly Vector3Wide Cross(Vector3Wide b) => new(Y * b.Z - Z * b.Y, Z * b.X - X * b.Z, X * b.Y - Y * b.X);

    [MethodImpl(Inline)]
    public readonly Vector<float> Dot(in Vector3Wide b) => MulAdd(X, b.X, MulAdd(Y, b.Y, Z * b.Z));

    /// <summary>The dot product plus an offset: the value of a plane's equation.</summary>
    [MethodImpl(Inline)]
    public readonly Vector<float> Dot(in Vector3Wide b, Vector<float> offset) =>
        MulAdd(X, b.X, MulAdd(Y, b.Y, MulAdd(Z, b.Z, offset)));

    [MethodImpl(Inline)]
    public void Set(int lane, Vector3 value)
    {
        Unsafe.Add(ref Unsafe.As<Vector<float>, float>(ref X), lane) = value.X;
        Unsafe.Add(ref Unsafe.As<Vector<float>, float>(ref Y), lane) = value.Y;
        Unsafe.Add(ref Unsafe.As<Vector<float>, float>(ref Z), lane) = value.Z;
    }
}
