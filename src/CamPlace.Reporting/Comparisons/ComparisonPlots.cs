using System.ComponentModel;
using CamPlace.Core.Comparing;
using CamPlace.Optimization.Experiments;
using CamPlace.Reporting.Charts;

namespace CamPlace.Reporting.Comparisons;

/// <summary>Plots of solvers side by side, each as PNG and as SVG.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ComparisonPlots
{
    private const int CurvePoints = 80;

    /// <summary>A logarithmic axis has no zero.</summary>
    private const double MinSeconds = 1e-3;

    /// <summary>
    /// Score against budget, as the median and range over the seeds, beside the final scores of the leading solvers.
    /// </summary>
    public static void Write(Comparison comparison, Action<string, Action<Stream>> save)
    {
        BudgetAxis axis = BudgetAxisOf(comparison);
        ILookup<string, ComparedRun> runs = comparison.Runs.ToLookup(run => run.Solver);
        Curve[] curves = [.. comparison.Solvers.Select(standing => ProgressCurve([.. runs[standing.Solver]], axis))];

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
        double start = curves[0].Points[0].Low;
        double margin = (medians[0] - start) / 10;
        Axis rising = margin > 0 ? score with { Min = start - margin } : score;
        Chart[] charts =
        [
            new LineChart("Best score so far: median and range", new(axis.Label) { Logarithmic = true }, rising, curves),
            new BoxChart("Final score of the leading solvers", "", score, finals),
        ];
        Save("compare", save, new(charts, columns: 2, panelWidth: 640, panelHeight: 440));
    }

    /// <summary>A row for each function, like the paper's Fig. 7: deviation, evaluations, and sequential evaluations.</summary>
    public static void Write(IReadOnlyList<SyntheticRun> runs, Action<string, Action<Stream>> save)
    {
        // A run that hits the maximum to the last digit would stretch the axis over sixteen decades.
        (Axis Axis, Func<SyntheticRun, double> Of)[] formatter =
        [
            (new("deviation from the maximum") { Logarithmic = true, Min = 1e-3 }, run => run.Deviation),
            (new("evaluations") { Logarithmic = true }, run => run.Evaluations),
            (new("sequential evaluations") { Logarithmic = true }, run => run.SequentialEvaluations),
        ];
        Chart[] charts =
        [
            .. from function in runs.GroupBy(run => run.Function)
            from measure in formatter
            let title = function.Key.ToString().ToLowerInvariant()
            select new BoxChart(title, "dimension n", measure.Axis, ByDimension(function, measure.Of)),
        ];
        Save("synthetic", save, new(charts, columns: formatter.Length, panelWidth: 560, panelHeight: 380));
    }

    private static Distribution[] ByDimension(IEnumerable<SyntheticRun> runs, Func<SyntheticRun, double> measure) =>
        [
            .. from cell in runs.GroupBy(run => (run.Dimension, run.Solver))
            select new Distribution($"{cell.Key.Dimension}", cell.Key.Solver, [.. cell.Select(measure)]),
        ];

    private static BudgetAxis BudgetAxisOf(Comparison comparison) =>
        comparison.Config.Solver switch
        {
            { MaxViews: not null } => new("views", step => step.Views, comparison.Runs.Max(run => run.Views)),
            { MaxEvaluations: not null } => new(
                "evaluations",
                step => step.Evaluations,
                comparison.Runs.Max(run => run.Evaluations)
            ),
            _ => new(
                "seconds",
                step => Math.Max(step.Seconds, MinSeconds),
                Math.Max(comparison.Runs.Max(run => run.Seconds), MinSeconds)
            ),
        };

    /// <summary>The curve begins once every run has a score.</summary>
    private static Curve ProgressCurve(ComparedRun[] runs, BudgetAxis budget)
    {
        double start = runs.Max(run => run.Progress is [var first, ..] ? budget.At(first) : budget.End);
        return new(runs[0].Solver, [.. Enumerable.Range(0, CurvePoints + 1).Select(PointAt)]);

        ChartPoint PointAt(int point)
        {
            double spent = start * Math.Pow(budget.End / start, (double)point / CurvePoints);
            var scores = MedianRange.Of(runs.Select(run => point == CurvePoints ? run.Score : ScoreAfter(run, spent)));
            return new(spent, scores.Median, scores.Min, scores.Max);
        }

        double ScoreAfter(ComparedRun run, double spent) =>
            run.Progress.LastOrDefault(step => budget.At(step) <= spent)?.Score ?? run.Score;
    }

    private static void Save(string name, Action<string, Action<Stream>> save, ChartSheet sheet)
    {
        save($"{name}.png", sheet.WritePng);
        save($"{name}.svg", sheet.WriteSvg);
    }

    /// <summary>What the budget counts: how much of it a milestone had taken, and the most that any run took.</summary>
    private sealed record BudgetAxis(string Label, Func<Milestone, double> At, double End);
}
