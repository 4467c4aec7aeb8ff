using CamPlace.Core.Geometry;
using CamPlace.Core.Regions;
using CamPlace.Optimization;
using CamPlace.Optimization.Studies;

namespace CamPlace.Core.Placing;

/// <summary>
/// Covers the last few voxels, which add too little to the score for a solver to find them. It is the row weighting of local
/// search for set cover, over moves of one camera: a voxel that stays uncovered gains weight, until covering it is worth
/// more than what some camera loses by moving.
/// </summary>
internal sealed class SetCoverSearch
{
    private const int MovesPerStep = 24;
    private const double RelocationShare = 0.15;
    private const long CacheBytes = 64L << 20;

    private readonly Study study;
    private readonly VoxelGrid grid;
    private readonly WeightedCover cover;
    private readonly Random random;
    private readonly Sample[] samples;

    private SetCoverSearch(Study study, VoxelMask target)
    {
        this.study = study;
        grid = target.Grid;
        random = study.Random;
        samples = [.. study.Start.Samples];
        cover = new WeightedCover(target, samples.Select(VoxelsOf));
    }

    /// <summary>Goes on from a solver's best constellation. It does nothing unless the objective is a union of voxels.</summary>
    /// <param name="moves">How many moves it may try, if none needed a render.</param>
    /// <param name="options">The budget, the seed and the journal.</param>
    /// <returns>The solver's summary, with the views of both searches and the better constellation.</returns>
    public static Summary Continue(
        Site site,
        PlacementProblem problem,
        Summary search,
        long moves,
        SolverOptions options,
        CancellationToken cancellation
    )
    {
        if (problem.Blocks.Count == 0 || problem.VoxelsToCover() is not { } target)
            return search;

        // What a render costs, in moves. It is an estimate, since a search that read the clock could not be repeated.
        long renderCost = site.Scene.TrianglesRead / 1000 + site.Region.Count / 20_000;
        options = options with
        {
            Start = StartRule.Corners,
            StartAt = search.Best,
            CacheBytes = Math.Min(options.CacheBytes, CacheBytes),
            RevisitsPoints = true,
        };
        Summary cover = Solvers.Run("set-cover", Solve, problem, options, cancellation);
        Summary both = search with { Evaluations = search.Evaluations + cover.Evaluations, Views = search.Views + cover.Views };
        return cover.Score > search.Score ? both with { Best = cover.Best, Score = cover.Score } : both;

        StopReason Solve(Study study) => new SetCoverSearch(study, target).Run(moves, renderCost);
    }

    private StopReason Run(long mostMoves, long renderCost)
    {
        study.Phase = new("set-cover");
        long leastUncovered = cover.Uncovered;
        for (long moves = 0; leastUncovered > 0 && moves + renderCost * study.ViewsSpent < mostMoves; moves += MovesPerStep)
        {
            Step();
            if (cover.Uncovered < leastUncovered)
            {
                leastUncovered = cover.Uncovered;
                study.Fuse([.. samples]);
            }
        }
        return StopReason.Finished;
    }

    /// <summary>
    /// Shifts a camera near a gap, or now and then sends any camera there, if that leaves no more weight uncovered.
    /// </summary>
    private void Step()
    {
        Voxel gap = cover.SampleGap(random);
        bool relocate = random.NextDouble() < RelocationShare;
        int camera = relocate ? random.Next(samples.Length) : CameraNear(gap);
        List<(int Brick, ulong Bits)> hole = cover.UncoveredWithout(camera);
        var space = (CameraSpace)samples[camera].Space;
        var moves = new BlockPoint[MovesPerStep];
        for (int i = 0; i < moves.Length; i++)
            moves[i] = new(space, relocate ? Relocated(space, gap, hole) : Shifted(space, samples[camera].Values));

        Sample[] tried = study.Observe(moves);
        int chosen = study.Choose(tried, BestMove);
        if (chosen < 0)
        {
            cover.Penalize();
            return;
        }
        samples[camera] = tried[chosen];
        cover.Replace(camera, VoxelsOf(tried[chosen]));

        int BestMove(IView[] views)
        {
            long least = cover.WeightLeft(hole, VoxelsOf(samples[camera]));
            IBody[] others = study.Penalty.Bodies(samples.Where((_, other) => other != camera));
            int best = -1;
            for (int move = 0; move < views.Length; move++)
            {
                if (moves[move].Equals(samples[camera].Point))
                    continue;
                long left = cover.WeightLeft(hole, (VoxelSet)views[move], least);
                if (left <= least && study.Penalty.ConflictsAdded(tried[move], others) == 0)
                {
                    least = left;
                    best = move;
                }
            }
            return best;
        }
    }

    private VoxelSet VoxelsOf(Sample sample) => (VoxelSet)study.Open(sample);

    /// <summary>A camera that sees some voxel close to a gap.</summary>
    private int CameraNear(Voxel gap)
    {
        for (int radius = 2; radius < 64; radius += 1 + radius / 4)
        {
            var beside = new Voxel(gap.X + Offset(), gap.Y + Offset(), Math.Clamp(gap.Z + Offset(), 0, grid.CountZ - 1));
            for (int i = 0, first = random.Next(samples.Length); i < samples.Length && grid.Contains(beside); i++)
            {
                if (cover.Covers((first + i) % samples.Length, beside))
                    return (first + i) % samples.Length;
            }

            int Offset() => random.Next(-radius, radius + 1);
        }
        return random.Next(samples.Length);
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
}
