using CamPlace.Core.Geometry;
using CamPlace.Core.Placing;
using CamPlace.Core.Scenes;

namespace CamPlace.Reporting.Findings;

/// <summary>The scored places of what roams, as the report maps and lists them.</summary>
internal sealed class RoamPlaces
{
    /// <summary>Each roamer covers the floor evenly, so the marks of more would only hide one another.</summary>
    public const int MaxRoamersShown = 4;

    private const int MaxWorst = 5;

    /// <summary>On uneven ground, a place may lie up to this far below its storey's floor.</summary>
    private const double MaxDipM = 0.5;

    private readonly Site site;

    public RoamPlaces(Site site, RoamScores roam)
    {
        this.site = site;
        Roamers = roam.Places[0].Positions.Count;
        All = [.. roam.Places.Select(place => place with { Positions = [.. place.Positions.Take(MaxRoamersShown)] })];
        Bands = new ScoreBands(All.Select(place => place.Score));
        Worst = FindWorst(All);
        Storeys = Storey.Of(site.Region, site.Region.Free.Value);
    }

    public int Roamers { get; }

    public IReadOnlyList<PlaceScore> All { get; }

    /// <summary>From the lowest score. None if all places score the same.</summary>
    public IReadOnlyList<PlaceScore> Worst { get; }

    public ScoreBands Bands { get; }

    /// <summary>Every storey with air. People may also stand on one that has nothing to observe, and so no floor plan.</summary>
    public List<Storey> Storeys { get; }

    public Storey StoreyOf(Vec3 position) => StoreyAt(position.Z + MaxDipM);

    public Storey StoreyAt(double z) => Storeys.FindLast(storey => storey.Floor <= z) ?? Storeys[0];

    /// <summary>The shapes of the dynamic objects that do not roam, such as a robot, in all their frames.</summary>
    public IEnumerable<Mesh> MovingInPlace()
    {
        IReadOnlyList<string> patterns = site.Config.Scene.Roam ?? [];
        return site
            .Scene.Objects.Where(item => item.Role == Role.Dynamic && !patterns.Any(item.Matches))
            .SelectMany(item => item.Frames.Distinct());
    }

    /// <summary>Of places that tie, as many do at zero, the next is the one furthest from those already listed.</summary>
    private static List<PlaceScore> FindWorst(IReadOnlyList<PlaceScore> places)
    {
        double best = places.Max(place => place.Score);
        List<PlaceScore> left = [.. places.Where(place => place.Score < best)];
        List<PlaceScore> worst = [];
        while (worst.Count < MaxWorst && left.Count > 0)
        {
            PlaceScore next = left.MinBy(place => (place.Score, -DistanceToListed(place)))!;
            left.Remove(next);
            worst.Add(next);
        }
        return worst;

        double DistanceToListed(PlaceScore place) =>
            worst.Select(other => other.Positions[0].DistanceTo(place.Positions[0])).DefaultIfEmpty().Min();
    }
}
