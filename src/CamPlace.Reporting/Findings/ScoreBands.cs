using CamPlace.Reporting.Charts;

namespace CamPlace.Reporting.Findings;

/// <summary>
/// Divides scores above zero into a few bands with round limits, from the worst. The bands span only the scores that occur,
/// so that a map tells places apart where they differ by a hundredth of a point.
/// </summary>
internal sealed class ScoreBands
{
    public const int MaxCount = 5;

    /// <summary>Scores are written to two decimals of a percent.</summary>
    private const double FinestStep = 1e-4;

    /// <summary>So many of the lowest scores are left out of the span. One outlier would put all others in one band.</summary>
    private const double OutlierShare = 0.05;

    /// <summary>Keeps a score that lies on a limit in the band above it, despite rounding.</summary>
    private const double Slack = 1e-9;

    /// <summary>Where each band but the first begins.</summary>
    private readonly double[] limits = [];

    public ScoreBands(IEnumerable<double> scores)
    {
        double[] sorted = [.. scores.Where(score => score > 0).Order()];
        if (sorted.Length == 0)
            return;

        double least = sorted[0];
        double most = sorted[^1];
        double usual = sorted[(int)(OutlierShare * sorted.Length)];
        double span = most - (most - usual < FinestStep ? least : usual);
        double step = Scale.RoundStep(Math.Max(span / (MaxCount + 1), FinestStep));
        double highest = Math.Ceiling(most / step - Slack) - 1;
        limits =
        [
            .. Enumerable
                .Range(0, MaxCount - 1)
                .Select(below => (highest - below) * step)
                .Where(limit => limit > least + Slack)
                .Reverse(),
        ];

        int decimals = Math.Max(0, -(int)Math.Floor(Math.Log10(100 * step) + Slack));
        string[] ends = Array.ConvertAll(limits, limit => UnitFormatter.Number(100 * limit, decimals));
        Labels = ends is [var first, ..]
            ? [$"under {first}%", .. ends.Zip(ends[1..], (from, to) => $"{from} to {to}%"), $"{ends[^1]}% or more"]
            : [UnitFormatter.Percent(most)];
    }

    /// <summary>One for each band. There is none if every score is zero.</summary>
    public IReadOnlyList<string> Labels { get; } = [];

    /// <summary>The index of a score's band; -1 for zero.</summary>
    public int IndexOf(double score) => score > 0 ? limits.Count(limit => score >= limit - Slack) : -1;
}
