using CamPlace.Optimization.Studies;

namespace CamPlace.Optimization.Baselines;

/// <summary>
/// An NLopt algorithm, given what a careful user would give it: scaled variables, no bound where an angle wraps,
/// difference steps that reach past the quantization of the score, and restarts until the budget ends.
/// </summary>
internal sealed class NloptSolver(Study study, string algorithm)
{
    private const double FirstStep = 0.3;
    private const double DifferenceStep = 0.02;
    private const double Tolerance = 1e-3;

    /// <summary>After this many restarts from the best point without a gain, the next is from a new point.</summary>
    private const int FruitlessRestarts = 3;

    private readonly Variable[] variables = study.Domain.Variables;

    public StopReason Solve()
    {
        study.Phase = new(algorithm);
        Maximize(study.Start, 1);
        int fruitless = 0;

        // With restarts, the study ends the run when the budget is spent.
        while (study.Options.Restarts)
        {
            double before = study.Best.Score;
            if (fruitless < FruitlessRestarts)
                Maximize(study.Best, Math.Pow(2, 3 * study.Random.NextDouble() - 2));
            else
                Maximize(study.Evaluate([study.Domain.Prior(study.Random)])[0], 1);
            fruitless = study.Best.Score > before ? 0 : (fruitless + 1) % (FruitlessRestarts + 1);
        }
        return StopReason.Finished;
    }

    private void Maximize(Constellation from, double stepFactor)
    {
        double[] start = [.. Domain.Vector(from.Samples).Select((value, i) => variables[i].Confine(value) / variables[i].Scale)];
        double[] lower = [.. variables.Select((v, i) => v.Periodic ? start[i] - v.Width / 2 / v.Scale : v.Min / v.Scale)];
        double[] upper = [.. variables.Select((v, i) => v.Periodic ? start[i] + v.Width / 2 / v.Scale : v.Max / v.Scale)];
        double[] steps = [.. variables.Select(v => Math.Min(FirstStep * stepFactor, v.Width / 2 / v.Scale))];
        Nlopt.Maximize(algorithm, Score, start, lower, upper, steps, Tolerance, study.Random.Next());

        double Score(ReadOnlySpan<double> scaled, Span<double> gradient)
        {
            double[] point = scaled.ToArray();
            double score = study.Evaluate([Snap(point)])[0].Score;
            if (gradient.IsEmpty)
                return score;

            double step = DifferenceStep * stepFactor;
            double[] offsets = [.. point.Select((value, i) => value + step <= upper[i] ? step : -step)];
            Constellation[] beside = study.Evaluate([
                .. offsets.Select((offset, i) => Snap([.. point[..i], point[i] + offset, .. point[(i + 1)..]])),
            ]);
            for (int i = 0; i < offsets.Length; i++)
                gradient[i] = (beside[i].Score - score) / offsets[i];
            return score;
        }
    }

    /// <summary>SLSQP can propose NaN after a degenerate step.</summary>
    private BlockPoint[] Snap(double[] scaled) =>
        study.Domain.Snap([
            .. scaled.Select((value, i) => double.IsFinite(value) ? value * variables[i].Scale : variables[i].Min),
        ]);
}
