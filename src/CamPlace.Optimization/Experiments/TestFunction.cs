using System.ComponentModel;

namespace CamPlace.Optimization.Experiments;

/// <summary>
/// Stand-ins for the paper's test functions, which it shows only as figures. Both are symmetric on [−10, 10]ⁿ,
/// and have their maximum of 0 at (−2, …, −2).
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum TestFunction
{
    /// <summary>−Σ |xᵢ + 2| − 2 Σ |xᵢ − xⱼ|. Every point of the diagonal is a subspace optimum, as in Fig. 5.</summary>
    Ridge,

    /// <summary>−Σ round(xᵢ + 2)², quantized as in Fig. 4.</summary>
    Steps,
}

/// <summary>A test function with one variable in each block, and no prior.</summary>
internal sealed class TestProblem(TestFunction function, int dimension) : IBlockProblem
{
    public IReadOnlyList<IBlockSpace> Blocks { get; } = [.. Enumerable.Repeat(new Line(), dimension)];

    public IReadOnlyList<IView> Observe(IReadOnlyList<BlockPoint> points) =>
        [.. points.Select(point => new Coordinate(point.Values[0]))];

    public double Fuse(IReadOnlyList<IView> views) => Value([.. views.Select(view => ((Coordinate)view).Value).Order()]);

    public IVacancy Given(IReadOnlyList<IView> others) => new PartialFusion(others);

    public double[] Scores(Trial[] trials) =>
        [.. trials.Select(trial => Fuse([.. ((PartialFusion)trial.Vacancy).Others, trial.View]))];

    public double Value(double[] x) =>
        function == TestFunction.Steps
            ? -x.Sum(value => Math.Pow(Math.Round(value + 2), 2))
            : -x.Select((value, i) => Math.Abs(value + 2) + 2 * x[..i].Sum(other => Math.Abs(value - other))).Sum();

    private sealed record Coordinate(double Value) : IView
    {
        public long Bytes => sizeof(double);
    }

    private sealed record PartialFusion(IReadOnlyList<IView> Others) : IVacancy;

    private sealed class Line : IBlockSpace
    {
        private static readonly Variable X = new(-10, 10);

        public IReadOnlyList<Variable> Variables { get; } = [X];

        public double[] Snap(ReadOnlySpan<double> values) => [X.Confine(values[0])];

        public double[] SamplePrior(Random random) => [X.Min + X.Width * random.NextDouble()];

        public IReadOnlyList<double[]> Corners(int count) =>
            [.. Enumerable.Range(0, count).Select(i => new[] { i % 2 == 0 ? X.Min : X.Max })];
    }
}
