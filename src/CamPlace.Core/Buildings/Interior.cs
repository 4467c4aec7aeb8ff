using CamPlace.Core.Geometry;

namespace CamPlace.Core.Buildings;

/// <summary>What is known about a scene besides its fixed surfaces.</summary>
/// <param name="Bounds">The part of the scene that is surveyed.</param>
/// <param name="BuiltUp">The box of its upright surfaces.</param>
/// <param name="DynamicBounds">The boxes of the dynamic objects. The space that they occupy is taken to be air.</param>
/// <param name="GivenRegion">The region, if the user gave it as a box.</param>
internal sealed record SceneHints(Box Bounds, Box BuiltUp, IReadOnlyList<Box> DynamicBounds, Box? GivenRegion);

/// <summary>Finds the spans that are inside: in declared or found rooms, within walls, or over an open floor.</summary>
internal sealed class Interior
{
    /// <summary>The least height of an interior that has no ceiling.</summary>
    public const double OpenHeightM = 2.5;

    /// <summary>Cover that reaches no further than this from the open sky is an eave or a balcony, not a roof.</summary>
    private const double EaveM = 1.5;

    private const double RoomWidthM = 0.9;
    private const double RoomAreaM2 = 1.5;
    private const double HousingM3 = 0.03;

    private readonly OccupancyGrid occupancy;
    private readonly SpanGraph spans;
    private readonly SceneHints hints;

    public Interior(OccupancyGrid occupancy, SpanGraph spans, Surfaces surfaces, DeclaredRooms declared, SceneHints hints)
    {
        this.occupancy = occupancy;
        this.spans = spans;
        this.hints = hints;
        Tops = new int[spans.Count];
        IsSoil = Underground.Find(spans, surfaces);

        List<List<int>> rooms = FindRooms(surfaces);
        var walled = new WalledAreaFinder(occupancy, spans);
        bool needsFloor = rooms.Concat(walled.All.Select(area => area.Standing)).Any(spans.IsFloored);
        rooms.ForEach(room => MarkInside(room, needsFloor, index => spans[index].Top));
        MarkInside(SpansNearDoorways(), needsFloor, index => spans[index].Top);
        int roofed = Members.Count;
        foreach (WalledArea area in WithoutCourtyards(walled.All))
        {
            int lowestTop = LowestTop(area);
            MarkInside(area.Members, needsFloor, index => Math.Max(lowestTop, walled.WallTop(spans[index].Column)));
        }

        Dictionary<int, int> declaredTops = DeclaredInterior.Find(declared, occupancy, spans);
        Declared = [.. declaredTops.Keys];
        MarkInside(Declared, needsFloor: false, index => Math.Max(Tops[index], declaredTops[index]));
        DeclaredShare = ShareOfFloor(Declared);

        Layout = Declared.Count > 0 ? Layout.Building : new LayoutClassifier(occupancy, spans, hints).Classify(Members, roofed);
        if (Layout != Layout.Building && ScannedRoomFinder.Find(occupancy, spans, surfaces) is var (scanned, ceiling))
        {
            Layout = Layout.Building;
            MarkInside(scanned, spans.IsFloored(scanned), index => spans.IsSky(index) ? ceiling : spans[index].Top);
        }
        if (Layout == Layout.OpenFloor)
            MarkInside(spans.SeenFromAbove(), needsFloor, _ => occupancy.Layers);
    }

    public Layout Layout { get; }

    /// <summary>For each span, the layer up to which it is inside, or zero.</summary>
    public int[] Tops { get; }

    /// <summary>For each span, whether it is in the ground.</summary>
    public bool[] IsSoil { get; }

    /// <summary>The spans that are inside.</summary>
    public List<int> Members { get; } = [];

    /// <summary>The spans in which people stand in the rooms that the file declares.</summary>
    public List<int> Declared { get; }

    /// <summary>The share of the floor inside that lies in declared rooms.</summary>
    public double DeclaredShare { get; }

    /// <summary>A roof over some rooms is no further floor, however high its parapet.</summary>
    private double ShareOfFloor(List<int> rooms)
    {
        if (rooms.Count == 0)
            return 0;

        HashSet<int> columns = [.. rooms.Select(index => spans[index].Column)];
        int rest = Members
            .Except(rooms)
            .Count(index => spans.IsTall(index) && !(spans.IsSky(index) && columns.Contains(spans[index].Column)));
        return (double)rooms.Count / (rooms.Count + rest);
    }

