using System.Numerics;
using System.Runtime.InteropServices;
using CamPlace.Core.Geometry;
using CamPlace.Core.Objectives.Counting;
using CamPlace.Core.Regions;
using CamPlace.Optimization;
using CamPlace.Optimization.Covering;

namespace CamPlace.Core.Placing;

/// <summary>
/// Rendered views as the columns of a set cover problem, and some voxels of a target as its rows. Where voxels are small, most
/// are covered along with their neighbours, so a voxel needs a row only once it has been missed.
/// </summary>
internal sealed class CoverPool(PlacementProblem problem, VoxelMask target)
{
    private readonly BrickTable allVoxels = BrickTable.Of(target.Words);
    private readonly Dictionary<BlockPoint, int> columns = [];

    /// <summary>By column; null for a number that is free.</summary>
    private readonly List<Entry?> entries = [null];
    private readonly List<Voxel> voxelOfRow = [];
    private readonly int[] rowOfVoxel = new int[target.Words.Length * 64];
    private readonly ulong[] hasRow = new ulong[target.Words.Length];
    private readonly List<int> rowsOfView = [];
    private long clock;

    public WeightedCover Cover { get; } = new();

    public int ViewsRendered { get; private set; }

    public BlockPoint PointOf(int column) => entries[column]!.Point;

    public int ColumnOf(BlockPoint point) => columns[point];

    public Vec3 PositionOf(int row) => target.Grid.Centre(voxelOfRow[row]);

    /// <summary>A column's camera as the problem's constraint sees it.</summary>
    public IBody BodyOf(int column, IPairConstraint constraint) => entries[column]!.Body ??= constraint.BodyOf(PointOf(column));

    /// <summary>The voxels, with or without a row, that the chosen columns miss.</summary>
    public BrickTable Missed()
    {
        var views = new VoxelSet[Cover.Chosen.Length];
        for (int i = 0; i < views.Length; i++)
            views[i] = entries[Cover.Chosen[i]]!.View;
        return ViewCounter.AtMost(allVoxels, views, k: 1)[0];
    }

    /// <summary>Renders those of some points that have no column, and gives each one.</summary>
    public void AddColumns(IEnumerable<BlockPoint> points)
    {
        BlockPoint[] missing = [.. points.Where(point => !columns.ContainsKey(point)).Distinct()];
        IReadOnlyList<IView> views = problem.Observe(missing);
        ViewsRendered += missing.Length;
        for (int i = 0; i < missing.Length; i++)
        {
            var view = (VoxelSet)views[i];
            int column = Cover.AddColumn(RowsOf(view));
            if (column == entries.Count)
                entries.Add(null);
            entries[column] = new(missing[i], view) { LastUse = ++clock };
            columns.Add(missing[i], column);
        }
    }

    /// <summary>Gives a row to so many random voxels of a set, or to all if it has no more.</summary>
    public void AddRows(BrickTable voxels, int count, Random random)
    {
        IEnumerable<(int Brick, int Bit)> drawn =
            voxels.Count <= count ? voxels.Samples() : Enumerable.Range(0, count).Select(_ => voxels.Sample(random));
        foreach ((int brick, int bit) in drawn)
        {
            if ((hasRow[brick] >> bit & 1) != 0)
                continue;
            hasRow[brick] |= 1UL << bit;
            rowOfVoxel[brick * 64 + bit] = Cover.AddRow(ColumnsHolding(brick, bit), RowWeighting.BaseWeight);
            voxelOfRow.Add(target.Grid.VoxelOf(brick, bit));
        }
    }

    /// <summary>Keeps the chosen columns for longer. Past a limit, it removes the quarter that was used longest ago.</summary>
    public void Trim(int mostColumns)
    {
        foreach (int column in Cover.Chosen)
            entries[column]!.LastUse = ++clock;
        if (columns.Count <= mostColumns)
            return;

        int[] oldest = [.. columns.Values.OrderBy(column => entries[column]!.LastUse).Take(columns.Count / 4)];
        Cover.RemoveColumns(oldest);
        foreach (int column in oldest)
        {
            columns.Remove(PointOf(column));
            entries[column] = null;
        }
    }

    private ReadOnlySpan<int> RowsOf(VoxelSet view)
    {
        rowsOfView.Clear();
        foreach ((int brick, ulong seen) in view)
        {
            for (ulong bits = seen & hasRow[brick]; bits != 0; bits &= bits - 1)
                rowsOfView.Add(rowOfVoxel[brick * 64 + BitOperations.TrailingZeroCount(bits)]);
        }
        return CollectionsMarshal.AsSpan(rowsOfView);
    }

    private List<int> ColumnsHolding(int brick, int bit)
    {
        List<int> holding = [];
        for (int column = 0; column < entries.Count; column++)
        {
            if (entries[column] is { } entry && (entry.View.Word(brick) >> bit & 1) != 0)
                holding.Add(column);
        }
        return holding;
    }

    private sealed record Entry(BlockPoint Point, VoxelSet View)
    {
        public long LastUse { get; set; }

        public IBody? Body { get; set; }
    }
}
