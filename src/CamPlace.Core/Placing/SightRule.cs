using CamPlace.Core.Geometry;
using CamPlace.Core.Objectives;

namespace CamPlace.Core.Placing;

/// <summary>A point of the target, and the position of each camera that sees it.</summary>
internal sealed record PointSightings(MarginPoint Point, List<Vec3> From);

/// <summary>Whether the cameras that see a point are enough for the objective: in number, and in the angle between two.</summary>
internal sealed class SightRule(Site site)
{
    /// <summary>Where positions are measured with no limits on the angle, two rays must still not be parallel.</summary>
    private static readonly Interval AnyAngleDeg = new(0.1, 179.9);

    private readonly Interval? anglesDeg =
        site.Config.Objective.AngleDeg ?? (site.Objective.Traits.Board is null ? null : AnyAngleDeg);

    public bool IsMet(PointSightings point) =>
        point.From.Count >= point.Point.Cameras
        && (anglesDeg is null || KeepsPair(point.Point.Position, point.From, site.Config.Objective.SurviveFailures));

    /// <summary>Failures that leave no pair must take a camera of any one pair, so only those two need trying.</summary>
    private bool KeepsPair(Vec3 point, List<Vec3> from, int failures)
    {
        for (int first = 0; first < from.Count; first++)
        {
            for (int second = first + 1; second < from.Count; second++)
            {
                double cosine = (from[first] - point).Normalized().Dot((from[second] - point).Normalized());
                if (anglesDeg!.Value.Contains(double.RadiansToDegrees(Math.Acos(Math.Clamp(cosine, -1, 1)))))
                    return failures == 0 || (KeepsPairWithout(first) && KeepsPairWithout(second));
            }
        }
        return false;

        bool KeepsPairWithout(int failed) => KeepsPair(point, [.. from[..failed], .. from[(failed + 1)..]], failures - 1);
    }
}
