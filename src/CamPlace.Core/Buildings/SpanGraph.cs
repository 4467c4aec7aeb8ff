using System.Runtime.CompilerServices;
using CamPlace.Core.Geometry;
using CamPlace.Core.Regions;

namespace CamPlace.Core.Buildings;

/// <summary>
/// A vertical run of empty cells in one column of the occupancy grid (a "span" in Recast), from layer Bottom up to but not
/// including Top.
/// </summary>
internal readonly record struct AirSpan(int Column, int Bottom, int Top)
{
    public int Height => Top - Bottom;

    public bool HasFloor => Bottom > 0;
}

/// <summary>
/// The empty space of an occupancy grid as a graph of spans, joined where they touch side by side. Slots as narrow as a
/// wall's thickness are left out, so that the inside of a wall with an open top or end does not count as air.
/// </summary>
internal sealed class SpanGraph
{
    public const int Unreached = int.MaxValue;

    /// <summary>The least height that a person can stand in.</summary>
    public const double HeadroomM = 2.0;

    private const double SlotM = 0.4;

    private readonly OccupancyGrid occupancy;
    private readonly AirSpan[] spans;
    private readonly int[] firstOfColumn;
    private readonly int[] firstNeighbour;
    private readonly int[] neighbours;
    private readonly int headroom;

    public SpanGraph(OccupancyGrid occupancy)
    {
        this.occupancy = occupancy;
        headroom = occupancy.LayersIn(HeadroomM);
        firstOfColumn = new int[occupancy.Columns + 1];
        spans = FindSpans(BlockedCells());
        firstNeighbour = new int[spans.Length + 1];
        neighbours = FindNeighbours();
    }

    public int Count => spans.Length;

    public AirSpan this[int index] => spans[index];

    public ReadOnlySpan<int> Neighbours(int index) => neighbours.AsSpan(firstNeighbour[index]..firstNeighbour[index + 1]);

    public bool HasNeighbour(int index, Func<AirSpan, bool> isWanted)
    {
        foreach (int other in Neighbours(index))
        {
            if (isWanted(spans[other]))
                return true;
        }
        return false;
    }

    /// <summary>The topmost span of a column, which is open to the sky.</summary>
    public int SkyOf(int column) => firstOfColumn[column + 1] - 1;

    public bool IsSky(int index) => spans[index].Top == occupancy.Layers;

    /// <summary>Whether a person could stand in a span.</summary>
    public bool IsTall(int index) => spans[index].Height >= headroom || IsSky(index);

    /// <summary>Whether most of the given spans have a floor.</summary>
    public bool IsFloored(List<int> members) => members.Count(index => spans[index].HasFloor) > 0.6 * members.Count;

    /// <summary>The spans that are open to the sky and have a floor: the ground, a roof or the top of an object.</summary>
    public List<int> SeenFromAbove() =>
        [.. Enumerable.Range(0, occupancy.Columns).Select(SkyOf).Where(index => spans[index].HasFloor)];

    /// <summary>The floor area of a number of spans.</summary>
    public double Area(int count) => count * occupancy.Width * occupancy.Width;

    /// <summary>A point on a span's axis, a number of layers above its lowest cell.</summary>
    public Vec3 PointIn(int index, int layers = 0) =>
        occupancy.Grid.Centre(occupancy.CellOf(spans[index].Column, spans[index].Bottom + layers));

    /// <summary>The span that contains a point.</summary>
    public int? At(Vec3 point)
    {
        Voxel cell = occupancy.Grid.At(point);
        if (!occupancy.Grid.Contains(cell))
            return null;

        int column = occupancy.ColumnOf(cell);
        for (int index = firstOfColumn[column]; index < firstOfColumn[column + 1]; index++)
        {
            if (cell.Z >= spans[index].Bottom && cell.Z < spans[index].Top)
                return index;
        }
        return null;
    }

    /// <summary>
    /// For each span, the fewest steps to one of the sources, or <see cref="Unreached"/>. A breadth-first search.
    /// </summary>
    /// <param name="canStep">Whether the search may step from a span to its neighbour. Default: always.</param>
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

    /// <summary>The connected components of a subset of the spans.</summary>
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
    private bool[] BlockedCells()
    {
        VoxelGrid grid = occupancy.Grid;
        Space[] cells = occupancy.Cells;
        int layers = occupancy.Layers;
        int slot = occupancy.Steps(Math.Min(SlotM, Math.Min(grid.Bounds.Size.X, grid.Bounds.Size.Y) / 10)) - 1;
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
        void FillSlot(int from, int stride, int maxSteps)
        {
            int far = 1;
            while (far <= maxSteps && cells[from + far * stride] != Space.Surface)
                far++;
            for (int step = 1; step < far && far <= maxSteps; step++)
                blocked[from + step * stride] = true;
        }
    }

    private AirSpan[] FindSpans(bool[] blocked)
    {
        List<AirSpan> found = [];
        for (int column = 0; column < occupancy.Columns; column++)
        {
            Span<bool> cells = blocked.AsSpan(column * occupancy.Layers, occupancy.Layers);

            // Every column needs a span that is open to the sky, even where the model extends above the grid.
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

    private int[] FindNeighbours()
    {
        List<int> found = new(4 * Count);
        for (int index = 0; index < Count; index++)
        {
            (int column, int bottom, int top) = spans[index];
            (int x, int y, _) = occupancy.CellOf(column, 0);
            foreach ((int nextX, int nextY) in (ReadOnlySpan<(int, int)>)[(x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)])
            {
                var cell = new Voxel(nextX, nextY, 0);
                if (!occupancy.Grid.Contains(cell))
                    continue;

                int beside = occupancy.ColumnOf(cell);
                for (int other = firstOfColumn[beside]; other < firstOfColumn[beside + 1]; other++)
                {
                    if (spans[other].Bottom < top && bottom < spans[other].Top)
                        found.Add(other);
                }
            }
            firstNeighbour[index + 1] = found.Count;
        }
        return [.. found];
    }
}
