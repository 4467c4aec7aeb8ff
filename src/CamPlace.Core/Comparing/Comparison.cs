using CamPlace.Core.Configuration;
using CamPlace.Optimization;

namespace CamPlace.Core.Comparing;

/// <summary>Runs of several solvers and seeds on one problem, from one start, at one budget.</summary>
public sealed record Comparison
{
    public int Format { get; init; } = 1;

    /// <summary>
    /// A hash of the scene's files and of the config but for solver and seed. Only runs that share it are comparable.
    /// </summary>
    public required string Problem { get; init; }

    /// <summary>Each solver's runs summed up, the best median first.</summary>
    public IReadOnlyList<Standing> Solvers { get; init; } = [];

    /// <summary>Solvers that were wanted but that the machine could not run.</summary>
    public IReadOnlyList<string> LeftOut { get; init; } = [];

    public required IReadOnlyList<ComparedRun> Runs { get; init; }

    /// <summary>The resolved config, with the budget.</summary>
    public required Config Config { get; init; }

    /// <summary>The comparison with more runs. Of two with one solver and seed, the earlier counts.</summary>
    public Comparison With(IEnumerable<ComparedRun> more)
    {
        ComparedRun[] runs =
        [
            .. Runs.Concat(more)
                .DistinctBy(run => (run.Solver, run.Seed))
                .OrderBy(run => run.Solver, StringComparer.Ordinal)
                .ThenBy(run => run.Seed),
        ];
        return this with
        {
            Runs = runs,
            Solvers =
            [
                .. runs.GroupBy(run => run.Solver).Select(Standing.Of).OrderByDescending(standing => standing.Score.Median),
            ],
            LeftOut = [.. LeftOut.Except(runs.Select(run => run.Solver))],
        };
    }
}

public sealed record ComparedRun
{
    /// <summary>
    /// The least growth of the views spent from one milestone to the next, which keeps a long run's list short.
    /// </summary>
    private const double MilestoneRatio = 1.05;

    public required string Solver { get; init; }

    public required int Seed { get; init; }

    public required double Score { get; init; }

    public required int Evaluations { get; init; }

    public required int Views { get; init; }

    public required double Seconds { get; init; }

    /// <summary>How the best score rose.</summary>
    public IReadOnlyList<Milestone> Progress { get; init; } = [];

    /// <param name="score">The score of the cameras as they are written.</param>
    public static ComparedRun Of(Summary summary, double score) =>
        new()
        {
            Solver = summary.Solver,
            Seed = summary.Seed,
            Score = score,
            Evaluations = summary.Evaluations,
            Views = summary.Views,
            Seconds = Math.Round(summary.Seconds, 3),
            Progress =
            [
                .. summary
                    .Improvements.GroupBy(step => (int)Math.Log(step.Views, MilestoneRatio), (_, steps) => steps.Last())
                    .Select(step => new Milestone
                    {
                        Evaluations = step.Number,
                        Views = step.Views,
                        Seconds = Math.Round(step.Seconds, 4),
                        Score = Math.Round(step.Best, 6),
                    }),
            ],
        };
}

/// <summary>A best score, and the budget spent when it was found.</summary>
public sealed record Milestone
{
    public required int Evaluations { get; init; }

    public required int Views { get; init; }

    public required double Seconds { get; init; }

    public required double Score { get; init; }
}

/// <summary>One solver's results over all its seeds.</summary>
public sealed record Standing
{
    public required string Solver { get; init; }

    public required int Runs { get; init; }

    public required MedianRange Score { get; init; }

    public required MedianRange Evaluations { get; init; }

    public required MedianRange Views { get; init; }

    public required MedianRange Seconds { get; init; }

    internal static Standing Of(IGrouping<string, ComparedRun> runs) =>
        new()
        {
            Solver = runs.Key,
            Runs = runs.Count(),
            Score = MedianRange.Of(runs.Select(run => run.Score)),
            Evaluations = MedianRange.Of(runs.Select(run => (double)run.Evaluations)),
            Views = MedianRange.Of(runs.Select(run => (double)run.Views)),
            Seconds = MedianRange.Of(runs.Select(run => run.Seconds)),
        };
}

/// <summary>The middle and the extremes of one figure over several runs.</summary>
public sealed record MedianRange
{
    public required double Median { get; init; }

    public required double Min { get; init; }

    public required double Max { get; init; }

    public static MedianRange Of(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        double median = (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
        return new()
        {
            Median = Math.Round(median, 7),
            Min = sorted[0],
            Max = sorted[^1],
        };
    }
}
