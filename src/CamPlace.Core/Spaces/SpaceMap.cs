using System.Runtime.CompilerServices;
using CamPlace.Core.Geometry;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Spaces;

/// <summary>Tells for any point whether it is indoors, outdoors or in a solid. One map serves any number of threads.</summary>
internal sealed class SpaceMap
{
    private const double OpenFloorHeightM = 2.5, SiteMarginM = 10, NookM = 0.6;

    /// <summary>The 26 ways out of a cell, the straight ones first.</summary>
    private static readonly Voxel[] Ways = [.. Enumerable.Range(0, 27)
        .Select(i => new Voxel(i % 3 - 1, i / 3 % 3 - 1, i / 9 - 1))
        .OrderBy(way => Math.Abs(way.X) + Math.Abs(way.Y) + Math.Abs(way.Z))
        .Skip(1)];

    private readonly int nookSteps;

    /// <param name="focus">The region, if the user gave it as a box.</param>
    public SpaceMap(Scene scene, Box? focus)
    {
        Surfaces = new(scene);
        Box[] movers = [.. scene.Meshes(Role.Dynamic).Select(mesh => mesh.Bounds).Where(box => !box.IsEmpty)];
        Box whole = scene.Bounds.IsEmpty ? default : scene.Bounds, builtUp = Footprint.Of(Surfaces.Meshes, whole);
        Box used = movers.Aggregate(builtUp, (box, mover) => box.Union(mover));
        Bounds = used.IsEmpty ? whole : whole.Intersect(used.Grow(Math.Max(SiteMarginM, used.Size.Length / 2)));

        // A bare floor needs air above it.
        bool isFloorSized = Math.Min(Bounds.Size.X, Bounds.Size.Y) > 2;
        Box raised = isFloorSized ? RaisedTo(Bounds, Bounds.Min.Z + OpenFloorHeightM + 0.5) : Bounds;
        Lattice = new(Surfaces.Objects.Count == 0 ? default : raised, Surfaces.Meshes);
        nookSteps = Math.Clamp(Lattice.Steps(NookM), 3, 8);

        var shafts = new Shafts(Lattice);
        var interior = new Interior(Lattice, shafts, Surfaces.Tree, new(Bounds, builtUp, movers, focus));
        AirPainter.Paint(Lattice, shafts, interior);
        Layout = interior.Layout;
        Storeys = Layout == Layout.LoneObject ? new(Bounds.Min.Z) : new(interior.Standing, Lattice, shafts, Surfaces, Bounds.Min.Z);
        if (Layout == Layout.OpenFloor)
            Bounds = RaisedTo(Bounds, Storeys.All[0].Floor + OpenFloorHeightM);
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
        return space == Space.Surface ? AirInSight(point, cell) : space;
    }

    /// <summary>The box around all that is inside.</summary>
    public Box InsideBounds()
    {
        (Box cells, int layers) = (Box.Empty, Lattice.Layers);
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
            foreach (Voxel way in Ways.AsSpan(0, 6))
            {
                Vec3 direction = new(way.X, way.Y, way.Z), step = direction * Lattice.Grid.VoxelSize;
                if (!cells.Contains(centre + step) && Surfaces.Tree.Cast(centre, direction, 2.5 * step.Length) is { } hit)
                    air = air.Union(new(hit.Point, hit.Point));
            }
        }
        air = air.Intersect(Bounds);
        return new(air.Min.Round(5), air.Max.Round(5));
    }

    private static Box RaisedTo(Box box, double top) => box with { Max = box.Max.With(2, Math.Max(box.Max.Z, top)) };

    /// <summary>A point in a cell that a surface cuts belongs to the nearest air that it can see.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Space AirInSight(Vec3 point, Voxel cell)
    {
        uint closed = 0;
        for (int steps = 1; steps <= nookSteps; steps++)
        {
            for (int i = 0; i < Ways.Length; i++)
            {
                // Looking far up or down would find the open top of a wall.
                Voxel way = Ways[i], target = new(cell.X + steps * way.X, cell.Y + steps * way.Y, cell.Z + steps * way.Z);
                if ((closed >> i & 1) != 0 || (way.Z != 0 && steps > 2) || Lattice[target] is not (> Space.Surface and var air))
                    continue;

                // Under the lattice lies the ground, or at least no room.
                if (target.Z < 0 && Layout != Layout.LoneObject)
                    continue;
                if (!Surfaces.Tree.Separates(point, Lattice.BoundsOf(target).Clamp(point)))
                    return air;
                closed |= 1u << i;
            }
        }
        return Space.Solid;
    }
}
