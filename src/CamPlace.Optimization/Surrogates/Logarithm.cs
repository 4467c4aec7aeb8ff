using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Doubles = System.Runtime.Intrinsics.Vector256<double>;

namespace CamPlace.Optimization.Surrogates;

/// <summary>
/// The natural logarithm, as most of the surrogate's work. <see cref="Vector256.Log(Doubles)"/> takes several times as long,
/// because it is a call and handles zero, infinity and subnormal numbers.
/// </summary>
internal static class Logarithm
{
    private const int MantissaBits = 52;
    private const ulong MantissaMask = (1UL << MantissaBits) - 1;
    private const ulong BitsOfOne = 0x3FF0_0000_0000_0000;
    private const ulong BitsOfRootOfHalf = 0x3FE6_A09E_667F_3BCD;
    private const double ExponentBias = 1023;
    private const double LogOfTwo = 0.6931471805599453;

    /// <summary>An integer in the low bits of this number adds to it exactly. AVX2 has no such conversion.</summary>
    private const double TwoToThe52 = 1L << MantissaBits;

    /// <summary>For positive, normal numbers. The error is a few units in the last place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Doubles OfPositive(Doubles x)
    {
        // x = m · 2ᵉ, with m from √½ to √2.
        Vector256<ulong> bits = x.AsUInt64() + Vector256.Create(BitsOfOne - BitsOfRootOfHalf);
        Doubles e = ((bits >>> MantissaBits).AsDouble() | All(TwoToThe52)) - All(TwoToThe52 + ExponentBias);
        Doubles m = ((bits & Vector256.Create(MantissaMask)) + Vector256.Create(BitsOfRootOfHalf)).AsDouble();

        // log m = 2 (z + z³/3 + z⁵/5 + …), with z = (m − 1) / (m + 1). Two interleaved series halve the latency.
        Doubles z = (m - Doubles.One) / (m + Doubles.One);
        Doubles z2 = z * z;
        Doubles z4 = z2 * z2;
        Doubles even = MulAdd(MulAdd(MulAdd(MulAdd(All(2.0 / 17), z4, 2.0 / 13), z4, 2.0 / 9), z4, 2.0 / 5), z4, 2.0);
        Doubles odd = MulAdd(MulAdd(MulAdd(All(2.0 / 15), z4, 2.0 / 11), z4, 2.0 / 7), z4, 2.0 / 3);
        return Vector256.MultiplyAddEstimate(Vector256.MultiplyAddEstimate(odd, z2, even), z, e * LogOfTwo);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Doubles All(double value) => Vector256.Create(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Doubles MulAdd(Doubles a, Doubles b, double c) => Vector256.MultiplyAddEstimate(a, b, All(c));
}
