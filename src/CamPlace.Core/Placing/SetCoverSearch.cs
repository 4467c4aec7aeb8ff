using CamPlace.Core.Objectives.Counting;
using CamPlace.Core.Regions;
using CamPlace.Optimization;
using CamPlace.Optimization.Covering;

namespace CamPlace.Core.Placing;

/// <summary>What a <see cref="SetCoverSearch"/> is to do.</summary>
/// <param name="Target">The voxels to cover.</param>
/// <param name="MayMiss">How many of them may stay uncovered.</param>
/// <param name="SpaceOfCamera">The space of the first camera, the second and so on, up to the most that may be placed.</param>
/// <param name="Rows">How many voxels get a row from the start.</param>
/// <param name="StepsPerView">What a view costs: an estimate, as a search that read the clock would not repeat.</param>
/// <param name="MostViewsPerCount">The views that may be spent on one count of cameras.</param>
internal sealed record CoverTask(
    VoxelMask Target,
    long MayMiss,
    IReadOnlyList<CameraSpace> SpaceOfCamera,
    int Rows,
    double StepsPerView,
    int MostViewsPerCount
);

/// <summary>
/// Finds few cameras that cover a set of voxels. It adds cameras until they do. Then it removes one at a time, and lets
/// <see cref="RowWeighting"/> close the gap with swaps from a pool of views, to which it keeps adding new ones.
/// </summary>
internal sealed class SetCoverSearch
{
    // A count of n cameras is given up after max(6000 n, 100 n²) steps, up to a limit; and the search after so many in all.
    private const double StepsPerCamera = 6000;
    private const double StepsPerSquare = 100;
    private const int MostStepsPerCount = 500_000;
    private const int MostSteps = 1_100_000;

    /// <summary>A count that has always missed more rows than this is given up sooner, in proportion.</summary>
    private const double RowsOfNearMiss = 3;
    private const double LeastShareOfSteps = 0.1;

    // The pool grows once a round.
    private const int StepsPerRound = 8;
    private const int LeastPosesPerRound = 6;
    private const int MostPosesPerRound = 128;
    private const int ColumnsPerCamera = 200;
    private const int RowsAtOnce = 4;

    /// <summary>With few rows, the first swaps would undo a good start for gains that are only in the sample.</summary>
    private const int RowsPerStartCamera = 200;

    // How many poses are drawn for a new camera, and how often in a row none of them may cover a gap.
    private const int PosesPerNewCamera = 32;
    private const int MostFailures = 48;

    private readonly CoverTask task;
    private readonly IPairConstraint? constraint;
    private readonly CoverPool pool;
    private readonly Random random;
    private readonly RowWeighting weighting;
    private readonly CoverProposals proposals;
    private readonly bool hasSeveralSpaces;
    private int lastNewViews;

    public SetCoverSearch(PlacementProblem problem, CoverTask task, int seed)
    {
        this.task = task;
        constraint = ((IBlockProblem)problem).Constraint;
        pool = new CoverPool(problem, task.Target);
        random = new Random(seed);
        weighting = new RowWeighting(Cover, random);
        proposals = new CoverProposals(pool, random);
        hasSeveralSpaces = task.SpaceOfCamera.Distinct().Skip(1).Any();
        pool.AddRows(pool.Missed(), task.Rows, random);
    }

    /// <summary>The fewest cameras so far that cover enough; null if none do yet.</summary>
    public BlockPoint[]? Enough { get; private set; }

    /// <summary>The constellation of one camera fewer that came nearest; null if none was tried.</summary>
    public BlockPoint[]? TooFew { get; private set; }

    public int ViewsRendered => pool.ViewsRendered;

    private WeightedCover Cover => pool.Cover;

    private int Count => Cover.Chosen.Length;

    private BlockPoint[] Chosen => Array.ConvertAll(Cover.Chosen.ToArray(), pool.PointOf);

    private double Work => weighting.Steps + task.StepsPerView * ViewsRendered;

    /// <param name="start">Distinct cameras with no conflict, in the task's spaces for their count; or none.</param>
    /// <param name="goesOn">Asked every few steps.</param>
    public void Run(BlockPoint[] start, Func<bool> goesOn)
    {
        pool.AddColumns(start);
        foreach (BlockPoint point in start)
            Cover.Choose(pool.ColumnOf(point));
        if (start.Length > 0)
            pool.AddRows(BrickTable.Of(task.Target.Words), RowsPerStartCamera * start.Length, random);
        bool isCovered = start.Length == 0 ? AddCameras(goesOn) : CloseGaps(goesOn);
        while (isCovered)
        {
            Enough = Chosen;
            TooFew = null;
            if (Count <= 1)
                return;
            Cover.Drop(Cheapest(task.SpaceOfCamera[Count - 1]));
            isCovered = CloseGaps(goesOn);
        }
    }

