using CamPlace.Core.Geometry;

namespace CamPlace.Core.Buildings;

/// <summary>What is known about a scene besides its still surfaces.</summary>
/// <param name="Bounds">The part of the scene that is surveyed.</param>
/// <param name="BuiltUp">The box of its upright surfaces.</param>
/// <param name="Movers">The boxes of the dynamic objects, which are in the air wherever they are.</param>
/// <param name="Focus">The region, if the user gave it as a box.</param>
internal sealed record Clues(Box Bounds, Box BuiltUp, IReadOnlyList<Box> Movers, Box? Focus);

/// <summary>Finds the shafts that are surely inside: in rooms, within walls, or over an open floor.</summary>
internal sealed class Interior
{
    /// <summary>The least height of the inside where no ceiling ends it.</summary>
    public const double OpenHeightM = 2.5;

    /// <summary>Cover that reaches no further than this from the open sky is an eave or a balcony, not a roof.</summary>
    private const double EaveM = 1.5;

    private const double RoomWidthM = 0.9;
    private const double RoomAreaM2 = 1.5;
    private const double HousingM3 = 0.03;

    private readonly Lattice lattice;
    private readonly Shafts shafts;
    private readonly Clues clues;

    public Interior(Lattice lattice, Shafts shafts, TriangleTree tree, Clues clues)
    {
        this.lattice = lattice;
        this.shafts = shafts;
        this.clues = clues;
        Tops = new int[shafts.Count];

        List<List<int>> rooms = FindRooms(tree);
        var yards = new Yards(lattice, shafts);
        bool needsFloor = rooms.Concat(yards.All.Select(yard => yard.Standing)).Any(shafts.IsFloored);
        rooms.ForEach(room => Take(room, needsFloor, index => shafts[index].Top));
        Take(UpToOpenings(), needsFloor, index => shafts[index].Top);
        int roofed = Members.Count;
        foreach (Yard yard in WithoutCourtyards(yards.All))
        {
            int least = LeastTop(yard);
            Take(yard.Members, needsFloor, index => Math.Max(least, yards.Brim(shafts[index].Column)));
        }

        Layout = new Grounds(lattice, shafts, clues).LayoutWith(Members, roofed);
        if (Layout == Layout.OpenFloor)
            Take(shafts.SeenFromAbove(), needsFloor, _ => lattice.Layers);
    }

    public Layout Layout { get; }

    /// <summary>For each shaft, the layer up to which it is inside, or zero.</summary>
    public int[] Tops { get; }

    /// <summary>The shafts that are inside.</summary>
    public List<int> Members { get; } = [];

    /// <summary>The shafts of each room that has a ceiling.</summary>
    private List<List<int>> FindRooms(TriangleTree tree)
    {
        int[] toSky = shafts.StepsFrom(index => shafts.IsSky(index) || lattice.IsRim(shafts[index].Column));
        int eave = lattice.Steps(EaveM);
        List<Cavity> cavities = shafts
            .Groups(index => toSky[index] > eave)
            .ConvertAll(members => new Cavity(members, toSky[members[0]] == Shafts.Unreached, shafts, lattice));

        int[] toWall = shafts.StepsFrom(index => !shafts.IsTall(index) || shafts.Neighbours(index).Length < 4);
        int elbowRoom = (int)(RoomWidthM / lattice.Width - 0.5) / 2;
        List<Cavity> roomy = cavities.FindAll(cavity =>
            shafts.Area(cavity.Standing.Count) >= RoomAreaM2 && cavity.Standing.Exists(index => toWall[index] >= elbowRoom)
        );

        var bodies = new Bodies(lattice, shafts, tree, roomy, clues.Focus?.Volume ?? 0);
        HashSet<Cavity> rooms = [.. roomy.Where(cavity => !bodies.IsBody(cavity))];
        return [.. cavities.Select(AirOf).Where(members => members.Count > 0)];

        List<int> AirOf(Cavity cavity) =>
            IsInUse(cavity, bodies) ? cavity.Members
            : rooms.Contains(cavity) ? cavity.Standing
            : [];
    }

    /// <summary>
    /// The parts of rooms that are as near to an opening as an eave is to the sky, but under the room's own ceiling.
    /// </summary>
    private List<int> UpToOpenings()
    {
        int[] steps = shafts.StepsFrom(
            index => Tops[index] > 0,
            (from, to) => shafts.IsTall(to) && !shafts.IsSky(to) && Math.Abs(shafts[from].Top - shafts[to].Top) <= 1
        );

        // Steps go along the axes, so a corner of an open-sided roof is twice as far.
        int reach = 2 * lattice.Steps(EaveM);
        return [.. Enumerable.Range(0, shafts.Count).Where(index => steps[index] > 0 && steps[index] <= reach)];
    }

    /// <summary>
    /// Whether a sealed cavity too small for a person is plainly meant as air, like a glove box with a robot in it.
    /// </summary>
    private bool IsInUse(Cavity cavity, Bodies bodies)
    {
        // The box of a cavity that is far from box-shaped says little about what is in it.
        if (!cavity.IsSealed || cavity.Volume < 0.3 * cavity.Bounds.Volume)
            return false;

        bool isRegion = clues.Focus is { } focus && cavity.Bounds.Contains(focus.Centre) && cavity.Volume > focus.Volume / 2;
        bool isWholeScene = cavity.Volume > 0.6 * clues.BuiltUp.Volume && cavity.Holds(clues.BuiltUp.Grow(-0.1));
        bool isHousing = (isWholeScene && cavity.IsFurnished && bodies.HasLevelFloor(cavity)) || clues.Movers.Any(cavity.Holds);
        return isRegion || (isHousing && cavity.Volume >= HousingM3);
    }

    /// <summary>Open-topped spaces count where they are most of the building, or are only a gap in a room's ceiling.</summary>
    private IEnumerable<Yard> WithoutCourtyards(List<Yard> yards)
    {
        HashSet<int> roofed = [.. Members.Select(index => shafts[index].Column)];
        roofed.ExceptWith(yards.SelectMany(yard => yard.Members).Select(index => shafts[index].Column));
        if (yards.Count == 0 || yards.Sum(yard => yard.Standing.Count) > roofed.Count)
            return yards;

        int[] toRoom = shafts.StepsFrom(index => Tops[index] > 0);

        // A gap in a ceiling is open to the room along most of one side at least; a courtyard only at its doors.
        return yards.Where(yard => yard.Standing.Count(index => toRoom[index] == 1) > 0.7 * Math.Sqrt(yard.Standing.Count));
    }

    /// <summary>
    /// The layer that a yard reaches up to however low its fence: above people's reach, and above all that moves in it.
    /// </summary>
    private int LeastTop(Yard yard)
    {
        double top = yard.Standing.Min(index => shafts.PointIn(index).Z) - lattice.LayerHeight + OpenHeightM;
        foreach (Box mover in clues.Movers.Where(mover => shafts.At(mover.Centre) is { } index && yard.Members.Contains(index)))
            top = Math.Max(top, mover.Max.Z);
        return Math.Min(lattice.Grid.At(Vec3.UnitZ * top).Z + 1, lattice.Layers - 1);
    }

    /// <param name="needsFloor">In a model that has floors, what has none is under the ground or beside the building.</param>
    private void Take(List<int> members, bool needsFloor, Func<int, int> topOf)
    {
        foreach (int index in members.Where(index => shafts[index].HasFloor || !needsFloor))
        {
            if (Tops[index] == 0)
                Members.Add(index);
            Tops[index] = topOf(index);
        }
    }
}
