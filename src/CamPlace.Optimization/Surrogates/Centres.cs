using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CamPlace.Optimization.Surrogates;

/// <summary>
/// The centres of thin-plate splines, φ(r) = r² log r, stored a coordinate at a time for SIMD. The vector width is fixed,
/// so that sums round alike on every machine.
/// </summary>
internal sealed class Centres(int dimensions, int capacity)
{
    private const int Lanes = 4;

    private readonly int stride = RoundUp(capacity);
    private readonly double[] columns = new double[dimensions * RoundUp(capacity)];

    public int Count { get; set; }

    /// <summary>An array with a number for each centre, padded to whole vectors.</summary>
    public double[] NewArray() => new double[RoundUp(Count)];

    public ref double this[int centre, int dimension] => ref columns[dimension * stride + centre];

    /// <summary>Adds to each centre's sum its squared distance from a point in some of the dimensions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddSquares(ReadOnlySpan<double> point, int first, int end, Span<double> sums)
    {
        for (int centre = 0; centre < Count; centre += Lanes)
            (Vector256.Create<double>(sums[centre..]) + Squares(point, first, end, centre)).CopyTo(sums[centre..]);
    }

    /// <summary>The kernel of a point with each centre.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Kernels(ReadOnlySpan<double> point)
    {
        double[] kernels = NewArray();
        for (int centre = 0; centre < Count; centre += Lanes)
        {
            Vector256<double> squares = Squares(point, 0, dimensions, centre);
            (squares * Log(squares) * 0.5).CopyTo(kernels, centre);
        }
        return kernels;
    }

    /// <summary>
    /// The weighted sum of the kernels at a point of which only some dimensions vary, and its gradient in those.
    /// </summary>
    /// <param name="rest">Each centre's squared distance in the other dimensions.</param>
    /// <param name="gradient">Empty if it is not wanted.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Sum(ReadOnlySpan<double> point, int first, int end, double[] rest, double[] weights, Span<double> gradient)
    {
        Span<Vector256<double>> slopes = stackalloc Vector256<double>[gradient.IsEmpty ? 0 : end - first];
        Vector256<double> sum = default;
        for (int centre = 0; centre < Count; centre += Lanes)
        {
            Vector256<double> squares = Vector256.Create(rest, centre) + Squares(point, first, end, centre);
            Vector256<double> weight = Vector256.Create(weights, centre);
            Vector256<double> weightedLog = weight * Log(squares);
            sum += weightedLog * squares;
            for (int i = 0; i < slopes.Length; i++)
                slopes[i] += (weightedLog + weight) * Offsets(point, first + i, centre);
        }
        for (int i = 0; i < slopes.Length; i++)
            gradient[first + i] = Vector256.Sum(slopes[i]);
        return Vector256.Sum(sum) / 2;
    }

    private static int RoundUp(int count) => (count + Lanes - 1) / Lanes * Lanes;

    /// <summary>Finite at zero, where the kernel and its gradient vanish.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Log(Vector256<double> squares) => Vector256.Log(squares + Vector256.Create(1e-300));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<double> Offsets(ReadOnlySpan<double> point, int dimension, int centre) =>
        Vector256.Create(point[dimension]) - Vector256.Create(columns, dimension * stride + centre);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<double> Squares(ReadOnlySpan<double> point, int first, int end, int centre)
    {
        Vector256<double> sum = default;
        for (int dimension = first; dimension < end; dimension++)
        {
            Vector256<double> offsets = Offsets(point, dimension, centre);
            sum += offsets * offsets;
        }
        return sum;
    }
}
