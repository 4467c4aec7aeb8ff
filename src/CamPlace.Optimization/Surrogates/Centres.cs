using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Doubles = System.Runtime.Intrinsics.Vector256<double>;

namespace CamPlace.Optimization.Surrogates;

/// <summary>
/// The centres of thin-plate splines, φ(r) = r² log r: every permutation of every sample. Only the samples are stored, one in
/// each vector lane. The vector width is fixed, so that sums are taken in the same order on every machine.
/// </summary>
internal sealed class Centres(int dimensions, int capacity)
{
    private const int Lanes = 4;

    /// <summary>Keeps the logarithm finite at a distance of zero, where the kernel and its gradient vanish.</summary>
    private const double LeastSquare = 1e-300;

    private readonly Doubles[] samples = new Doubles[dimensions * VectorsFor(capacity)];

    /// <summary>The number of samples.</summary>
    public int Count { get; set; }

    /// <summary>An array with a number for each sample, padded to whole vectors.</summary>
    public double[] NewArray() => new double[VectorsFor(Count) * Lanes];

    public void Add(ReadOnlySpan<double> coordinates)
    {
        Span<Doubles> group = samples.AsSpan(Count / Lanes * dimensions, dimensions);
        for (int dimension = 0; dimension < dimensions; dimension++)
            group[dimension] = group[dimension].WithElement(Count % Lanes, coordinates[dimension]);
        Count++;
    }

    /// <summary>The squared distance of a point from each centre in the held blocks. It is empty if none is held.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Doubles[] HeldSquares(ReadOnlySpan<double> point, PermutationRuns runs)
    {
        BlockPairs held = runs.Held;
        if (held.BlockCount == 0)
            return [];
        int permutations = runs.Count * runs.Length;
        Doubles[] squares = GC.AllocateUninitializedArray<Doubles>(VectorsFor(Count) * permutations);
        Span<Doubles> ofPairs = stackalloc Doubles[held.Distinct.Length];
        for (int group = 0; group < VectorsFor(Count); group++)
        {
            SquaresOfPairs(point, held, group, ofPairs);
            for (int i = 0; i < permutations; i++)
                squares[group * permutations + i] = SumOf(ofPairs, held.Indices.AsSpan(i * held.BlockCount, held.BlockCount));
        }
        return squares;
    }

    /// <summary>The kernel of a point with each sample, summed over the sample's permutations.</summary>
    /// <param name="runs">Those of the whole domain.</param>
    public double[] Kernels(ReadOnlySpan<double> point, PermutationRuns runs)
    {
        double[] kernels = NewArray();
        for (int group = 0; group < VectorsFor(Count); group++)
            Kernels(point, runs, heldSquares: [], group, slopesOfPairs: []).CopyTo(kernels, group * Lanes);
        return kernels;
    }

    /// <summary>The weighted sum of the kernels at a point of a subspace, and its gradient in the free blocks.</summary>
    /// <param name="heldSquares">From <see cref="HeldSquares"/>.</param>
    /// <param name="weights">One for each sample.</param>
    /// <param name="gradient">Empty if it is not wanted.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Sum(
        ReadOnlySpan<double> point,
        PermutationRuns runs,
        Doubles[] heldSquares,
        double[] weights,
        Span<double> gradient
    )
    {
        Span<Doubles> slopes = stackalloc Doubles[gradient.Length];
        Span<Doubles> slopesOfPairs = stackalloc Doubles[gradient.IsEmpty ? 0 : runs.Free.Distinct.Length];
        Doubles sum = default;
        for (int group = 0; group < VectorsFor(Count); group++)
        {
            Doubles weight = Vector256.Create(weights, group * Lanes);
            sum += weight * Kernels(point, runs, heldSquares, group, slopesOfPairs);
            for (int p = 0; p < slopesOfPairs.Length; p++)
            {
                BlockPairs.Pair pair = runs.Free.Distinct[p];
                Doubles slope = weight * slopesOfPairs[p];
                for (int i = 0; i < pair.Count; i++)
                    slopes[pair.OfPoint + i] += slope * Offsets(point, pair, i, group);
            }
        }
        for (int i = 0; i < slopes.Length; i++)
            gradient[i] = Vector256.Sum(slopes[i]);
        return Vector256.Sum(sum);
    }

    private static int VectorsFor(int count) => (count + Lanes - 1) / Lanes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Doubles SumOf(ReadOnlySpan<Doubles> values, ReadOnlySpan<int> indices)
    {
        Doubles sum = default;
        foreach (int index in indices)
            sum += values[index];
        return sum;
    }

    /// <summary>The kernels of one vector of samples, each summed over its permutations.</summary>
    /// <param name="slopesOfPairs">Unless empty, receives what each free pair's offset is multiplied by in the gradient.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Doubles Kernels(
        ReadOnlySpan<double> point,
        PermutationRuns runs,
        ReadOnlySpan<Doubles> heldSquares,
        int group,
        Span<Doubles> slopesOfPairs
    )
    {
        BlockPairs free = runs.Free;
        Span<Doubles> ofPairs = stackalloc Doubles[free.Distinct.Length];
        ReadOnlySpan<Doubles> noneHeld = stackalloc Doubles[1];
        SquaresOfPairs(point, free, group, ofPairs);
        slopesOfPairs.Clear();
        Doubles sum = default;
        for (int run = 0; run < runs.Count; run++)
        {
            ReadOnlySpan<int> pairs = free.Indices.AsSpan(run * free.BlockCount, free.BlockCount);
            ReadOnlySpan<Doubles> held = heldSquares.IsEmpty
                ? noneHeld
                : heldSquares.Slice((group * runs.Count + run) * runs.Length, runs.Length);
            Doubles freeSquare = SumOf(ofPairs, pairs) + Vector256.Create(LeastSquare);

            // With s = r², the kernel is s log s / 2, and its gradient is log s + 1 times the offset.
            Doubles slope = Vector256.Create((double)held.Length);
            foreach (Doubles heldSquare in held)
            {
                Doubles square = freeSquare + heldSquare;
                Doubles log = Logarithm.OfPositive(square);
                sum = Vector256.MultiplyAddEstimate(square, log, sum);
                slope += log;
            }
            if (slopesOfPairs.IsEmpty)
                continue;
            foreach (int pair in pairs)
                slopesOfPairs[pair] += slope;
        }
        return sum * 0.5;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Doubles Offsets(ReadOnlySpan<double> point, BlockPairs.Pair pair, int coordinate, int group) =>
        Vector256.Create(point[pair.OfPoint + coordinate]) - samples[group * dimensions + pair.OfSample + coordinate];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SquaresOfPairs(ReadOnlySpan<double> point, BlockPairs pairs, int group, Span<Doubles> squares)
    {
        for (int p = 0; p < squares.Length; p++)
        {
            BlockPairs.Pair pair = pairs.Distinct[p];
            Doubles sum = default;
            for (int i = 0; i < pair.Count; i++)
            {
                Doubles offsets = Offsets(point, pair, i, group);
                sum += offsets * offsets;
            }
            squares[p] = sum;
        }
    }
}
