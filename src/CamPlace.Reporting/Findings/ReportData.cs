using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Core.Placing;
using CamPlace.Core.Scenes;

namespace CamPlace.Reporting.Findings;

/// <summary>A placement, and what the report computes from it.</summary>
internal sealed record ReportData(Placement Placement, Visibility Visibility, List<Storey> Storeys, List<BlindSpot> BlindSpots)
{
    private const int MaxSpots = 6;

    public Scene Scene => Placement.Site.Scene;

    public UnitFormatter Formatter => new(Scene.Axes);

    /// <summary>The box around the region and the cameras.</summary>
    public Box Extent { get; } =
        Placement.Site.Region.Grid.Bounds.Union(Box.Around(Placement.Cameras.Select(camera => camera.Pose.Position)));

    public static ReportData Of(Placement placement, IRenderer renderer)
    {
        var visibility = Visibility.Of(placement, renderer);
        List<Storey> storeys = Storey.Of(placement.Site.Region, visibility.Target);
        return new(placement, visibility, storeys, BlindSpot.Largest(visibility.Blind, MaxSpots));
    }

    /// <summary>The storey of a height; the lowest for one below them all.</summary>
    public Storey StoreyAt(double z) => Storeys.FindLast(storey => storey.Floor <= z) ?? Storeys[0];
}
