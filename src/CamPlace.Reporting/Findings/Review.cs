using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Core.Placing;
using CamPlace.Core.Scenes;

namespace CamPlace.Reporting.Findings;

/// <summary>All that is found out about a placement in order to show it.</summary>
internal sealed record Review(Placement Placement, Sight Sight, List<Storey> Storeys, List<BlindSpot> BlindSpots)
{
    private const int SpotsListed = 6;

    public Scene Scene => Placement.Site.Scene;

    public Measures Measures => new(Scene.Axes);

    /// <summary>The box around the region and the cameras.</summary>
    public Box Subject { get; } =
        Placement.Site.Region.Grid.Bounds.Union(Box.Around(Placement.Cameras.Select(camera => camera.Pose.Position)));

    public static Review Of(Placement placement, IRenderer renderer)
    {
        var sight = Sight.Of(placement, renderer);
        return new(placement, sight, Storey.Of(placement.Site.Region, sight.Target), BlindSpot.Largest(sight.Blind, SpotsListed));
    }

    /// <summary>The storey of a height; the lowest for one below them all.</summary>
    public Storey StoreyAt(double z) => Storeys.FindLast(storey => storey.Floor <= z) ?? Storeys[0];
}
