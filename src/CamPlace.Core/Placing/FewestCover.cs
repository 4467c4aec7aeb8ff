using System.Diagnostics;
using CamPlace.Core.Geometry;
using CamPlace.Core.Regions;
using CamPlace.Optimization;

namespace CamPlace.Core.Placing;

/// <summary>
/// Covers the very last voxels, which are worth too little for a solver to chase. It is the row weighting of set-cover
/// search, over moves of one camera: a voxel that stays uncovered gains weight until some camera
/// gives up others for it.
/// </summary>
internal sealed class FewestCover
{
    private const int MovesPerStep = 24;
    private const double RelocationShare = 0.15;
    private const long CacheBytes = 64L << 20;

    private readonly PlacementProblem problem;
    private readonly VoxelGrid grid;
    private readonly WeightedCover cover;
    private readonly Random random;
    private readonly BlockPoint[] points;
    private readonly VoxelSet[] views;

    /// <summary>On a mount with steps, most moves lead to a pose that has been seen before.</summary>
    private readonly Dictionary<BlockPoint, VoxelSet> cache = [];
    private long cachedBytes;
    private int rendered;

    private FewestCover(PlacementProblem problem, VoxelMask target, BlockPoint[] points, VoxelSet[] views, int seed) =>
        (this.problem, grid, cover, random, this.points, this.views) = (
            problem,
            target.Grid,
            new(target, views),
            new(seed),
            points,
            views
        );

    /// <summary>
    /// Goes on from a solver's best constellation. It does nothing unless the objective is a plain union of voxels.
    /// </summary>
    /// <param name="effort">How many moves it may try, if each took no render.</param>
    /// <param name="limits">The most views to render and seconds to take.</param>
    public static Summary Complete(
        Site site,
        PlacementProblem problem,
        Summary search,
        long effort,
        Budget limits,
        CancellationToken cancellation
    )
    {
        FewestCover? walk = null;
        try
        {
            BlockPoint[] start = [.. problem.Blocks.Zip(search.Best, (space, values) => new BlockPoint(space, values))];
            IReadOnlyList<IView> views = problem.Observe(start);
            if (start.Length == 0 || problem.VoxelsToCover() is not { } target)
                return search;

            // What a render costs in moves. An estimate, as the clock would not repeat.
            long renderCost = site.Scene.TrianglesRead / 1000 + site.Region.Count / 20_000;
            walk = new(problem, target, start, [.. views.Cast<VoxelSet>()], search.Seed);
            var clock = Stopwatch.StartNew();
            long least = walk.cover.Uncovered;
            for (long moves = 0; least > 0 && moves + renderCost * walk.rendered < effort; moves += MovesPerStep)
            {
                cancellation.ThrowIfCancellationRequested();
                if (clock.Elapsed.TotalSeconds > limits.Seconds || walk.rendered + MovesPerStep > limits.Views)
                    break;
                walk.Step();
                if (walk.cover.Uncovered >= least)
                    continue;
                least = walk.cover.Uncovered;
                if (problem.Fuse(walk.views) is var score && score > search.Score)
                    search = search with { Best = [.. walk.points.Select(point => point.Values)], Score = score };
            }
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // As with a solver, what was found by then stands.
        }
        int rendered = walk?.rendered ?? 0;
        return search with { Evaluations = search.Evaluations + rendered, Views = search.Views + rendered };
    }

    /// <summary>
    /// Shifts a camera near a gap, or now and then sends any camera there, if that leaves no more weight uncovered.
    /// </summary>
    private void Step()
    {
        Voxel gap = cover.SampleGap(random);
        bool relocate = random.NextDouble() < RelocationShare;
        int camera = relocate ? random.Next(points.Length) : CameraNear(gap);
        List<(int Brick, ulong Bits)> hole = cover.Hole(camera);
        var space = (CameraSpace)points[camera].Space;
        BlockPoint[] moves =
        [
            .. Enumerable
                .Range(0, MovesPerStep)
                .Select(_ => new BlockPoint(
                    space,
                    relocate ? Relocated(space, gap, hole) : Shifted(space, points[camera].Values)
                )),
        ];

        long least = cover.Left(hole, views[camera]);
        int chosen = -1;
        VoxelSet[] seen = Observe(moves);
        for (int move = 0; move < moves.Length; move++)
        {
            if (!moves[move].Equals(points[camera]) && cover.Left(hole, seen[move], least) is var left && left <= least)
                (least, chosen) = (left, move);
        }
        if (chosen < 0)
        {
            cover.Penalize();
            return;
        }
        (points[camera], views[camera]) = (moves[chosen], seen[chosen]);
        cover.Replace(camera, seen[chosen]);
    }

    /// <summary>A camera that sees some voxel close to a gap.</summary>
    private int CameraNear(Voxel gap)
    {
        for (int radius = 2; radius < 64; radius += 1 + radius / 4)
        {
            var beside = new Voxel(gap.X + Offset(), gap.Y + Offset(), Math.Clamp(gap.Z + Offset(), 0, grid.CountZ - 1));
            for (int i = 0, first = random.Next(points.Length); i < points.Length && grid.Contains(beside); i++)
            {
                if (cover.Covers((first + i) % points.Length, beside))
                    return (first + i) % points.Length;
            }

            int Offset() => random.Next(-radius, radius + 1);
        }
        return random.Next(points.Length);
    }

    /// <summary>A move of any size from a hundredth to a third of a scale, or the least that a mount with steps allows.</summary>
    private double[] Shifted(CameraSpace space, double[] values)
    {
        double[] moved = values;
        for (double step = 0.3 * Math.Pow(0.03, random.NextDouble()); step < 4 && moved.SequenceEqual(values); step *= 2)
            moved = space.Snap(space.Nudge(values, step, random));
        return moved;
    }

    private double[] Relocated(CameraSpace space, Voxel gap, List<(int Brick, ulong Bits)> hole)
    {
        return space.Facing(
            draw => draw.Next(2) == 0 ? grid.Centre(gap) : Somewhere(hole[draw.Next(hole.Count)]),
            random,
            fromNearby: random.Next(2) == 0
        );

        Vec3 Somewhere((int Brick, ulong Bits) part) =>
            grid.Centre(grid.VoxelOf(part.Brick, (int)ulong.TrailingZeroCount(part.Bits)));
    }

    private VoxelSet[] Observe(BlockPoint[] moves)
    {
        if (cachedBytes > CacheBytes)
        {
            cache.Clear();
            cachedBytes = 0;
        }
        BlockPoint[] missing = [.. moves.Where(move => !cache.ContainsKey(move)).Distinct()];
        foreach ((BlockPoint point, IView view) in missing.Zip(missing.Length == 0 ? [] : problem.Observe(missing)))
        {
            cache[point] = (VoxelSet)view;
            cachedBytes += view.Bytes + 200;
        }
        rendered += missing.Length;
        return Array.ConvertAll(moves, move => cache[move]);
    }
}
