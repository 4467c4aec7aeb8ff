using System.ComponentModel;

namespace CamPlace.Core.Configuration;

public sealed record ReportConfig
{
    [Description("The lengths on the installer's sheets. auto is imperial for a scene in feet or inches, and else metric.")]
    public LengthSystem Lengths { get; init; }
}

public enum LengthSystem
{
    Auto,

    /// <summary>Metres, to the centimetre.</summary>
    Metric,

    /// <summary>Feet and inches, to a quarter of an inch.</summary>
    Imperial,
}
