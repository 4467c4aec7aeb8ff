using CamPlace.Core.Geometry;
using Clipper2Lib;

namespace CamPlace.Formats.Scenes.Plans.Vectors;

/// <summary>
/// Finds walls by their shape, in a drawing in metres that does not name them. A wall is a long, narrow area: filled, or
/// enclosed by lines. Single lines, such as door swings and dimension lines, enclose none.
/// </summary>
/// <param name="doors">The radii that bound the swings of doors.</param>
internal sealed class WallFinder(Drawing drawing, IReadOnlyList<Segment> doors, Ink ink)
{
    /// <summary>A door's leaf is thinner.</summary>
    private const double ThinnestM = 0.06;

    /// <summary>A desk or a counter is deeper.</summary>
    private const double ThickestOutlinedM = 0.52;

    /// <summary>The same for a pen that draws no furniture. A cupboard room is deeper.</summary>
    private const double ThickestHeavyM = 0.65;

    private const double ThickestPartitionM = 0.33;

    /// <summary>A shelf is deeper.</summary>
    private const double ThickestScreenM = 0.27;

    private const double ShortestPartitionM = 1.5;

    /// <summary>A figure that is longer is a wall wherever it stands. Most furniture is shorter.</summary>
    private const double LongWallM = 3.5;

    private const double WidestDoorM = 2;

    /// <summary>Cells at least as wide as a tread that together fill this width are stairs, tiles or a table of text.</summary>
    private const double PatternM = 0.8;
    private const double TreadM = 0.15;

    /// <summary>A pen draws the walls if it alone gives this share of all that looks like walls.</summary>
    private const double WallPenShare = 0.45;
    private const int MaxPens = 4;

    /// <summary>A figure that touches walls along more of its outline stands against them, and does not branch off.</summary>
    private const double ContactShare = 0.2;
    private const double ContactM = 0.02;

    private readonly Stroke[] lines = [.. drawing.Strokes.Where(stroke => stroke.Width == 0 && !stroke.IsDashed)];

    public PathsD Find()
    {
        PathsD solids = SolidWalls.Of(drawing, ink);
        Segment[] segments = [.. new Drawing(lines, drawing.Fills).Lines.SelectMany(Segment.Along)];
        var hatching = new Hatching(segments);
        PathsD inked = ink.Of(segments);
        List<PathsD> cells = Cells(inked, solids);
        PathsD all = NarrowAreas(cells, solids, ThickestOutlinedM);
        PathsD connected = Long(all);

        PathsD? heavy = HeavyWalls(solids, connected);
        PathsD walls;
        if (heavy is null)
        {
            walls = WithShortWalls(connected, all, ThickestScreenM);
        }
        else
        {
            walls = WithPiers(WithShortWalls(Within(heavy, connected), heavy, ThickestOutlinedM), heavy);
            walls = Polygons.Union([.. walls, .. Branches(all, [.. walls, .. Columns.Among(heavy)], hatching)]);
        }
        walls = WithPiers(Polygons.Union([.. walls, .. Branches(OpenEnded(segments), walls, hatching: null)]), all);

        PathsD columns = [.. Columns.Among(heavy ?? solids), .. Columns.Hatched(inked, hatching)];
        PathsD found = Polygons.Union([.. walls, .. columns, .. Infills(cells, walls)]);
        return found.Closing(2 * ContactM).Grown(-Ink.MarginM).Simplified();
    }

    /// <summary>The walls as the fills alone give them, or else the heaviest pens. Null if it takes every pen.</summary>
    private PathsD? HeavyWalls(PathsD solids, PathsD connected)
    {
        IEnumerable<double> weights = lines
            .GroupBy(line => line.Weight)
            .OrderByDescending(pen => Polygons.Length(pen.Select(line => line.Points)))
            .Take(MaxPens)
            .Select(pen => pen.Key)
            .OrderDescending()
            .SkipLast(1);
        return weights
            .Prepend(double.PositiveInfinity)
            .Select(weight => ink.Of(lines.Where(line => line.Weight >= weight).SelectMany(line => line.Segments)))
            .Select(inked => NarrowAreas(Cells(inked, solids), solids, ThickestHeavyM))
            .FirstOrDefault(areas =>
                areas.Count > 0 && Within(areas, connected).Perimeter() >= WallPenShare * connected.Perimeter()
            );
    }

