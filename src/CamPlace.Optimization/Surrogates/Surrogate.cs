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
    private readonly Centres centres = new(basis.Embedding.Size, capacity * basis.Copies.Length);
    private readonly InterpolationSystem system = new();
    private (double[] Weights, double[] Tail)? fit;

    public int Count { get; private set; }

    public bool IsFull => Count == capacity;

    /// <summary>Interpolates one more sample. A near duplicate of an earlier one is left out.</summary>
    public void Add(ReadOnlySpan<double> point, double score)
    {
        Span<double> coordinates = stackalloc double[basis.Embedding.Size];
        basis.Embedding.Embed(point, coordinates);
        foreach (int[] copy in basis.Copies)
        {
            for (int dimension = 0; dimension < copy.Length; dimension++)
                centres[centres.Count, dimension] = coordinates[copy[dimension]];
            centres.Count++;
        }

        double[] kernels = centres.Kernels(coordinates);
        double[] row = new double[Count + 1];
        int centre = 0;
        for (int sample = 0; sample < row.Length; sample++)
        {
            for (int copy = 0; copy < basis.Copies.Length; copy++)
                row[sample] += kernels[centre++];
        }
        if (system.TryAdd(row, basis.Tail(coordinates), score))
        {
            Count = Count + 1;
            fit = null;
        }
        centres.Count = Count * basis.Copies.Length;
    }

    /// <summary>The surrogate within a subspace. Any thread may use it until the next sample is added.</summary>
    public Section Within(Subspace subspace) => new(basis, centres, fit ??= Fit(), subspace);

    private (double[] Weights, double[] Tail) Fit()
    {
        (double[] ofSamples, double[] tail) = system.Solve();
        double[] ofCentres = centres.NewArray();
        for (int sample = 0; sample < Count; sample++)
            ofCentres.AsSpan(sample * basis.Copies.Length, basis.Copies.Length).Fill(ofSamples[sample]);
        return (ofCentres, tail);
    }

    /// <summary>The surrogate within a subspace. It precomputes the part of each distance that is constant there.</summary>
    internal sealed class Section
    {
        private readonly SurrogateBasis basis;
        private readonly Centres centres;
        private readonly (double[] Weights, double[] Tail) fit;
        private readonly Subspace subspace;
        private readonly double[] rest;
        private readonly int first;
        private readonly int end;

        public Section(SurrogateBasis basis, Centres centres, (double[] Weights, double[] Tail) fit, Subspace subspace)
        {
            this.basis = basis;
            this.centres = centres;
            this.fit = fit;
            this.subspace = subspace;
            rest = centres.NewArray();
            first = basis.Embedding.Start(subspace.First);
            end = basis.Embedding.Start(subspace.End);
            Span<double> anchor = stackalloc double[basis.Embedding.Size];
            basis.Embedding.Embed(subspace.Anchor, anchor);
            centres.AddSquares(anchor, 0, first, rest);
            centres.AddSquares(anchor, end, anchor.Length, rest);
        }

        /// <param name="gradient">Receives the derivative by each free variable, unless it is empty.</param>
        public double At(ReadOnlySpan<double> point, Span<double> gradient = default)
        {
            Span<double> coordinates = stackalloc double[basis.Embedding.Size];
            Span<double> slopes = stackalloc double[gradient.IsEmpty ? 0 : coordinates.Length];
            basis.Embedding.Embed(point, coordinates);
            double value = centres.Sum(coordinates, first, end, rest, fit.Weights, slopes) + fit.Tail[0];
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
