using System.Runtime.CompilerServices;
using CamPlace.Core.Geometry;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Buildings;

/// <summary>Tells for any point whether it is indoors, outdoors or in a solid. One map serves any number of threads.</summary>
internal sealed class SpaceMap
{
    private const double SiteMarginM = 10;
    private const double LeastFloorSideM = 2;

    /// <summary>Declared rooms that hold less of the floor inside are a sample, not the building.</summary>
    private const double LeastDeclaredShare = 1 / 3.0;

    private readonly SurfaceCellClassifier surfaceCells;

    /// <param name="givenRegion">The region, if the user gave it as a box.</param>
    public SpaceMap(Scene scene, Box? givenRegion)
    {
        SceneObject? ground = MissingFloors.OfGround(scene);
        Surfaces = new Surfaces(scene, MissingFloors.OfRooms(scene).Concat(ground is null ? [] : [ground]));
        Box[] dynamics = [.. scene.Meshes(Role.Dynamic).Select(mesh => mesh.Bounds).Where(box => !box.IsEmpty)];
        Box whole = scene.Bounds.IsEmpty ? default : scene.Bounds;
        whole = whole.Union(Box.Enclosing(Surfaces.Meshes.Select(mesh => mesh.Bounds)));
        BuiltUp = BuiltUpBounds.Of(Surfaces.Meshes, whole);
        if (ground is not null)
            BuiltUp = BuiltUp.WithHeight(new(ground.Bounds.Min.Z, BuiltUp.Max.Z));
        Box used = BuiltUp.Union(Box.Enclosing(dynamics));
        Bounds = used.IsEmpty ? whole : whole.Intersect(used.Grow(Math.Max(SiteMarginM, used.Size.Length / 2)));

        // A bare floor needs air above it.
        bool isFloorSized = Math.Min(Bounds.Size.X, Bounds.Size.Y) > LeastFloorSideM;
        Box raised = isFloorSized ? RaisedTo(Bounds, Bounds.Min.Z + Interior.OpenHeightM + 0.5) : Bounds;
        Occupancy = new OccupancyGrid(Surfaces.Objects.Count == 0 ? default : raised, Surfaces.Meshes);

        var spans = new SpanGraph(Occupancy);
        var declared = new DeclaredRooms(scene, Surfaces, Bounds);
        var interior = new Interior(Occupancy, spans, Surfaces, declared, new SceneHints(Bounds, BuiltUp, dynamics, givenRegion));
        new AirFloodFill(Occupancy, spans, Surfaces, interior).Fill();
        DeclaredShare = interior.DeclaredShare;
        Rooms = DeclaredShare >= LeastDeclaredShare ? declared : null;
        Layout = interior.Layout;
        surfaceCells = new SurfaceCellClassifier(Occupancy, Surfaces.Tree, isOnGround: Layout != Layout.LoneObject);
        Storeys =
            Layout == Layout.LoneObject
                ? new Storeys(Bounds.Min.Z)
                : new Storeys(Rooms is null ? interior.Members : interior.Declared, Occupancy, spans, Surfaces, Bounds.Min.Z);
        if (Layout != Layout.LoneObject && isFloorSized)
            Bounds = RaisedTo(Bounds, Storeys.All[0].Floor + Interior.OpenHeightM);
    }

    public Surfaces Surfaces { get; }

    public OccupancyGrid Occupancy { get; }

    public Layout Layout { get; }

    public Storeys Storeys { get; }

    /// <summary>The rooms that the file declares, or null if it declares none or too few.</summary>
    public DeclaredRooms? Rooms { get; }

    /// <summary>The share of the floor inside that lies in declared rooms.</summary>
    public double DeclaredShare { get; }

    /// <summary>The box of the upright surfaces above the ground. Empty if there are none.</summary>
    public Box BuiltUp { get; }

    /// <summary>The box of the scene, without objects that lie far from the rest.</summary>
    public Box Bounds { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Space At(Vec3 point)
    {
        Voxel cell = Occupancy.Grid.At(point);
        Space space = Occupancy[cell];
        return space == Space.Surface ? surfaceCells.At(point, cell) : space;
    }

    /// <summary>
    /// Classifies evenly spaced points up a vertical line. Along a wall, this is much faster than calling <see cref="At"/>
    /// for each.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scan(Vec3 lowest, double spacing, Span<Space> spaces)
    {
        Voxel column = Occupancy.Grid.At(lowest);
        double first = (lowest.Z - Occupancy.Grid.Bounds.Min.Z) / Occupancy.LayerHeight;
        double layersPerPoint = spacing / Occupancy.LayerHeight;
        double nextSurface = double.NegativeInfinity;
        int classifiedLayer = -1;
        for (int i = 0; i < spaces.Length; i++)
        {
            Voxel cell = column with { Z = (int)Math.Floor(first + i * layersPerPoint) };
            spaces[i] = Occupancy[cell];
            if (spaces[i] != Space.Surface)
                continue;

            // Air continues up to the next surface, so the result below can be reused. A solid point may be in a slot that
            // opens higher up, so that result is reused only within its cell.
            Vec3 point = lowest with { Z = lowest.Z + i * spacing };
            Vec3 below = point with { Z = point.Z - spacing };
            bool canReuseBelow = i > 0 && (spaces[i - 1] != Space.Solid || cell.Z == classifiedLayer);
            if (canReuseBelow && nextSurface <= below.Z)
                nextSurface = Surfaces.Above(below) ?? double.PositiveInfinity;
            if (canReuseBelow && point.Z < nextSurface)
            {
                spaces[i] = spaces[i - 1];
            }
            else
            {
                spaces[i] = surfaceCells.At(point, cell);
                classifiedLayer = cell.Z;
            }
        }
    }

    private static Box RaisedTo(Box box, double top) => box with { Max = box.Max.With(2, Math.Max(box.Max.Z, top)) };
}
