using Clipper2Lib;

namespace CamPlace.Formats.Scenes.Plans.Vectors;

/// <summary>The walls of a drawing in metres whose lines have no names to go by.</summary>
/// <param name="AreSingleLines">Whether no filled or outlined walls enclose a room, so that single lines were taken.</param>
/// <param name="HasFrame">Whether a rectangle round the drawing was left out as the sheet's frame.</param>
internal sealed record UnnamedWalls(PathsD Area, bool AreSingleLines, bool HasFrame = false)
{
    /// <summary>A pen draws the walls if it draws this share of all lines.</summary>
    private const double PenShare = 0.1;

    public bool EncloseRoom => Sheet.CountRooms(Area) > 0;

    /// <param name="mayHaveFrame">False for a drawing that the user has cropped.</param>
    public static UnnamedWalls Of(Drawing drawing, Ink ink, bool mayHaveFrame)
    {
        (drawing, List<Segment> doors) = DoorSwings.Find(drawing);
        if (mayHaveFrame && SheetFrame.Of(drawing) is { } frame)
        {
            UnnamedWalls inner = Find(frame.Contents, doors, ink);
            if (inner.EncloseRoom && frame.Surrounds(inner.Area))
                return inner with { HasFrame = true };
        }
        return Find(drawing, doors, ink);
    }

    public void Explain(List<string> notes, List<string> doubts)
    {
        if (HasFrame)
            notes.Add("the rectangle round the drawing is left out as its frame. If it is a wall, give a 'plan.crop' round it.");
        if (AreSingleLines)
        {
            doubts.Add(
                "no filled or outlined walls enclose a room, so single lines are taken for walls. "
                    + "Check the scale, and remove what is no wall with 'plan.erase'."
            );
        }
    }

    private static UnnamedWalls Find(Drawing drawing, List<Segment> doors, Ink ink)
    {
        var shaped = new UnnamedWalls(new WallFinder(drawing, doors, ink).Find(), AreSingleLines: false);
        if (shaped.EncloseRoom)
            return shaped;

        Stroke[] lines = [.. drawing.Strokes.Where(line => !line.IsDashed).OrderByDescending(line => line.Weight)];
        double left = PenShare * Polygons.Length(lines.Select(line => line.Points));
        double weight = lines.FirstOrDefault(line => (left -= Polygons.Length([line.Points])) <= 0)?.Weight ?? 0;
        PathsD area = LayerAreas.Walls(new([.. lines.Where(line => line.Weight >= weight)], []), ink).Area;

        // A heavy pen that draws one room may draw only the outer walls.
        if (Sheet.CountRooms(area) < 2)
            area = LayerAreas.Walls(new(lines, []), ink).Area;
        var single = new UnnamedWalls(WallFinder.Long(area), AreSingleLines: true);

        // Open-air walls, or those that a crop has cut, enclose nothing either way.
        bool isMostlyShaped = shaped.Area.Perimeter() > single.Area.Perimeter() / 2;
        return single.EncloseRoom && !isMostlyShaped ? single : shaped;
    }
}
