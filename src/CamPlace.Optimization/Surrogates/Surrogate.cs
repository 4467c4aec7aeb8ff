using System.Runtime.Intrinsics;

namespace CamPlace.Optimization.Surrogates;

/// <summary>
/// The paper's f̄, equations 5 to 8: thin-plate splines and a linear tail through the scores of up to
/// <paramref name="capacity"/> samples.
/// </summary>
/// <remarks>
/// The paper adds each permutation of a sample as a row. By symmetry all those rows get one weight, so the same
/// interpolant comes from one row a sample, with the kernel summed over the permutations and a tail in the sum of the blocks.
/// </remarks>
internal sealed class Surrogate(SurrogateBasis basis, int capacity)
{
    private readonly Centres centres = new(basis.Embedding.Size, capacity);
    private readonly InterpolationSystem system = new();
    private (double[] Weights, double[] Tail)? fit;

    public int Count => centres.Count;

    public bool IsFull => Count == capacity;

    /// <summary>Interpolates one more sample. A near duplicate of an earlier one is left out.</summary>
    public void Add(ReadOnlySpan<double> point, double score)
    {
        Span<double> coordinates = stackalloc double[basis.Embedding.Size];
        basis.Embedding.Embed(point, coordinates);
        centres.Add(coordinates);
        double[] row = centres.Kernels(coordinates, basis.Runs(0, basis.Domain.Blocks.Count))[..centres.Count];
        if (system.TryAdd(row, basis.Tail(coordinates), score))
            fit = null;
        else
            centres.Count--;
    }

    /// <summary>The surrogate within a subspace. Any thread may use it until the next sample is added.</summary>
    public Section Within(Subspace subspace) => new(basis, centres, fit ??= Fit(), subspace);

    private (double[] Weights, double[] Tail) Fit()
    {
        (double[] weights, double[] tail) = system.Solve();
        double[] padded = centres.NewArray();
        weights.CopyTo(padded, 0);
        return (padded, tail);
    }

    /// <summary>The surrogate within a subspace. It precomputes the part of each distance that is constant there.</summary>
    internal sealed class Section
    {
        private readonly SurrogateBasis basis;
        private readonly Centres centres;
        private readonly (double[] Weights, double[] Tail) fit;
        private readonly Subspace subspace;
        private readonly PermutationRuns runs;
        private readonly Vector256<double>[] heldSquares;
        private readonly int first;
        private readonly int end;

        public Section(SurrogateBasis basis, Centres centres, (double[] Weights, double[] Tail) fit, Subspace subspace)
        {
            this.basis = basis;
            this.centres = centres;
            this.fit = fit;
            this.subspace = subspace;
            runs = basis.Runs(subspace.FirstBlock, subspace.EndBlock);
            first = basis.Embedding.Start(subspace.First);
            end = basis.Embedding.Start(subspace.End);
            Span<double> anchor = stackalloc double[basis.Embedding.Size];
            basis.Embedding.Embed(subspace.Anchor, anchor);
            heldSquares = centres.HeldSquares(anchor, runs);
        }

        /// <param name="gradient">Receives the derivative by each free variable, unless it is empty.</param>
        public double At(ReadOnlySpan<double> point, Span<double> gradient = default)
        {
            Span<double> coordinates = stackalloc double[basis.Embedding.Size];
            Span<double> slopes = stackalloc double[gradient.IsEmpty ? 0 : coordinates.Length];
            basis.Embedding.Embed(point, coordinates);
            double value = centres.Sum(coordinates, runs, heldSquares, fit.Weights, slopes) + fit.Tail[0];
            for (int c = 0; c < coordinates.Length; c++)
                value += fit.Tail[basis.TailTerms[c]] * coordinates[c];
            if (gradient.IsEmpty)
                return value;

            for (int c = first; c < end; c++)
                slopes[c] += fit.Tail[basis.TailTerms[c]];
            for (int i = subspace.First; i < subspace.End; i++)
                gradient[i] = basis.Embedding.Derivative(i, coordinates, slopes);
            return value;
        }
    }
}
