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

    private readonly Nooks nooks;

    /// <param name="focus">The region, if the user gave it as a box.</param>
    public SpaceMap(Scene scene, Box? focus)
    {
        Surfaces = new(scene);
        Box[] movers = [.. scene.Meshes(Role.Dynamic).Select(mesh => mesh.Bounds).Where(box => !box.IsEmpty)];
        Box whole = scene.Bounds.IsEmpty ? default : scene.Bounds;
        Box builtUp = Footprint.Of(Surfaces.Meshes, whole);
        Box used = builtUp.Union(Box.Enclosing(movers));
        Bounds = used.IsEmpty ? whole : whole.Intersect(used.Grow(Math.Max(SiteMarginM, used.Size.Length / 2)));

        // A bare floor needs air above it.
        bool isFloorSized = Math.Min(Bounds.Size.X, Bounds.Size.Y) > LeastFloorSideM;
        Box raised = isFloorSized ? RaisedTo(Bounds, Bounds.Min.Z + Interior.OpenHeightM + 0.5) : Bounds;
        Lattice = new(Surfaces.Objects.Count == 0 ? default : raised, Surfaces.Meshes);

        var shafts = new Shafts(Lattice);
        var interior = new Interior(Lattice, shafts, Surfaces.Tree, new(Bounds, builtUp, movers, focus));
        AirPainter.Paint(Lattice, shafts, interior);
        Layout = interior.Layout;
        nooks = new(Lattice, Surfaces.Tree, isOnGround: Layout != Layout.LoneObject);
        Storeys =
            Layout == Layout.LoneObject ? new(Bounds.Min.Z) : new(interior.Members, Lattice, shafts, Surfaces, Bounds.Min.Z);
        if (Layout != Layout.LoneObject && isFloorSized)
            Bounds = RaisedTo(Bounds, Storeys.All[0].Floor + Interior.OpenHeightM);
    }

    public Surfaces Surfaces { get; }

    public Lattice Lattice { get; }

    public Layout Layout { get; }

    public Storeys Storeys { get; }

    /// <summary>The box of the scene, without what strays far from the rest.</summary>
    public Box Bounds { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Space At(Vec3 point)
    {
        Voxel cell = Lattice.Grid.At(point);
        Space space = Lattice[cell];
        return space == Space.Surface ? nooks.At(point, cell) : space;
    }

    /// <summary>
    /// What is at evenly spaced points up a vertical line. Along a wall, this is far quicker than asking for each.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scan(Vec3 lowest, double spacing, Span<Space> spaces)
    {
        Voxel column = Lattice.Grid.At(lowest);
        double first = (lowest.Z - Lattice.Grid.Bounds.Min.Z) / Lattice.LayerHeight;
        double pitch = spacing / Lattice.LayerHeight;
        double nextSurface = double.NegativeInfinity;
        int askedLayer = -1;
        for (int i = 0; i < spaces.Length; i++)
        {
            Voxel cell = column with { Z = (int)Math.Floor(first + i * pitch) };
            spaces[i] = Lattice[cell];
            if (spaces[i] != Space.Surface)
                continue;

            // Air goes on up to the next surface. A solid may be a slot that opens higher up, so it holds for one cell only.
            Vec3 point = lowest with { Z = lowest.Z + i * spacing };
            Vec3 below = point with { Z = point.Z - spacing };
            bool carriesOn = i > 0 && (spaces[i - 1] != Space.Solid || cell.Z == askedLayer);
            if (carriesOn && nextSurface <= below.Z)
                nextSurface = Surfaces.Above(below) ?? double.PositiveInfinity;
            if (carriesOn && point.Z < nextSurface)
            {
                spaces[i] = spaces[i - 1];
            }
            else
            {
                spaces[i] = nooks.At(point, cell);
                askedLayer = cell.Z;
            }
        }
    }

    /// <summary>The box around all that is inside.</summary>
    public Box InsideBounds()
    {
        Box cells = Box.Empty;
        int layers = Lattice.Layers;
        List<Voxel> ends = [];
        for (int column = 0; column < Lattice.Columns; column++)
        {
            ReadOnlySpan<Space> stack = Lattice.Cells.AsSpan(column * layers, layers);
            if (!stack.Contains(Space.Inside))
                continue;
            ends.Add(Lattice.CellOf(column, stack.IndexOf(Space.Inside)));
            ends.Add(Lattice.CellOf(column, stack.LastIndexOf(Space.Inside)));
            cells = cells.Union(Lattice.BoundsOf(ends[^2])).Union(Lattice.BoundsOf(ends[^1]));
        }

        // The air goes on from the outermost empty cells to the surfaces in the next ones.
        Box air = cells;
        foreach (Vec3 centre in ends.Select(Lattice.Grid.Centre))
        {
            foreach (Voxel way in Nooks.Ways.AsSpan(0, 6))
            {
                Vec3 direction = new(way.X, way.Y, way.Z);
                Vec3 step = direction * Lattice.Grid.VoxelSize;
                if (!cells.Contains(centre + step) && Surfaces.Tree.Cast(centre, direction, 2.5 * step.Length) is { } hit)
                    air = air.Union(new(hit.Point, hit.Point));
            }
        }
        air = air.Intersect(Bounds);
        return new(air.Min.Round(5), air.Max.Round(5));
    }

    private static Box RaisedTo(Box box, double top) => box with { Max = box.Max.With(2, Math.Max(box.Max.Z, top)) };
}
