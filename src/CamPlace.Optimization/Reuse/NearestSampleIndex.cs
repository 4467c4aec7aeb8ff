using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CamPlace.Optimization.Studies;
using CamPlace.Optimization.Surrogates;

namespace CamPlace.Optimization.Reuse;

/// <summary>
/// Finds the cached samples of one space that are nearest to a point. Distances are in units of each variable's
/// <see cref="Variable.Scale"/> ("scales"), as the surrogate measures them.
/// </summary>
internal sealed class NearestSampleIndex
{
    private const int Lanes = 8;

    private readonly Variable[] variables;
    private readonly double[] weights;
    private readonly List<Sample> samples = [];

    /// <summary>For each run of <see cref="Lanes"/> samples, a vector for each coordinate.</summary>
    private float[] coordinates = [];

    public NearestSampleIndex(IBlockSpace space)
    {
        Symmetry = Symmetry.None(new Domain([space]));
        Basis = new SurrogateBasis(Symmetry);
        variables = Symmetry.Domain.Variables;
        weights = Array.ConvertAll(variables, variable => 1 / (variable.Scale * variable.Scale));
    }

    public Symmetry Symmetry { get; }

    public SurrogateBasis Basis { get; }

    public IReadOnlyList<Sample> Samples => samples;

    private int Size => Basis.Embedding.Size;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Distance(double[] a, double[] b)
    {
        double sum = 0;
        for (int i = 0; i < variables.Length; i++)
        {
            // Values lie within their bounds, so this needs none of the dividing and rounding of Variable.Offset.
            ref readonly Variable variable = ref variables[i];
            double offset = Math.Abs(a[i] - b[i]);
            if (variable.Periodic)
                offset = double.MinNative(offset, variable.Width - offset);
            sum += offset * offset * weights[i];
        }
        return Math.Sqrt(sum);
    }

    public void Add(Sample sample)
    {
        int run = samples.Count / Lanes * Lanes * Size;
        if (run + Lanes * Size > coordinates.Length)
            Array.Resize(ref coordinates, 2 * (run + Lanes * Size));
        Span<double> embedded = stackalloc double[Size];
        Basis.Embedding.Embed(sample.Values, embedded);
        for (int c = 0; c < embedded.Length; c++)
            coordinates[run + c * Lanes + samples.Count % Lanes] = (float)embedded[c];
        samples.Add(sample);
    }

    public void Keep(Predicate<Sample> wanted)
    {
        List<Sample> kept = samples.FindAll(wanted);
        samples.Clear();
        kept.ForEach(Add);
    }

    /// <summary>
    /// The samples nearest to a point, the nearest first. A plain scan takes microseconds, as the cache is bounded.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Sample[] Nearest(double[] values, int count)
    {
        Span<double> point = stackalloc double[Size];
        Basis.Embedding.Embed(values, point);
        var nearest = new Sample[Math.Min(count, samples.Count)];
        Span<float> squares = stackalloc float[nearest.Length];
        squares.Fill(float.PositiveInfinity);

        // Recent samples are likely to be near, so going backward rejects most runs whole.
        for (int first = (samples.Count - 1) / Lanes * Lanes; first >= 0 && nearest.Length > 0; first -= Lanes)
        {
            Vector256<float> sum = default;
            for (int c = 0; c < point.Length; c++)
            {
                Vector256<float> offsets =
                    Vector256.Create(coordinates, first * point.Length + c * Lanes) - Vector256.Create((float)point[c]);
                sum += offsets * offsets;
            }
            if (!Vector256.LessThanAny(sum, Vector256.Create(squares[^1])))
                continue;
            for (int lane = 0; lane < Lanes && first + lane < samples.Count; lane++)
            {
                float square = sum[lane];
                if (square >= squares[^1])
                    continue;
                int rank = nearest.Length - 1;
                for (; rank > 0 && squares[rank - 1] > square; rank--)
                {
                    squares[rank] = squares[rank - 1];
                    nearest[rank] = nearest[rank - 1];
                }
                squares[rank] = square;
                nearest[rank] = samples[first + lane];
            }
        }
        return nearest;
    }
}
