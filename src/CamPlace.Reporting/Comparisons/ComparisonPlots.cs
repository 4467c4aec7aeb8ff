using CamPlace.Core.Comparing;
using CamPlace.Core.Configuration;
using CamPlace.Optimization.Experiments;
using CamPlace.Reporting.Charts;

namespace CamPlace.Reporting.Comparisons;

/// <summary>Plots of solvers side by side, each as PNG and as SVG.</summary>
public static class ComparisonPlots
{
    private const int CurvePoints = 80;

    /// <summary>
    /// Score against budget, as the median and range over the seeds, beside the final scores of the leading solvers.
    /// </summary>
    public static void Write(Comparison comparison, Action<string, Action<Stream>> save)
    {
        SolverConfig budget = comparison.Config.Solver;
        (string Label, Func<Milestone, double> At, double End) axis =
            budget.MaxViews is not null ? ("views", step => step.Views, comparison.Runs.Max(run => run.Views))
            : budget.MaxEvaluations is not null
                ? ("evaluations", step => step.Evaluations, comparison.Runs.Max(run => run.Evaluations))
            : ("seconds", step => Math.Max(step.Seconds, 1e-3), Math.Max(comparison.Runs.Max(run => run.Seconds), 1e-3));
        ILookup<string, ComparedRun> runs = comparison.Runs.ToLookup(run => run.Solver);
        Curve[] curves = [.. comparison.Solvers.Select(standing => Rise([.. runs[standing.Solver]], axis.At, axis.End))];

        // Random placement would squeeze the solvers that matter into the top of the chart.
        double[] medians = [.. comparison.Solvers.Select(standing => standing.Score.Median)];
        double floor = medians[0] - 1.5 * (medians[0] - medians[medians.Length / 2]);
        Distribution[] finals =
        [
            .. comparison
                .Solvers.Where(standing => standing.Score.Median >= floor)
                .Select(standing => new Distribution("", standing.Solver, [.. runs[standing.Solver].Select(run => run.Score)])),
        ];

        var score = new Axis("score") { Percent = true };
        double start = curves[0].Samples[0].Low,
            margin = (medians[0] - start) / 10;
        Axis rising = margin > 0 ? score with { Min = start - margin } : score;
        Save(
            "compare",
            save,
            new(
                [
                    new LineChart("Best score so far: median and range", new(axis.Label) { Logarithmic = true }, rising, curves),
                    new BoxChart("Final score of the leading solvers", "", score, finals),
                ],
                columns: 2,
                panelWidth: 640,
                panelHeight: 440
            )
        );
    }

    /// <summary>A row for each function, like the paper's Fig. 7: deviation, evaluations, and sequential evaluations.</summary>
    public static void Write(IReadOnlyList<SyntheticRun> runs, Action<string, Action<Stream>> save)
    {
        // A run that hits the maximum to the last digit would stretch the axis over sixteen decades.
        (Axis Axis, Func<SyntheticRun, double> Of)[] measures =
        [
            (new("deviation from the maximum") { Logarithmic = true, Min = 1e-3 }, run => run.Deviation),
            (new("evaluations") { Logarithmic = true }, run => run.Evaluations),
            (new("sequential evaluations") { Logarithmic = true }, run => run.SequentialEvaluations),
        ];
        Chart[] charts =
        [
            .. runs.GroupBy(run => run.Function)
                .SelectMany(function =>
                    measures.Select(measure => new BoxChart(
                        function.Key.ToString().ToLowerInvariant(),
                        "dimension n",
                        measure.Axis,
                        [
                            .. function
                                .GroupBy(run => (run.Dimension, run.Solver))
                                .Select(cell => new Distribution(
                                    $"{cell.Key.Dimension}",
                                    cell.Key.Solver,
                                    [.. cell.Select(measure.Of)]
                                )),
                        ]
                    ))
                ),
        ];
        Save("synthetic", save, new(charts, columns: measures.Length, panelWidth: 560, panelHeight: 380));
    }

    /// <summary>The curve begins once every run has a score.</summary>
    private static Curve Rise(ComparedRun[] runs, Func<Milestone, double> spent, double end)
    {
        double start = runs.Max(run => run.Progress is [var first, ..] ? spent(first) : end);
        return new(
            runs[0].Solver,
            [
                .. Enumerable
                    .Range(0, CurvePoints + 1)
                    .Select(i =>
                    {
                        double x = start * Math.Pow(end / start, (double)i / CurvePoints);
                        var scores = MedianRange.Of(
                            runs.Select(run =>
                                i == CurvePoints
                                    ? run.Score
                                    : run.Progress.LastOrDefault(step => spent(step) <= x)?.Score ?? run.Score
                            )
                        );
                        return new Sample(x, scores.Median, scores.Min, scores.Max);
                    }),
            ]
        );
    }

    private static void Save(string name, Action<string, Action<Stream>> save, ChartSheet sheet)
    {
        save($"{name}.png", sheet.WritePng);
        save($"{name}.svg", sheet.WriteSvg);
    }
}
