using System.Collections.Concurrent;
using CamPlace.Core.Cameras;
using CamPlace.Core.Privacy;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Placing;

/// <summary>Which cameras a search may not use, as they see a privacy zone. Any thread may ask it.</summary>
/// <param name="aimError">The room to leave for an error of aim, in radians; null for none.</param>
internal sealed class PrivacyRule(PrivacyZones zones, SceneAxes axes, double? aimError)
{
    private const int MostRemembered = 20_000;

    /// <summary>A pose is asked about when it is drawn, when it is rendered and when it is scored.</summary>
    private readonly ConcurrentDictionary<(Pose, Lens), bool> verdicts = new();

    /// <summary>
    /// The rules to try, from the strictest; none without privacy zones. A search moves an image's edge right up to what it must
    /// avoid, so the first leaves room for the usual error of mounting.
    /// </summary>
    public static PrivacyRule[] Of(Site site) =>
        site.Privacy is { } zones
            ? [new(zones, site.Scene.Axes, double.DegreesToRadians(new Tolerance().AngleDeg)), new(zones, site.Scene.Axes, null)]
            : [];

    public bool Forbids(Camera camera)
    {
        Pose written = WrittenPose.Round(camera.Pose, axes);
        if (verdicts.TryGetValue((written, camera.Model.Lens), out bool known))
            return known;
        if (verdicts.Count > MostRemembered)
            verdicts.Clear();
        return verdicts[(written, camera.Model.Lens)] = zones.IsAnySeenBy(camera with { Pose = written }, aimError);
    }

    /// <summary>
    /// The camera itself if it is allowed, and else one whose range holds nothing. So a forbidden camera earns nothing in any
    /// objective, and cannot outweigh its penalty.
    /// </summary>
    public Camera BlindIfForbidden(Camera camera)
    {
        const double BlindRangeM = 1e-3;
        return Forbids(camera) ? camera with { Model = camera.Model with { Range = new(0, BlindRangeM) } } : camera;
    }

    /// <summary>Whether any of some cameras, or of a site's fixed ones, sees one of its privacy zones.</summary>
    public static bool IsBroken(Site site, IEnumerable<Camera> cameras) =>
        site.Privacy is { } zones && site.Fixed.Concat(cameras).Any(new PrivacyRule(zones, site.Scene.Axes, null).Forbids);
}
