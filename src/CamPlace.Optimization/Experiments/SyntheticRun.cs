using System.ComponentModel;

namespace CamPlace.Optimization.Experiments;

/// <summary>One run of the synthetic experiment in section IV-B of the paper.</summary>
/// <param name="Deviation">How far the best value fell short of the maximum.</param>
/// <param name="Evaluations">Calls of the function.</param>
/// <param name="SequentialEvaluations">The calls that must run one after another if each batch runs in parallel.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record SyntheticRun(
    TestFunction Function,
    int Dimension,
    string Solver,
    int Seed,
    double Deviation,
    int Evaluations,
    int SequentialEvaluations
)
{
    /// <summary>Runs a solver once, with no restart, from a point of [4, 9)ⁿ that depends on the seed alone.</summary>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static SyntheticRun Of(
        TestFunction function,
        int dimension,
        string solver,
        SolverOptions options,
        CancellationToken cancellation
    )
    {
        // A separate random stream, so that the start does not repeat the solver's first draws.
        var random = new Random(new Random(options.Seed).Next());
        double[][] start = [.. Enumerable.Range(0, dimension).Select(_ => new[] { 4 + 5 * random.NextDouble() })];
        Summary summary = Solvers.Run(
            solver,
            new TestProblem(function, dimension),
            options with
            {
                StartAt = start,
                Restarts = false,
                BlackBox = true,
            },
            null,
            cancellation
        );
        cancellation.ThrowIfCancellationRequested();
        return new(
            function,
            dimension,
            solver,
            options.Seed,
            0 - summary.Score,
            summary.Evaluations,
            Math.Min(summary.Rounds, summary.Evaluations)
        );
    }
}
