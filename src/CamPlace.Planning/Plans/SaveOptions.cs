namespace CamPlace.Planning;

/// <summary>How to save a plan.</summary>
public sealed record SaveOptions
{
    /// <summary>Whether to write <c>report.html</c> and <c>plan.png</c> beside the result.</summary>
    public bool Report { get; init; } = true;

    /// <summary>The command that the report names for repeating the run.</summary>
    public string Command { get; init; } = "camplace evaluate --cameras result.json";

    /// <summary>
    /// The score from 0 to 1 that the report holds the plan to. Default: the one that its search was to reach, if any.
    /// </summary>
    public double? Required { get; init; }
}