    /// <summary>Each new camera is the best of the pool for a random gap. Returns whether they came to cover enough.</summary>
    private bool AddCameras(Func<bool> goesOn)
    {
        for (int failures = 0; !IsCovered();)
        {
            if (failures == MostFailures || Count == task.SpaceOfCamera.Count || !goesOn())
                return false;
            CameraSpace space = task.SpaceOfCamera[Count];
            int gap = Cover.Uncovered[random.Next(Cover.Uncovered.Length)];
            pool.AddColumns(Enumerable.Range(0, PosesPerNewCamera).Select(_ => proposals.Facing(space, gap)));
            int best = Cover
                .ColumnsOf(gap)
                .ToArray()
                .OrderByDescending(column => Cover.Worth[column])
                .FirstOrDefault(column => IsOf(space, column) && IsAllowed(column, WeightedCover.None), WeightedCover.None);
            failures = best == WeightedCover.None ? failures + 1 : 0;
            if (best != WeightedCover.None)
                Cover.Choose(best);
        }
        return true;
    }

    /// <summary>Swaps cameras until they cover enough, or the work for their count is spent. Returns whether they do.</summary>
    private bool CloseGaps(Func<bool> goesOn)
    {
        double workBefore = Work;
        long mostViews = (long)ViewsRendered + task.MostViewsPerCount;
        long leastMissed = long.MaxValue;
        Func<int, int, bool> isAllowed = IsAllowed;
        for (int step = 0; !IsCovered(); step++)
        {
            if (Cover.Uncovered.Length < leastMissed)
            {
                leastMissed = Cover.Uncovered.Length;
                TooFew = Chosen;
            }
            if (step % StepsPerRound == 0)
            {
                if (Work - workBefore >= Patience(leastMissed) || Work >= MostSteps || !goesOn())
                    return false;
                GrowPool(mostViews - ViewsRendered);
            }
            weighting.Step(hasSeveralSpaces ? OfOneSpace() : null, isAllowed);
        }
        return true;
    }

    /// <summary>The work that a count may have, given the fewest rows that it has left uncovered.</summary>
    private double Patience(long leastMissed) =>
        Math.Min(Math.Max(StepsPerCamera, StepsPerSquare * Count) * Count, MostStepsPerCount)
        * Math.Clamp(RowsOfNearMiss / (leastMissed - task.MayMiss), LeastShareOfSteps, 1);

    /// <summary>Draws fewer poses once few are new, as when a mount with steps has been tried whole.</summary>
    private void GrowPool(long viewsLeft)
    {
        long poses = Math.Min(Math.Min(MostPosesPerRound, LeastPosesPerRound * (1 + lastNewViews)), viewsLeft);
        int before = ViewsRendered;
        pool.Trim(ColumnsPerCamera * Count);
        pool.AddColumns(Enumerable.Range(0, (int)poses).Select(_ => proposals.Next()));
        lastNewViews = ViewsRendered - before;
    }

    /// <summary>If only voxels with no row are missed, some get one. So after a false, there is an uncovered row.</summary>
    private bool IsCovered()
    {
        if (Cover.Uncovered.Length > task.MayMiss)
            return false;
        BrickTable missed = pool.Missed();
        if (missed.Count <= task.MayMiss)
            return true;
        pool.AddRows(missed, RowsAtOnce, random);
        return false;
    }

    /// <summary>The columns of a random camera's space. Swaps among them keep the number of cameras of each model.</summary>
    private Func<int, bool> OfOneSpace()
    {
        IBlockSpace space = task.SpaceOfCamera[random.Next(Count)];
        return column => IsOf(space, column);
    }

    private int Cheapest(IBlockSpace space) =>
        Cover.Chosen.ToArray().Where(column => IsOf(space, column)).MinBy(column => Cover.Worth[column]);

    private bool IsOf(IBlockSpace space, int column) => pool.PointOf(column).Space == space;

    private bool IsAllowed(int added, int dropped)
    {
        if (constraint is null)
            return true;
        List<IBody> others = new(Count);
        foreach (int column in Cover.Chosen)
        {
            if (column != dropped)
                others.Add(pool.BodyOf(column, constraint));
        }
        return constraint.ConflictsAdded(pool.BodyOf(added, constraint), others) == 0;
    }
}
