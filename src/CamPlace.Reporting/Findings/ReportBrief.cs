using System.ComponentModel;

namespace CamPlace.Reporting.Findings;

/// <summary>What a report says of its run that the placement does not hold: what was asked for, how and when.</summary>
/// <param name="Command">The command line that repeats the run.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record ReportBrief(string Command, DateOnly Date)
{
    public SearchAim Aim { get; init; }

    /// <summary>The least score that passes, from 0 to 1.</summary>
    public double? Required { get; init; }

    /// <summary>The most that the cameras may cost.</summary>
    public double? Budget { get; init; }

    /// <summary>If a search did not reach the required score: what can be reached, and why not more.</summary>
    public string? Shortfall { get; init; }
}

/// <summary>What a search made as good as it could.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum SearchAim
{
    BestScore,
    FewestCameras,
    LeastCost,
}
