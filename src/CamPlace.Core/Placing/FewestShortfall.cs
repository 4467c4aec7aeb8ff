using CamPlace.Core.Cameras;
using CamPlace.Core.Imaging;

namespace CamPlace.Core.Placing;

/// <summary>Says what can be reached where a required score cannot, and what stands in the way.</summary>
internal static class FewestShortfall
{
    public const string Remedy = "Allow other mounts, angles or ranges, narrow the target, or require less.";

    public const string PrivacyZoneIsSeen =
        "No rig was found that reaches the score and sees no privacy zone. "
        + "Turn any fixed camera that sees one, or allow other mounts, angles or lenses.";

    /// <param name="cameras">The best constellation, without the fixed cameras.</param>
    /// <param name="cutShort">Whether the search ended before it had tried all that it would.</param>
    public static string Explain(
        Site site,
        IReadOnlyList<Camera> cameras,
        IReadOnlyList<CurvePoint> curve,
        IRenderer renderer,
        bool cutShort
    )
    {
        double score = curve[^1].Score;
        string found = BestFound(cameras, curve);
        if (cutShort)
            return $"{found} The search was cut short, so more cameras may do better.";

        CurvePoint nearly = curve.First(point => point.Score >= score - 0.01);
        if (nearly.Cameras < cameras.Count)
            found += $" {nearly.Cameras} already reach {nearly.Score:0.0000}.";
        if (BlindSplit.Estimate(site, [.. site.Fixed, .. cameras], renderer) is not { MoreCameras: < 1 } blind)
            return $"{found} More cameras on these mounts add little. {Remedy}";
        return $"{found} An estimated {100 * (1 - blind.MoreCameras):0}% of what is blind would stay so with any number "
            + $"of cameras. {Remedy}";
    }

    public static string MountIsFull(IReadOnlyList<Camera> cameras, IReadOnlyList<CurvePoint> curve) =>
        $"{BestFound(cameras, curve)} The mount has no room for more than {curve[^1].Cameras} of this size. "
        + "Widen it, lower cameras.size_m, or require less.";

    private static string BestFound(IReadOnlyList<Camera> cameras, IReadOnlyList<CurvePoint> curve) =>
        $"The best score found is {Math.Floor(curve[^1].Score * 1e4) / 1e4:0.0000}, with {cameras.Count} cameras.";
}
