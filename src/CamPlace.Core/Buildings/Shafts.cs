using System.Runtime.CompilerServices;
using CamPlace.Core.Geometry;
using CamPlace.Core.Regions;

namespace CamPlace.Core.Buildings;

/// <summary>An unbroken run of empty cells in one column of the lattice, from layer Bottom up to but not including Top.</summary>
internal readonly record struct Shaft(int Column, int Bottom, int Top)
{
    public int Height => Top - Bottom;

    public bool HasFloor => Bottom > 0;
}

/// <summary>
/// The empty space of a lattice as a graph of shafts, joined where they touch side by side. Slots as narrow as a wall
/// is thick are left out, so that a wall with an open top or end does not count as air.
/// </summary>
internal sealed class Shafts
{
    public const int Unreached = int.MaxValue;

    /// <summary>The least height that a person can stand in.</summary>
    public const double HeadroomM = 2.0;

    private const double SlotM = 0.4;

    private readonly Lattice lattice;
    private readonly Shaft[] shafts;
    private readonly int[] firstOfColumn;
    private readonly int[] firstNeighbour;
    private readonly int[] neighbours;
    private readonly int headroom;

    public Shafts(Lattice lattice)
    {
        this.lattice = lattice;
        headroom = lattice.LayersIn(HeadroomM);
        firstOfColumn = new int[lattice.Columns + 1];
        shafts = Collect(Blocked());
        firstNeighbour = new int[shafts.Length + 1];
        neighbours = Join();
    }

    public int Count => shafts.Length;

    public Shaft this[int index] => shafts[index];

    public ReadOnlySpan<int> Neighbours(int index) => neighbours.AsSpan(firstNeighbour[index]..firstNeighbour[index + 1]);

    public bool HasNeighbour(int index, Func<Shaft, bool> isWanted)
    {
        foreach (int other in Neighbours(index))
        {
            if (isWanted(shafts[other]))
                return true;
        }
        return false;
    }

    /// <summary>The topmost shaft of a column, which is open to the sky.</summary>
    public int SkyOf(int column) => firstOfColumn[column + 1] - 1;

    public bool IsSky(int index) => shafts[index].Top == lattice.Layers;

    /// <summary>Whether a person could stand in a shaft.</summary>
    public bool IsTall(int index) => shafts[index].Height >= headroom || IsSky(index);

    /// <summary>Whether most of some shafts have a floor.</summary>
    public bool IsFloored(List<int> members) => members.Count(index => shafts[index].HasFloor) > 0.6 * members.Count;

    /// <summary>The shafts that stand on the ground, on a roof or on anything else under the open sky.</summary>
    public List<int> SeenFromAbove() =>
        [.. Enumerable.Range(0, lattice.Columns).Select(SkyOf).Where(index => shafts[index].HasFloor)];

    /// <summary>The floor area of so many shafts.</summary>
    public double Area(int count) => count * lattice.Width * lattice.Width;

    /// <summary>A point on a shaft's axis, so many layers above its lowest cell.</summary>
    public Vec3 PointIn(int index, int layers = 0) =>
        lattice.Grid.Centre(lattice.CellOf(shafts[index].Column, shafts[index].Bottom + layers));

    /// <summary>The shaft that holds a point.</summary>
    public int? At(Vec3 point)
    {
        Voxel cell = lattice.Grid.At(point);
        if (!lattice.Grid.Contains(cell))
            return null;

        int column = lattice.ColumnOf(cell);
        for (int index = firstOfColumn[column]; index < firstOfColumn[column + 1]; index++)
        {
            if (cell.Z >= shafts[index].Bottom && cell.Z < shafts[index].Top)
                return index;
        }
        return null;
    }