    /// <summary>The long pieces, and those that windows and thresholds join into long figures.</summary>
    private static PathsD Within(PathsD areas, PathsD connected) =>
        areas.Pieces().Where(piece => Polygons.Extent(piece) >= LongWallM || piece.Overlap(connected).Count > 0).Joined();

    /// <summary>What the lines and solids enclose, other than doors.</summary>
    private List<PathsD> Cells(PathsD inked, PathsD solids) =>
        [.. Polygons.Union([.. inked, .. solids]).Cells().Where(cell => !IsDoorSymbol(cell) && !IsThreshold(cell))];

    /// <summary>Whether a cell is as long as a door, and reaches from its hinge to the end of its swing.</summary>
    private bool IsThreshold(PathsD cell)
    {
        const double FrameM = 0.15;
        RectD bounds = Polygons.Bounds(cell);
        double extent = Polygons.Extent(cell);
        bool IsNear(Vec3 point) =>
            point.X > bounds.left - FrameM && point.X < bounds.right + FrameM
            && point.Y > bounds.top - FrameM && point.Y < bounds.bottom + FrameM;
        return extent > ThickestOutlinedM
            && doors.Any(door => IsNear(door.From) && IsNear(door.To) && extent < door.Length + 2 * FrameM);
    }

    /// <summary>The solids, and the narrow cells between the lines: the insides of outlined and hatched walls.</summary>
    private static PathsD NarrowAreas(List<PathsD> enclosed, PathsD solids, double width)
    {
        PathsD[] cells = [.. enclosed.Where(cell => cell.IsNarrowerThan(width))];
        PathsD patterns = cells.Joined().Grown(3 * Ink.MarginM).Opening(PatternM);
        bool IsInPattern(PathsD cell) => !cell.IsNarrowerThan(TreadM) && cell.Overlap(patterns).Area() > cell.Area() / 2;

        PathsD areas = Polygons.Union([.. cells.Where(cell => !IsInPattern(cell)).Joined().Grown(2 * Ink.MarginM), .. solids]);
        return areas.Closing(2 * ContactM).Opening(ThinnestM + 2 * Ink.MarginM);
    }

    /// <summary>What lies between long lines that run close together. It finds walls whose ends are not drawn.</summary>
    private PathsD OpenEnded(Segment[] segments) =>
        ink.Of(segments.Where(segment => segment.Length >= ShortestPartitionM))
            .Closing(ThickestPartitionM)
            .Opening(ThinnestM + 2 * Ink.MarginM);

    /// <summary>A door that is drawn as a triangle, or the sector of a narrow door's swing.</summary>
    private static bool IsDoorSymbol(PathsD cell)
    {
        const double RoundingM = 0.1;
        const double SmallestM2 = 0.12;
        const double TriangleShare = 0.75;
        return cell.Area() > SmallestM2
            && !cell.IsNarrowerThan(TreadM)
            && Polygons.Extent(cell) < WidestDoorM
            && Clipper.SimplifyPath(cell[0], RoundingM) is { Count: 3 } triangle
            && Clipper.Area(triangle) > TriangleShare * cell.Area();
    }

    /// <summary>Cells that are too wide to be walls by themselves, but join two: corner piers and deep windows.</summary>
    private static PathsD Infills(List<PathsD> cells, PathsD walls)
    {
        const double WidestM = 0.95;
        const double CompactM = 1.9;
        PathsD near = walls.Grown(2 * ContactM);
        bool IsInfill(PathsD cell) =>
            Polygons.Extent(cell) is > ThickestOutlinedM and < LongWallM and var extent
            && !cell.IsNarrowerThan(ThickestOutlinedM)
            && cell.IsNarrowerThan(extent < CompactM ? WidestM : PatternM)
            && cell.Overlap(near) is { Count: > 1 } contacts
            && contacts.Perimeter() < cell.Perimeter();
        return cells.Where(IsInfill).Joined().Grown(2 * Ink.MarginM);
    }

