using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace CamPlace.Core.Imaging;

/// <summary>
/// The vector operations of the kernels, at the processor's vector width. Minima and conversions use the native instructions,
/// which are fast but handle NaN differently on each processor: a kernel must mask such lanes out.
/// </summary>
internal static unsafe class Lanes
{
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>Compiles a kernel once, fully optimized, instead of first running a slow version.</summary>
    public const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization;

    public static int Count => Vector<float>.Count;

    [MethodImpl(Inline)]
    public static Vector<float> All(float value) => Vector.Create(value);

    /// <summary>a · b + c.</summary>
    [MethodImpl(Inline)]
    public static Vector<float> MulAdd(Vector<float> a, Vector<float> b, Vector<float> c) => Vector.MultiplyAddEstimate(a, b, c);

    [MethodImpl(Inline)]
    public static Vector<float> Min(Vector<float> a, Vector<float> b) => Vector.MinNative(a, b);

    [MethodImpl(Inline)]
    public static Vector<float> Max(Vector<float> a, Vector<float> b) => Vector.MaxNative(a, b);

    [MethodImpl(Inline)]
    public static Vector<float> Min(Vector<float> a, Vector<float> b, Vector<float> c) => Min(Min(a, b), c);

    [MethodImpl(Inline)]
    public static Vector<float> Max(Vector<float> a, Vector<float> b, Vector<float> c) => Max(Max(a, b), c);

    [MethodImpl(Inline)]
    public static Vector<int> Truncate(Vector<float> value) => Vector.ConvertToInt32Native(value);

    /// <summary>One lane of a vector in memory, in all lanes.</summary>
    [MethodImpl(Inline)]
    public static Vector<float> Pick(Vector<float>* values, nuint lane) => All(((float*)values)[lane]);

    [MethodImpl(Inline)]
    public static float LeastLane(Vector<float> values)
    {
        Vector256<float> eight = Count == 16
            ? Vector256.MinNative(values.AsVector512().GetLower(), values.AsVector512().GetUpper())
            : values.AsVector256();
        return LeastLane(Count == 4 ? values.AsVector128() : Vector128.MinNative(eight.GetLower(), eight.GetUpper()));
    }

    [MethodImpl(Inline)]
    public static float LeastLane(Vector128<float> four)
    {
        Vector128<float> two = Vector128.MinNative(four, Vector128.Shuffle(four, Vector128.Create(2, 3, 0, 1)));
        return Vector128.MinNative(two, Vector128.Shuffle(two, Vector128.Create(1, 0, 3, 2))).ToScalar();
    }

    /// <summary>A bit for each lane of a comparison, from the lowest.</summary>
    [MethodImpl(Inline)]
    public static uint Bits(Vector<int> mask) =>
        Count switch
        {
            4 => mask.AsVector128().ExtractMostSignificantBits(),
            8 => mask.AsVector256().ExtractMostSignificantBits(),
            _ => (uint)mask.AsVector512().ExtractMostSignificantBits(),
        };

    [MethodImpl(Inline)]
    public static Vector<int> Gather(int* values, Vector<int> indices)
    {
        if (Avx2.IsSupported && Count == 8)
            return Avx2.GatherVector256(values, indices.AsVector256(), sizeof(int)).AsVector();

        Vector<int> gathered = indices;
        for (int lane = 0; lane < Count; lane++)
            ((int*)&gathered)[lane] = values[((int*)&gathered)[lane]];
        return gathered;
    }
}
