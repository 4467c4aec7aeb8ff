using Clipper2Lib;

namespace CamPlace.Formats.Scenes.Plans.Vectors;

/// <summary>Tells the building from what else a sheet draws like walls: its frame, its legend and enlarged details.</summary>
internal static class Sheet
{
    /// <summary>Walls that come this close belong to one figure.</summary>
    private const double LinkM = 2.5;

    /// <summary>A figure that stands apart is another building or storey if it has this share of the largest one's walls.</summary>
    private const double BuildingShare = 0.2;

    private const double FrameMarginM = 0.5;
    private const double FrameShare = 0.9;

    /// <summary>The walls of the building. What is left out, or may be another plan, is told in the doubts and notes.</summary>
    public static PathsD Building(PathsD walls, List<string> notes, List<string> doubts)
    {
        List<PathsD> pieces = walls.Pieces();
        if (pieces.Count < 2)
            return walls;

        PathsD reach = Polygons.Union(pieces.Select(piece => piece[0]).Select(outline => new PathsD { outline }.Grown(LinkM / 2)).Joined());
        PathsD[] outlines = [.. Polygons.Union(reach.Where(Clipper.IsPositive)).Select(outline => new PathsD { outline })];
        PathsD[] figures = [.. outlines.Select(outline => outline.Overlap(walls)).OrderByDescending(Polygons.Perimeter)];
        if (figures.Length < 2)
            return walls;

        double least = BuildingShare * figures[0].Perimeter();
        PathsD[] large = [.. figures.Where(figure => figure.Perimeter() >= least)];
        RectD site = Polygons.Bounds(large.Joined());
        ILookup<bool, PathsD> onSite = figures.ToLookup(figure => site.Intersects(Polygons.Bounds(figure.Grown(LinkM))));
        if (onSite[false].Any())
        {
            notes.Add(
                $"{onSite[false].Count()} small figures apart from the building are taken for a legend or details, and left out. "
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

    /// <summary>Drops a closed rectangle round the whole drawing that holds more walls than it has itself, and touches none.</summary>
    public static PathsD WithoutFrame(PathsD walls, RectD drawn)
    {
        List<PathsD> pieces = walls.Pieces();
        if (pieces.Count < 2 || pieces.MaxBy(Polygons.Extent) is not [var outline, _, ..] frame)
            return walls;

        RectD bounds = Polygons.Bounds(frame);
        PathsD rest = pieces.Where(piece => piece != frame).Joined();
        PathsD largest = pieces.Where(piece => piece != frame).MaxBy(Polygons.Extent) ?? [];
        bool isFrame =
            Clipper.Area(outline) > FrameShare * drawn.Width * drawn.Height
            && Polygons.Extent(rest) > Polygons.Extent(frame) / 3
            && rest.Perimeter() > bounds.Width + bounds.Height
            && largest.Grown(2 * FrameMarginM).Overlap(frame).Count == 0
            && largest.Closing(LinkM).Holes().Any();
        return isFrame ? rest : walls;
    }
}
