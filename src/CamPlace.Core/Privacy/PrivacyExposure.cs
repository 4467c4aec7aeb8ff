using CamPlace.Core.Cameras;
using CamPlace.Core.Zones;

namespace CamPlace.Core.Privacy;

/// <summary>How much of one privacy zone a rig sees.</summary>
/// <param name="Share">Of the zone's volume, by all cameras together. It can be 0 where they see only a sliver.</param>
/// <param name="Cameras">Those that see any of it, or stand in it.</param>
/// <param name="SpacingM">The typical distance between the points of its boundary that were tested.</param>
public sealed record PrivacyExposure(string Zone, double Share, IReadOnlyList<CameraExposure> Cameras, double SpacingM)
{
    public IReadOnlyList<ZoneOutline> Outlines { get; init; } = [];

    public bool IsSeen => Cameras.Count > 0;

    /// <summary>How much is seen and by which cameras, as the rest of a sentence about the zone.</summary>
    public string Text =>
        IsSeen
            ? $"{ShareText(Share)} is seen, by {string.Join(", ", Cameras.Select(each => $"{each.Camera.Name} ({each.Text})"))}"
            : "not seen";

    /// <summary>Null if no camera sees the zone.</summary>
    public string? Warning =>
        !IsSeen ? null
        : Cameras.Any(each => each.Camera.IsFixed) ? $"the privacy zone '{Zone}' is in view: {Text}. {MoveFixed}"
        : $"the privacy zone '{Zone}' is in view: {Text}. Turn or move the camera, or allow other mounts, angles or lenses.";

    private static string MoveFixed => "No search moves a fixed camera: turn it, or take it out of cameras.fixed.";

    /// <summary>The share of a zone that is seen, for people. It never reads as nothing.</summary>
    public static string ShareText(double share) =>
        share < 0.001 ? "under 0.1%" : FormattableString.Invariant($"{share * 100:0.0}%");
}

/// <summary>How much of a privacy zone one camera sees.</summary>
public sealed record CameraExposure(Camera Camera, double Share, bool IsInside)
{
    public string Text => PrivacyExposure.ShareText(Share) + (IsInside ? ", from inside it" : "");
}
