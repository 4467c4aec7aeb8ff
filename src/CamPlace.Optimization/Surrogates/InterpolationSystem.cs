using System.Runtime.InteropServices;

namespace CamPlace.Optimization.Surrogates;

/// <summary>
/// Equations 6 and 7 of the paper, Φω + Pν = f and Pᵀω = 0, factorized one point at a time in O(K²), after Powell (1999).
/// </summary>
/// <remarks>
/// A point whose row of P is independent of the earlier rows is a <i>pivot</i>. Any other row is a combination of pivot
/// rows, which gives a vector z with Pᵀz = 0. Over those vectors Φ is positive definite, so its Cholesky factor grows by a
/// row for each. Collinear points merely leave fewer pivots, and a duplicate shows as a zero on the diagonal.
/// </remarks>
internal sealed class InterpolationSystem
{
    private const double IndependenceTolerance = 1e-7;
    private const double DuplicateTolerance = 1e-12;

    private readonly List<double> values = [];
    private readonly List<Pivot> pivots = [];
    private readonly List<NullVector> nullVectors = [];

    /// <summary>Adds a point, unless it is a near duplicate of an earlier one.</summary>
    /// <param name="kernel">The point's row of Φ: the kernel with each point added before, and last with itself.</param>
    /// <param name="tail">The point's row of P.</param>
    public bool TryAdd(double[] kernel, double[] tail, double value)
    {
        double[] residual = [.. tail];
        double[] along = new double[pivots.Count + 1];
        for (int p = 0; p < pivots.Count; p++)
        {
            along[p] = Dot(pivots[p].Direction, residual);
            AddScaled(residual, pivots[p].Direction, -along[p]);
        }
        double length = along[^1] = Math.Sqrt(Dot(residual, residual));
        bool isPivot = length > IndependenceTolerance * Math.Sqrt(Dot(tail, tail));
        if (!isPivot && !TryAddNullVector(kernel, along[..^1], value))
            return false;

        foreach (Pivot pivot in pivots)
            pivot.Kernel.Add(kernel[pivot.Point]);
        if (isPivot)
            pivots.Add(new(values.Count, Array.ConvertAll(residual, r => r / length), along, [.. kernel]));
        values.Add(value);
        return true;
    }

    /// <summary>The weight ω of each point, and the coefficients ν of the tail: the shortest that fit.</summary>
    public (double[] Weights, double[] Tail) Solve()
    {
        double[] weights = new double[values.Count];
        double[] rest = [.. nullVectors.Select(z => z.Forward)];
        for (int i = nullVectors.Count - 1; i >= 0; i--)
        {
            NullVector z = nullVectors[i];
            double amount = weights[z.Point] = rest[i] / z.Cholesky[i];
            AddScaled(rest, z.Cholesky.AsSpan(0, i), -amount);
            for (int p = 0; p < z.Shares.Length; p++)
                weights[pivots[p].Point] -= amount * z.Shares[p];
        }

        double[] tail = new double[pivots[0].Direction.Length];
        double[] slopes = new double[pivots.Count];
        for (int p = 0; p < pivots.Count; p++)
        {
            Pivot pivot = pivots[p];
            double left = values[pivot.Point] - Dot(CollectionsMarshal.AsSpan(pivot.Kernel), weights);
            slopes[p] = (left - Dot(pivot.Along.AsSpan(0, p), slopes)) / pivot.Along[p];
            AddScaled(tail, pivot.Direction, slopes[p]);
        }
        return (weights, tail);
    }

    private bool TryAddNullVector(double[] kernel, double[] shares, double value)
    {
        // From the orthonormal directions to the pivot rows themselves.
        for (int p = shares.Length - 1; p >= 0; p--)
        {
            shares[p] /= pivots[p].Along[p];
            AddScaled(shares, pivots[p].Along.AsSpan(0, p), -shares[p]);
        }

        double[] image = [.. kernel];
        for (int p = 0; p < shares.Length; p++)
        {
            AddScaled(image, CollectionsMarshal.AsSpan(pivots[p].Kernel), -shares[p]);
            image[^1] -= shares[p] * kernel[pivots[p].Point];
            value -= shares[p] * values[pivots[p].Point];
        }

        int count = nullVectors.Count;
        double[] row = new double[count + 1];
        double diagonal = Project(values.Count, shares, image);
        double size = 0;
        for (int i = 0; i < count; i++)
        {
            NullVector z = nullVectors[i];
            row[i] = (Project(z.Point, z.Shares, image) - Dot(row.AsSpan(0, i), z.Cholesky)) / z.Cholesky[i];
            diagonal -= row[i] * row[i];
            value -= row[i] * z.Forward;
        }
        foreach (double entry in kernel)
            size = Math.Max(size, Math.Abs(entry));
        if (!(diagonal > DuplicateTolerance * (1 + size) * (1 + Dot(shares, shares))))
            return false;

        row[count] = Math.Sqrt(diagonal);
        nullVectors.Add(new(values.Count, shares, row, value / row[count]));
        return true;
    }

    /// <summary>The product of a null vector with any vector over the points.</summary>
    private double Project(int point, double[] shares, double[] vector)
    {
        double sum = vector[point];
        for (int p = 0; p < shares.Length; p++)
            sum -= shares[p] * vector[pivots[p].Point];
        return sum;
    }

    private static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    private static void AddScaled(Span<double> sum, ReadOnlySpan<double> vector, double factor)
    {
        for (int i = 0; i < vector.Length; i++)
            sum[i] += factor * vector[i];
    }

    /// <param name="Direction">The unit part of its row of P that is orthogonal to the earlier pivots.</param>
    /// <param name="Along">Its row of P in those directions, its own last.</param>
    /// <param name="Kernel">Its row of Φ.</param>
    private sealed record Pivot(int Point, double[] Direction, double[] Along, List<double> Kernel);

    /// <summary>The vector that is 1 at a point and minus <paramref name="Shares"/> at the pivots.</summary>
    /// <param name="Forward">Its entry of the right-hand side after forward substitution.</param>
    private sealed record NullVector(int Point, double[] Shares, double[] Cholesky, double Forward);
}
