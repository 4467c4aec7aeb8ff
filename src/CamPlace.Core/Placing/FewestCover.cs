using System.Diagnostics;
using CamPlace.Core.Geometry;
using CamPlace.Core.Regions;
using CamPlace.Optimization;

namespace CamPlace.Core.Placing;

/// <summary>
/// Covers the very last voxels, which are worth too little for a solver to chase. It is the row weighting of set cover
/// (Morris 1993; Gao et al. 2015) over moves of one camera: a voxel that stays uncovered gains weight until some camera
/// gives up others for it.
/// </summary>
internal sealed class FewestCover
{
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
        (this.problem, grid, cover, random, this.points, this.views) = (problem, target.Grid, new(target, views), new(seed), points, views);

    /// <summary>Goes on from a solver's best constellation. It does nothing unless the objective is a plain union of voxels.</summary>
    public static Summary Complete(PlacementProblem problem, Summary search, Budget budget, bool thorough, CancellationToken cancellation)
    {
        BlockPoint[] start = [.. problem.Blocks.Zip(search.Best, (space, values) => new BlockPoint(space, values))];
        IReadOnlyList<IView> views = problem.Observe(start);
        if (start.Length == 0 || problem.UnionTarget(views) is not { } target)
            return search;

        var walk = new FewestCover(problem, target, start, [.. views.Cast<VoxelSet>()], search.Seed);
        var clock = Stopwatch.StartNew();
        long least = walk.cover.Uncovered;
        long moves = (long)(100 * (budget.Views ?? budget.Evaluations!.Value) * (thorough ? 1 : 0.2));
        for (; least > 0 && moves > 0 && !cancellation.IsCancellationRequested && !(clock.Elapsed.TotalSeconds > budget.Seconds); moves -= 24)
        {
            walk.Step();
            if (walk.cover.Uncovered >= least)
                continue;
            least = walk.cover.Uncovered;
            if (problem.Fuse(walk.views) is var score && score > search.Score)
                search = search with { Best = [.. walk.points.Select(point => point.Values)], Score = score };
        }
        return search with { Evaluations = search.Evaluations + walk.rendered, Views = search.Views + walk.rendered };
    }

    private void Step()
    {
        Voxel gap = cover.SampleGap(random);
        bool relocate = random.NextDouble() < 0.15;
        int camera = relocate ? random.Next(points.Length) : CameraNear(gap);
        List<(int Brick, ulong Bits)> hole = cover.Hole(camera);
        var space = (CameraSpace)points[camera].Space;
        BlockPoint[] moves = [.. Enumerable.Range(0, 24)
            .Select(_ => new BlockPoint(space, relocate ? Relocated(space, gap, hole) : Shifted(space, points[camera].Values)))];

        long least = cover.Left(hole, views[camera]);
        int chosen = -1;
        VoxelSet[] seen = Observe(moves);
        for (int move = 0; move < moves.Length; move++)
        {
            if (seen[move] != views[camera] && cover.Left(hole, seen[move], least) is var left && left <= least)
                (least, chosen) = (left, move);
        }
        if (chosen >= 0)
        {
            (points[camera], views[camera]) = (moves[chosen], seen[chosen]);
            cover.Replace(camera, seen[chosen]);
        }
        if (true)
            cover.Penalize(1);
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

    private double[] Shifted(CameraSpace space, double[] values)
    {
        double[] moved = values;
        for (double step = 0.3 * Math.Pow(0.03, random.NextDouble()); step < 4 && moved.SequenceEqual(values); step *= 2)
            moved = space.Snap(space.Nudge(values, step, random));
        return moved;
    }

    private double[] Relocated(CameraSpace space, Voxel gap, List<(int Brick, ulong Bits)> hole)
    {
        return space.Facing(draw => draw.Next(2) == 0 ? grid.Centre(gap) : Somewhere(hole[draw.Next(hole.Count)]), random);

        Vec3 Somewhere((int Brick, ulong Bits) part) => grid.Centre(grid.VoxelOf(part.Brick, (int)ulong.TrailingZeroCount(part.Bits)));
    }

    private VoxelSet[] Observe(BlockPoint[] moves)
    {
        if (cachedBytes > 96 << 20)
            (cachedBytes, _) = (0, cache.Count);
        if (cachedBytes == 0)
            cache.Clear();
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
