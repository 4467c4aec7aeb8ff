using CamPlace.Optimization.Studies;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace CamPlace.Optimization.Baselines;

/// <summary>
/// The covariance matrix adaptation evolution strategy with Hansen's default parameters, restarted with twice the
/// population when it converges (Auger and Hansen 2005). It samples through a Cholesky factor, in scaled variables.
/// </summary>
internal sealed class CmaEs
{
    private const double FirstSigma = 0.2;
    private const double LeastSigma = 1e-4;
    private const int MostDoublings = 6;

    private readonly Study study;
    private readonly Variable[] variables;
    private readonly int n;
    private readonly int population;
    private readonly double[] weights;
    private readonly double muEff;
    private readonly double cSigma;
    private readonly double dSigma;
    private readonly double cC;
    private readonly double c1;
    private readonly double cMu;
    private readonly double expectedNorm;
    private Vector<double> mean;
    private Vector<double> sigmaPath;
    private Vector<double> covariancePath;
    private Matrix<double> covariance;
    private double sigma = FirstSigma;

    private CmaEs(Study study, int doublings)
    {
        this.study = study;
        variables = study.Domain.Variables;
        n = study.Domain.Variables.Length;
        population = (4 + (int)(3 * Math.Log(n))) << doublings;
        double[] raw = [.. Enumerable.Range(1, population / 2).Select(rank => Math.Log((population + 1) / 2.0 / rank))];
        weights = [.. raw.Select(weight => weight / raw.Sum())];
        muEff = 1 / weights.Sum(weight => weight * weight);
        cSigma = (muEff + 2) / (n + muEff + 5);
        dSigma = 1 + 2 * Math.Max(0, Math.Sqrt((muEff - 1) / (n + 1)) - 1) + cSigma;
        cC = (4 + muEff / n) / (n + 4 + 2 * muEff / n);
        c1 = 2 / (Math.Pow(n + 1.3, 2) + muEff);
        cMu = Math.Min(0.99 - c1, 2 * (muEff - 2 + 1 / muEff) / (Math.Pow(n + 2, 2) + muEff));
        expectedNorm = Math.Sqrt(n) * (1 - 1 / (4.0 * n) + 1 / (21.0 * n * n));

        double[] start = Domain.Vector(study.Best.Samples);
        mean = CreateVector.Dense(n, i => start[i] / variables[i].Scale);
        sigmaPath = CreateVector.Dense<double>(n);
        covariancePath = CreateVector.Dense<double>(n);
        covariance = CreateMatrix.DenseIdentity<double>(n);
    }

    public static StopReason Solve(Study study)
    {
        study.Phase = new("cma-es");
        for (int restart = 0; restart == 0 || study.Options.Restarts; restart++)
        {
            var strategy = new CmaEs(study, Math.Min(restart, MostDoublings));
            for (int generation = 1; strategy.Advance(generation); generation++)
                study.EndIfInterrupted();
        }
        return StopReason.Finished;
    }

    /// <summary>Runs one generation. Returns false once the strategy has converged or degenerated.</summary>
    private bool Advance(int generation)
    {
        Matrix<double> factor = covariance.Cholesky().Factor;
        Vector<double>[] draws =
        [
            .. Enumerable.Range(0, population).Select(_ => CreateVector.Random<double>(n, new Normal(study.Random))),
        ];
        Vector<double>[] steps = Array.ConvertAll(draws, draw => factor * draw);
        double[] fitness = Fitness(Array.ConvertAll(steps, step => mean + sigma * step));
        int[] parents = [.. Enumerable.Range(0, population).OrderByDescending(i => fitness[i]).Take(weights.Length)];

        Vector<double> meanDraw = parents.Zip(weights, (parent, weight) => weight * draws[parent]).Aggregate((a, b) => a + b);
        Vector<double> meanStep = factor * meanDraw;
        mean += sigma * meanStep;
        sigmaPath = (1 - cSigma) * sigmaPath + Math.Sqrt(cSigma * (2 - cSigma) * muEff) * meanDraw;
        double pathRatio = sigmaPath.L2Norm() / expectedNorm;
        bool steady = pathRatio / Math.Sqrt(1 - Math.Pow(1 - cSigma, 2 * generation)) < 1.4 + 2.0 / (n + 1);
        covariancePath = (1 - cC) * covariancePath + (steady ? Math.Sqrt(cC * (2 - cC) * muEff) : 0) * meanStep;

        Matrix<double> chosen = CreateMatrix.DenseOfColumnVectors(
            parents.Zip(weights, (parent, weight) => Math.Sqrt(weight) * steps[parent])
        );
        covariance =
            (1 - c1 - cMu + (steady ? 0 : c1 * cC * (2 - cC))) * covariance
            + c1 * covariancePath.OuterProduct(covariancePath)
            + cMu * chosen.TransposeAndMultiply(chosen);
        sigma *= Math.Exp(cSigma / dSigma * (pathRatio - 1));

        double longest = factor.Diagonal().Maximum();
        return sigma * longest is > LeastSigma and < 1 / LeastSigma
            && factor.Diagonal().Minimum() > 1e-6 * longest
            && fitness.Max() > fitness.Min();
    }

    /// <summary>
    /// The score of the nearest point within the bounds, less a penalty that keeps the mean from drifting past them.
    /// </summary>
    private double[] Fitness(Vector<double>[] offspring)
    {
        double[][] points = [.. offspring.Select(scaled => scaled.Select((value, i) => value * variables[i].Scale).ToArray())];
        double[] scores = [.. study.Evaluate([.. points.Select(study.Domain.Snap)]).Select(constellation => constellation.Score)];
        double[] sorted = [.. scores.Order()];
        double penalty = (sorted[population * 3 / 4] - sorted[population / 4]) / (sigma * sigma * covariance.Trace());
        return
        [
            .. points.Zip(scores, (point, score) =>
                score
                - penalty
                    * point
                        .Select(
                            (value, i) =>
                                Math.Pow(variables[i].Offset(variables[i].Confine(value), value) / variables[i].Scale, 2)
                        )
                        .Sum()
            ),
        ];
    }
}
