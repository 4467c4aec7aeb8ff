using System.ComponentModel;

namespace CamPlace.Core.Configuration;

public sealed record ObjectiveConfig
{
    [Description("The objective.")]
    public string Type { get; init; } = "visual-hull";

    [Description("How the scores of several frames combine.")]
    public FrameRule Frames { get; init; }
}

public enum FrameRule
{
    Mean,
    Worst,
}