    /// <summary>The spans of each room that has a ceiling.</summary>
    private List<List<int>> FindRooms(Surfaces surfaces)
    {
        int[] toSky = spans.StepsFrom(index => spans.IsSky(index) || occupancy.IsBorder(spans[index].Column));
        int eave = occupancy.Steps(EaveM);
        List<Cavity> cavities = spans
            .Groups(index => toSky[index] > eave && !IsSoil[index])
            .ConvertAll(members => new Cavity(members, toSky[members[0]] == SpanGraph.Unreached, spans, occupancy));

        int[] toWall = spans.StepsFrom(index => !spans.IsTall(index) || spans.Neighbours(index).Length < 4);
        int leastWallSteps = (int)(RoomWidthM / occupancy.Width - 0.5) / 2;
        List<Cavity> roomSized = cavities.FindAll(cavity =>
            spans.Area(cavity.Standing.Count) >= RoomAreaM2 && cavity.Standing.Exists(index => toWall[index] >= leastWallSteps)
        );

        var solids = new HollowSolidDetector(occupancy, spans, surfaces.Tree, roomSized, hints.GivenRegion?.Volume ?? 0);
        HashSet<Cavity> rooms = [.. roomSized.Where(cavity => !solids.IsSolid(cavity))];
        return [.. cavities.Select(AirOf).Where(members => members.Count > 0)];

        List<int> AirOf(Cavity cavity) =>
            IsSmallEnclosure(cavity, solids) ? cavity.Members
            : rooms.Contains(cavity) ? cavity.Standing
            : [];
    }

    /// <summary>
    /// The parts of rooms near a doorway or an open side. They are close enough to the sky to be taken for eaves, but they
    /// are under the room's own ceiling.
    /// </summary>
    private List<int> SpansNearDoorways()
    {
        int[] steps = spans.StepsFrom(
            index => Tops[index] > 0,
            (from, to) => spans.IsTall(to) && !spans.IsSky(to) && Math.Abs(spans[from].Top - spans[to].Top) <= 1
        );

        // Steps go along the axes, so a corner of an open-sided roof is twice as far.
        int reach = 2 * occupancy.Steps(EaveM);
        return [.. Enumerable.Range(0, spans.Count).Where(index => steps[index] > 0 && steps[index] <= reach)];
    }

    /// <summary>
    /// Whether a sealed cavity that is too small for a person still counts as a room, like a glove box with a robot in it.
    /// </summary>
    private bool IsSmallEnclosure(Cavity cavity, HollowSolidDetector solids)
    {
        // The box of a cavity that is far from box-shaped says little about what is in it.
        if (!cavity.IsSealed || cavity.Volume < 0.3 * cavity.Bounds.Volume)
            return false;

        bool isRegion =
            hints.GivenRegion is { } given && cavity.Bounds.Contains(given.Centre) && cavity.Volume > given.Volume / 2;
        bool isWholeScene = cavity.Volume > 0.6 * hints.BuiltUp.Volume && cavity.Holds(hints.BuiltUp.Grow(-0.1));
        bool isHousing =
            (isWholeScene && cavity.IsFurnished && solids.HasLevelFloor(cavity)) || hints.DynamicBounds.Any(cavity.Holds);
        return isRegion || (isHousing && cavity.Volume >= HousingM3);
    }

    /// <summary>
    /// Leaves out courtyards. Walled areas count only if they make up most of the building, or lie under a gap in a room's
    /// ceiling.
    /// </summary>
    private IEnumerable<WalledArea> WithoutCourtyards(List<WalledArea> walled)
    {
        HashSet<int> overRooms = [.. Members.Select(index => spans[index].Column)];
        int roofed = overRooms.Except(walled.SelectMany(area => area.Members).Select(index => spans[index].Column)).Count();
        if (walled.Count == 0 || walled.Sum(area => area.Standing.Count) > roofed)
            return walled;

        int[] toRoom = spans.StepsFrom(index => Tops[index] > 0);

        // A gap in a ceiling is open to the room along most of one side at least; a courtyard only at its doors.
        // The roofs around a gap are no part of it, even within a parapet.
        return walled
            .Where(area => area.Standing.Count(index => toRoom[index] == 1) > 0.7 * Math.Sqrt(area.Standing.Count))
            .Select(area => area with { Members = area.Members.FindAll(index => !overRooms.Contains(spans[index].Column)) });
    }

    /// <summary>
    /// The layer that a walled area extends to even if its walls are low: above people's reach, and above every dynamic
    /// object in it.
    /// </summary>
    private int LowestTop(WalledArea area)
    {
        double top = area.Standing.Min(index => spans.PointIn(index).Z) - occupancy.LayerHeight + OpenHeightM;
        foreach (Box box in hints.DynamicBounds.Where(box => spans.At(box.Centre) is { } index && area.Members.Contains(index)))
            top = Math.Max(top, box.Max.Z);
        return Math.Min(occupancy.Grid.At(Vec3.UnitZ * top).Z + 1, occupancy.Layers - 1);
    }

    /// <param name="needsFloor">
    /// Whether to skip spans with no floor. In a model that has floors, they are under the ground or beside the building.
    /// </param>
    private void MarkInside(List<int> members, bool needsFloor, Func<int, int> topOf)
    {
        foreach (int index in members.Where(index => spans[index].HasFloor || !needsFloor))
        {
            if (Tops[index] == 0)
                Members.Add(index);
            Tops[index] = topOf(index);
        }
    }
}
