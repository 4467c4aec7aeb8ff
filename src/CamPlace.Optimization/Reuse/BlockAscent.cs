using System.Runtime.InteropServices;
using CamPlace.Optimization.Studies;

namespace CamPlace.Optimization.Reuse;

/// <summary>
/// The paper's parallel block ascent. Each block has its own surrogate, fitted to the scores of the nearest cached views
/// in its partial fusion. Those are exact samples of its subspace, and need no rendering.
/// </summary>
internal sealed class BlockAscent(Study study, Archive archive, SolverFeatures features)
{
    private const int Neighbours = 16;

    /// <summary>At a β above this, every third view comes from anywhere in the space, which makes the search global.</summary>
    private const double GlobalBeta = 0.9;

    /// <summary>Moves are accepted together if their joint gain is at least this share of their separate gains.</summary>
    private const double LeastJointGainShare = 0.8;

    private int betasUsed;
    private int proposed;

    /// <summary>The views proposed for each block so far, on average.</summary>
    public int ViewsPerBlock => proposed / study.Domain.Blocks.Count;

    /// <summary>How many more proposals were cached already than were new.</summary>
    public int ExcessRepeats { get; private set; }

    /// <summary>Renders some views for every block of the ascent, all in one batch, and takes the moves that help.</summary>
    public void Sweep(AscentState state, int viewsPerBlock)
    {
        Constellation current = state.Current;
        int[] blocks = Array.FindAll(state.Blocks, block => study.Domain.Blocks[block].Variables.Count > 0);
        PartialFusion[] fusions = Array.ConvertAll(blocks, block => study.FuseOthers(current.Samples, block));
        Scored[][] known = ScoreNeighbours(current, fusions);
        Proposal[] proposals = Propose(state, fusions, known, viewsPerBlock);
        proposed += proposals.Length;
        ExcessRepeats += proposals.Sum(proposal => study.IsCached(proposal.Point) ? 1 : -1);
        Scored[] tried = study.Try(proposals);
        archive.Add(tried.Select(trial => trial.Sample));

        List<Move> moves = [];
        foreach ((int i, Scored[] fresh) in tried.Chunk(viewsPerBlock).Index())
        {
            Scored best = known[i].Concat(fresh).MaxBy(trial => trial.Score);
            state.Adapt(blocks[i], viewsPerBlock, improved: known[i].All(trial => trial.Score < best.Score));
            if (best.Score > current.Score + Constellation.Roundoff)
                moves.Add(new(blocks[i], best.Sample, best.Score - current.Score));
        }
        state.EndSweep(Join(current, [.. moves.OrderByDescending(move => move.Gain)]), archive);
    }

    /// <summary>For each partial fusion, the scores of the current sample and of those nearest to it.</summary>
    private Scored[][] ScoreNeighbours(Constellation current, PartialFusion[] fusions)
    {
        var near = new Sample[fusions.Length][];
        study.ParallelFor(near.Length, i =>
        {
            Sample own = current.Samples[fusions[i].Block];
            near[i] = Array.FindAll(archive[own.Space].Nearest(own.Values, Neighbours), sample => sample != own);
        });
        List<Candidate> candidates = [];
        for (int i = 0; i < near.Length; i++)
        {
            foreach (Sample sample in near[i])
                candidates.Add(new(fusions[i], sample));
        }
        double[] scores = study.Scores(CollectionsMarshal.AsSpan(candidates));

        var known = new Scored[near.Length][];
        int next = 0;
        for (int i = 0; i < near.Length; i++)
        {
            known[i] = new Scored[1 + near[i].Length];
            known[i][0] = new(current.Samples[fusions[i].Block], current.Score);
            for (int j = 0; j < near[i].Length; j++)
                known[i][1 + j] = new(near[i][j], scores[next++]);
        }
        return known;
    }

    private Proposal[] Propose(AscentState state, PartialFusion[] fusions, Scored[][] known, int viewsPerBlock)
    {
        IReadOnlyList<double> cycle = study.Options.BetaCycle;
        double[] betas = [.. Enumerable.Range(0, viewsPerBlock).Select(_ => cycle[betasUsed++ % cycle.Count])];
        int[] seeds = Array.ConvertAll(fusions, _ => study.Random.Next());
        var proposals = new Proposal[fusions.Length * viewsPerBlock];
        study.ParallelFor(fusions.Length, i =>
        {
            NearestSampleIndex index = archive[known[i][0].Sample.Space];
            var search = new BlockSearch(study, fusions[i], index, known[i], features, new(seeds[i]));
            for (int view = 0; view < viewsPerBlock; view++)
            {
                BlockPoint point = search.Next(state.Step(fusions[i].Block), betas[view]);
                proposals[i * viewsPerBlock + view] = new(fusions[i], point, study.Phase with { Beta = betas[view] });
            }
        });
        return Array.ConvertAll(proposals, proposal =>
            proposal.Phase.Beta > GlobalBeta && study.Random.Next(3) == 0 ? ProposeGlobally(proposal) : proposal
        );
    }

    private Proposal ProposeGlobally(Proposal local)
    {
        (IBlockSpace space, double[] values) = local.Point;
        double[]? suggested = features.HasFlag(SolverFeatures.Gaps)
            ? local.Fusion.FusedOthers.Suggest(space, study.Random.Next(3) == 0 ? values : null, study.Random.Next())
            : null;
        var point = new BlockPoint(space, suggested ?? space.SamplePrior(study.Random));
        return new(local.Fusion, point, local.Phase with { Name = "global" });
    }

    /// <summary>
    /// Line 12 of Algorithm 3. Two blocks may have moved to cover the same gap, so conflicting moves are retried in halves.
    /// </summary>
    private Constellation Join(Constellation current, Move[] moves)
    {
        if (moves.Length == 0)
            return current;
        Sample[] samples = [.. current.Samples];
        foreach (Move move in moves)
            samples[move.Block] = move.Sample;
        Constellation joined = study.Fuse(samples);
        if (moves.Length == 1)
            return joined.Score > current.Score ? joined : current;
        return joined.Score - current.Score >= LeastJointGainShare * moves.Sum(move => move.Gain)
            ? joined
            : Join(Join(current, moves[..(moves.Length / 2)]), moves[(moves.Length / 2)..]);
    }

    private readonly record struct Move(int Block, Sample Sample, double Gain);
}
