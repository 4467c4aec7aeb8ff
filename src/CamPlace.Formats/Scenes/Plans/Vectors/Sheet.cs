using Clipper2Lib;

namespace CamPlace.Formats.Scenes.Plans.Vectors;

/// <summary>Tells the building from what else a sheet draws like walls: its legend and enlarged details.</summary>
internal static class Sheet
{
    /// <summary>Walls that come this close belong to one figure.</summary>
    private const double LinkM = 2.5;

    /// <summary>A figure is another building or storey if it has this share of the largest one's walls.</summary>
    private const double BuildingShare = 0.5;

    /// <summary>The same for one that encloses a room, which a detail of a wall does not.</summary>
    private const double RoomShare = 0.1;
    private const double WidestGapM = 2;

    /// <summary>The walls of the building. What is left out, or may be another plan, is told in the doubts and notes.</summary>
    public static PathsD Building(PathsD walls, List<string> notes, List<string> doubts)
    {
        PathsD[] figures = Figures(walls);
        if (figures.Length < 2)
            return walls;

        double longest = figures[0].Perimeter();
        bool IsLarge(PathsD figure) => figure.Perimeter() >= (CountRooms(figure) > 0 ? RoomShare : BuildingShare) * longest;
        PathsD[] large = [.. figures.Where(IsLarge)];
        RectD site = Polygons.Bounds(large.Joined());
        ILookup<bool, PathsD> onSite = figures.ToLookup(figure => site.Intersects(Polygons.Bounds(figure.Grown(LinkM))));
        if (onSite[false].Any())
        {
            notes.Add(
                $"small figures apart from the building, {onSite[false].Count()} in all, are left out as a legend or details. "
                    + "To keep them, give a 'plan.crop' that holds them."
            );
        }
        if (large.Count(figure => !Polygons.Bounds(figures[0]).Intersects(Polygons.Bounds(figure))) is > 0 and int others)
        {
            doubts.Add(
                $"the walls form {others + 1} separate groups. If they are several storeys or views, choose one with 'plan.crop'."
            );
        }
        return onSite[true].Joined();
    }

    /// <summary>The spaces that walls enclose once their doors are shut, without the smallest.</summary>
    public static int CountRooms(PathsD walls) => walls.Grown(WidestGapM / 2).Holes().Count();

    /// <summary>The groups of walls that stand near or within each other, the longest first.</summary>
    public static PathsD[] Figures(PathsD walls) =>
        [
            .. Polygons.Union(walls.Grown(LinkM / 2).Where(Clipper.IsPositive))
                .Select(outline => new PathsD { outline }.Overlap(walls))
                .OrderByDescending(Polygons.Perimeter),
        ];
}
