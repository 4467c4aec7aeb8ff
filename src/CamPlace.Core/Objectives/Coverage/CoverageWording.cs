using CamPlace.Core.Configuration;

namespace CamPlace.Core.Objectives.Coverage;

/// <summary>Puts the score of the coverage objective into words.</summary>
internal static class CoverageWording
{
    /// <param name="config">Resolved.</param>
    /// <param name="demands">Those of the zones, then that of the rest of the target.</param>
    public static ScoreWording Of(ObjectiveConfig config, IReadOnlyList<ZoneDemand> demands)
    {
        string target = config switch
        {
            { Target: CoverageTarget.Surface } => $"the surface of the chosen objects ({string.Join(", ", config.Objects!)})",
            { AboveFloorM: 0 } => "the floor",
            { AboveFloorM: { } metres } => FormattableString.Invariant($"the area at {metres:0.##} m above the floor"),
            { Height: not null } => "the area at the chosen height",
            _ => "the space",
        };
        if (demands is [var only])
        {
            string cameras = only.Cameras == 1 ? "a camera" : $"at least {only.Cameras} cameras";
            string density = only.Density is null ? "" : $" at {only.Density.Text} or more";
            return new($"of {target} is seen by {cameras}{density}");
        }
        return new($"of {target} is seen as its zones demand")
        {
            Explanation = demands.All(zone => zone.Weight == demands[0].Weight) ? "" : "Each zone counts by its size and weight.",
        };
    }
}