    /// <summary>For each shaft, the fewest steps to one of the sources, or <see cref="Unreached"/>.</summary>
    /// <param name="canStep">Whether one may go from a shaft to its neighbour. Default: always.</param>
    public int[] StepsFrom(Func<int, bool> isSource, Func<int, int, bool>? canStep = null)
    {
        int[] steps = new int[Count];
        int[] queue = new int[Count];
        int queued = 0;
        for (int index = 0; index < Count; index++)
        {
            steps[index] = isSource(index) ? 0 : Unreached;
            if (steps[index] == 0)
                queue[queued++] = index;
        }
        for (int done = 0; done < queued; done++)
        {
            foreach (int next in Neighbours(queue[done]))
            {
                if (steps[next] == Unreached && canStep?.Invoke(queue[done], next) != false)
                {
                    steps[next] = steps[queue[done]] + 1;
                    queue[queued++] = next;
                }
            }
        }
        return steps;
    }

    /// <summary>The connected groups that some of the shafts form.</summary>
    public List<List<int>> Groups(Func<int, bool> isMember)
    {
        List<List<int>> groups = [];
        var seen = new bool[Count];
        for (int start = 0; start < Count; start++)
        {
            if (seen[start] || !isMember(start))
                continue;

            List<int> group = [start];
            seen[start] = true;
            for (int done = 0; done < group.Count; done++)
            {
                foreach (int next in Neighbours(group[done]))
                {
                    if (!seen[next] && isMember(next))
                        group.Add(next);
                    seen[next] = true;
                }
            }
            groups.Add(group);
        }
        return groups;
    }

    /// <summary>For each cell, whether it is a surface or in a slot between two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool[] Blocked()
    {
        VoxelGrid grid = lattice.Grid;
        Space[] cells = lattice.Cells;
        int layers = lattice.Layers;
        int slot = lattice.Steps(Math.Min(SlotM, Math.Min(grid.Bounds.Size.X, grid.Bounds.Size.Y) / 10)) - 1;
        var blocked = new bool[cells.Length];
        for (int cell = 0; cell < cells.Length; cell++)
        {
            if (cells[cell] != Space.Surface)
                continue;

            blocked[cell] = true;
            int column = cell / layers;
            FillSlot(cell, layers, Math.Min(slot + 1, grid.CountX - 1 - column % grid.CountX));
            FillSlot(cell, layers * grid.CountX, Math.Min(slot + 1, grid.CountY - 1 - column / grid.CountX));
        }
        return blocked;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        void FillSlot(int from, int stride, int reach)
        {
            int far = 1;
            while (far <= reach && cells[from + far * stride] != Space.Surface)
                far++;
            for (int step = 1; step < far && far <= reach; step++)
                blocked[from + step * stride] = true;
        }
    }

    private Shaft[] Collect(bool[] blocked)
    {
        List<Shaft> found = [];
        for (int column = 0; column < lattice.Columns; column++)
        {
            Span<bool> cells = blocked.AsSpan(column * lattice.Layers, lattice.Layers);

            // A model that reaches beyond the lattice must still leave each column its sky.
            cells[^1] = false;
            int top = 0;
            while (top < cells.Length)
            {
                int bottom = top + cells[top..].IndexOf(false);
                int height = cells[bottom..].IndexOf(true);
                top = height < 0 ? cells.Length : bottom + height;
                found.Add(new(column, bottom, top));
            }
            firstOfColumn[column + 1] = found.Count;
        }
        return [.. found];
    }

    private int[] Join()
    {
        List<int> found = new(4 * Count);
        for (int index = 0; index < Count; index++)
        {
            (int column, int bottom, int top) = shafts[index];
            (int x, int y, _) = lattice.CellOf(column, 0);
            foreach ((int nextX, int nextY) in (ReadOnlySpan<(int, int)>)[(x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)])
            {
                var cell = new Voxel(nextX, nextY, 0);
                if (!lattice.Grid.Contains(cell))
                    continue;

                int beside = lattice.ColumnOf(cell);
                for (int other = firstOfColumn[beside]; other < firstOfColumn[beside + 1]; other++)
                {
                    if (shafts[other].Bottom < top && bottom < shafts[other].Top)
                        found.Add(other);
                }
            }
            firstNeighbour[index + 1] = found.Count;
        }
        return [.. found];
    }
}