    /// <summary>Adds the plain, thin figures that stand free within the building.</summary>
    private static PathsD WithShortWalls(PathsD walls, PathsD areas, double thickest)
    {
        const int MaxCorners = 12;
        RectD building = Polygons.Bounds(walls);
        bool IsShortWall(PathsD piece) =>
            Polygons.Extent(piece) is >= ShortestPartitionM and < LongWallM
            && piece.Simplified() is [{ Count: <= MaxCorners }]
            && building.Intersects(Polygons.Bounds(piece))
            && piece.IsNarrowerThan(thickest);
        return [.. walls, .. areas.Pieces().Where(IsShortWall).Joined()];
    }

    public static PathsD Long(PathsD areas) => areas.Pieces().Where(piece => Polygons.Extent(piece) >= LongWallM).Joined();

    /// <summary>Of other areas, hatched ones, windows that join two walls, and partitions that branch off them.</summary>
    /// <param name="hatching">Null to take only long partitions.</param>
    private static PathsD Branches(PathsD areas, PathsD walls, Hatching? hatching)
    {
        const double ThickestStubM = 0.2;
        const double ShortestStubM = 0.4;
        if (walls.Count == 0)
            return Long(areas);
        walls = Polygons.Union(walls);
        PathsD near = walls.Grown(2 * ContactM);
        RectD building = Polygons.Bounds(near);
        bool IsBranch(PathsD piece)
        {
            // Beside the building, the space between two dimension lines looks like a wall.
            if (!building.Intersects(Polygons.Bounds(piece)))
                return false;
            PathsD contacts = piece.Overlap(near);
            if (hatching is not null && piece.IsNarrowerThan(PatternM) && (contacts.Count > 1 || hatching.IsHatched(piece[0])))
                return true;
            double shortest = hatching is not null && piece.IsNarrowerThan(ThickestStubM) ? ShortestStubM : ShortestPartitionM;
            return Polygons.Extent(piece) >= (contacts.Count > 0 ? shortest : LongWallM)
                && contacts.Perimeter() / 2 < ContactShare * piece.Perimeter()
                && piece.Opening(ThickestPartitionM + 2 * Ink.MarginM).Area() < piece.Area() / 2;
        }
        PathsD branches = areas.Minus(walls.Grown(ContactM)).Opening(ThinnestM).Pieces().Where(IsBranch).Joined();
        return branches.Grown(2 * ContactM).Overlap(areas);
    }

    /// <summary>Adds the short walls between doors: each continues a wall, or another of them, across a door.</summary>
    private static PathsD WithPiers(PathsD walls, PathsD areas)
    {
        const int Rounds = 4;
        List<PathsD> candidates = [.. areas.Pieces().Where(piece => piece.Count == 1 && piece.Overlap(walls).Count == 0)];
        for (int round = 0; round < Rounds; round++)
        {
            HashSet<PathsD> piers = [.. candidates.Where(piece => IsPier(piece, walls))];
            if (piers.Count == 0)
                break;
            candidates.RemoveAll(piers.Contains);
            walls = [.. walls, .. piers.Joined()];
        }
        return walls;
    }

    /// <summary>Whether an end of the piece faces the end of a wall that is as thick as it.</summary>
    private static bool IsPier(PathsD piece, PathsD walls)
    {
        const double AlignedM = 0.04;
        const double ParallelCosine = 0.99;
        static IEnumerable<Segment> Ends(PathsD area) =>
            area.Simplified()
                .SelectMany(outline => Segment.Along(Polygons.Closed(outline)))
                .Where(edge => edge.Length is >= ThinnestM and <= ThickestOutlinedM);
        static bool Faces(Segment end, Segment other)
        {
            Vec3 step = other.Middle - end.Middle;
            return -step.Dot(end.Normal) is > 0 and <= WidestDoorM
                && end.Direction.Dot(other.Direction) < -ParallelCosine
                && Math.Abs(step.Dot(end.Direction)) < AlignedM
                && Math.Abs(end.Length - other.Length) < AlignedM;
        }
        Segment[] ends = [.. Ends(piece)];
        RectD reach = Polygons.Bounds(piece.Grown(WidestDoorM));
        PathsD near = [.. walls.Where(outline => reach.Intersects(Polygons.Bounds([outline])))];
        return Ends(near).Any(other => ends.Any(end => Faces(end, other)));
    }
}
