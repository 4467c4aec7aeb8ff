using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Roaming;

namespace CamPlace.Core.Placing;

/// <summary>The score with each roamer at one place.</summary>
/// <param name="Positions">The middle of each roamer's base, in world coordinates.</param>
public sealed record PlaceScore(IReadOnlyList<Vec3> Positions, double Score);

/// <summary>The scores at random places that no search has seen.</summary>
/// <param name="StandardError">Of the mean score, from sampling the places; null if the score is that of the worst.</param>
public sealed record RoamScores(IReadOnlyList<PlaceScore> Places, double? StandardError)
{
    internal static RoamScores Of(RoamingScene roaming, double[] scores, FrameRule rule)
    {
        double mean = scores.Average();
        double variance = scores.Sum(score => (score - mean) * (score - mean)) / (scores.Length - 1);
        IEnumerable<Vec3[]> positions = roaming.ScoredPlaces.Select(places => Array.ConvertAll(places, place => place.Position));
        return new(
            [.. positions.Zip(scores, (at, score) => new PlaceScore(at, score))],
            rule == FrameRule.Mean ? Math.Sqrt(variance / scores.Length) : null
        );
    }
}
