using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Core.Placing;
using CamPlace.Core.Scenes;

namespace CamPlace.Reporting.Findings;

/// <summary>A placement, and what the report computes from it.</summary>
internal sealed record ReportData(Placement Placement, Visibility Visibility, List<Storey> Storeys, List<BlindSpot> BlindSpots)
{
    private const int MaxSpots = 6;

    /// <summary>Beside the largest blind spot, one of less than this share of its size would only clutter the plan.</summary>
    private const double LeastSpotShare = 0.01;

    /// <summary>A declared level may be the top of the bare slab, under the floor that the survey finds.</summary>
    private const double LevelToleranceM = 0.5;

    public Scene Scene => Placement.Site.Scene;

    public UnitFormatter Formatter => new(Scene.Axes);

    /// <summary>The box around the region and the cameras.</summary>
    public Box Extent { get; init; } =
        Placement.Site.Region.Grid.Bounds.Union(Box.Around(Placement.Cameras.Select(camera => camera.Pose.Position)));

    public List<NamedRoom> Rooms { get; } = NamedRoom.Of(Placement.Site.Scene);

    public static ReportData Of(Placement placement, IRenderer renderer)
    {
        var visibility = Visibility.Of(placement, renderer);
        List<Storey> storeys = Storey.Of(placement.Site.Region, visibility.Target);
        List<BlindSpot> spots = BlindSpot.Largest(visibility.Blind, MaxSpots, visibility.Points?.ByVoxel);
        return new(placement, visibility, storeys, spots.FindAll(spot => spot.Size >= LeastSpotShare * spots[0].Size));
    }

    /// <summary>The storey of a height; the lowest for one below them all.</summary>
    public Storey StoreyAt(double z) => Storeys.FindLast(storey => storey.Floor <= z) ?? Storeys[0];

    /// <summary>The height at which a storey's plan is cut.</summary>
    public double CutOf(Storey storey) => Visibility.Grid.Centre(new(0, 0, storey.SliceLayer)).Z;

    /// <summary>How far that is above the floor, with its unit.</summary>
    public string CutText(Storey storey) => $"{Formatter.Length(CutOf(storey) - storey.Floor)} {Formatter.Unit}";

    /// <summary>The model's own name for a storey, or else its number.</summary>
    public string NameOf(Storey storey) => LevelAt(storey.Floor)?.Name ?? $"Storey {storey.Number}";

    /// <summary>The named level that the model declares at the height of a floor, if any.</summary>
    public Level? LevelAt(double floor) =>
        Scene
            .Levels.Where(level => level.Name != "" && Math.Abs(level.Height - floor) <= LevelToleranceM)
            .MinBy(level => Math.Abs(level.Height - floor));
}
