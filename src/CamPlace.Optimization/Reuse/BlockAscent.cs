using System.Runtime.InteropServices;
using CamPlace.Optimization.Studies;

namespace CamPlace.Optimization.Reuse;

/// <summary>
/// The paper's parallel block ascent. Each block has a surrogate of its own, through the scores that the nearest cached
/// views have in its opening: exact samples of its subspace that cost no render.
/// </summary>
internal sealed class BlockAscent(Study study, Archive archive, Parts parts)
{
    private const int Neighbours = 16;

    /// <summary>At a β above this, every third view comes from anywhere in the space, which makes the search global.</summary>
    private const double GlobalBeta = 0.9;

    /// <summary>Moves that together keep this share of their separate gains do not get in each other's way.</summary>
    private const double Harmony = 0.8;

    private readonly int[] blocks = study.Domain.FreeBlocks;

    /// <summary>The views proposed for each block so far.</summary>
    public int ViewsPerBlock { get; private set; }

    /// <summary>How many more proposals were cached already than were new.</summary>
    public int Repeats { get; private set; }

    /// <summary>Renders some views for every block, all in one batch, and takes the moves that help.</summary>
    public void Sweep(Climb climb, int viewsPerBlock)
    {
        Constellation at = climb.At;
        Opening[] openings = Array.ConvertAll(blocks, block => study.Open(at.Samples, block));
        Scored[][] known = ScoreNeighbours(at, openings);
        Proposal[] proposals = Propose(climb, openings, known, viewsPerBlock);
        Repeats += proposals.Sum(proposal => study.Knows(proposal.Point) ? 1 : -1);
        Scored[] tried = study.Try(proposals);
        archive.Add(tried.Select(trial => trial.Sample));

        List<Move> moves = [];
        foreach ((int i, Scored[] fresh) in tried.Chunk(viewsPerBlock).Index())
        {
            Scored best = known[i].Concat(fresh).MaxBy(trial => trial.Score);
            climb.Adapt(blocks[i], viewsPerBlock, found: known[i].All(trial => trial.Score < best.Score));
            if (best.Score > at.Score + Constellation.Roundoff)
                moves.Add(new(blocks[i], best.Sample, best.Score - at.Score));
        }
        climb.EndSweep(Join(at, [.. moves.OrderByDescending(move => move.Gain)]), archive);
    }

    /// <summary>For each opening, the present sample and those nearest to it.</summary>
    private Scored[][] ScoreNeighbours(Constellation at, Opening[] openings)
    {
        var near = new Sample[openings.Length][];
        study.Spread(near.Length, i =>
        {
            Sample present = at.Samples[blocks[i]];
            near[i] = Array.FindAll(archive[present.Space].Nearest(present.Values, Neighbours), sample => sample != present);
        });
        List<Candidate> candidates = [];
        for (int i = 0; i < near.Length; i++)
        {
            foreach (Sample sample in near[i])
                candidates.Add(new(openings[i], sample));
        }
        double[] scores = study.Scores(CollectionsMarshal.AsSpan(candidates));

        var known = new Scored[near.Length][];
        for (int i = 0, next = 0; i < near.Length; i++)
        {
            known[i] = new Scored[1 + near[i].Length];
            known[i][0] = new(at.Samples[blocks[i]], at.Score);
            for (int j = 0; j < near[i].Length; j++)
                known[i][1 + j] = new(near[i][j], scores[next++]);
        }
        return known;
    }

    private Proposal[] Propose(Climb climb, Opening[] openings, Scored[][] known, int viewsPerBlock)
    {
        IReadOnlyList<double> cycle = study.Options.BetaCycle;
        double[] betas = [.. Enumerable.Range(0, viewsPerBlock).Select(_ => cycle[ViewsPerBlock++ % cycle.Count])];
        int[] seeds = Array.ConvertAll(openings, _ => study.Random.Next());
        var proposals = new Proposal[openings.Length * viewsPerBlock];
        study.Spread(openings.Length, i =>
        {
            var search = new BlockSearch(study, archive[known[i][0].Sample.Space], known[i], parts, new(seeds[i]));
            for (int view = 0; view < viewsPerBlock; view++)
            {
                BlockPoint point = search.Next(climb.Step(blocks[i]), betas[view]);
                proposals[i * viewsPerBlock + view] = new(openings[i], point, study.Phase with { Beta = betas[view] });
            }
        });
        return Array.ConvertAll(proposals, proposal =>
            proposal.Phase.Beta > GlobalBeta && study.Random.Next(3) == 0 ? Afar(proposal) : proposal
        );
    }

    private Proposal Afar(Proposal local)
    {
        (IBlockSpace space, double[] values) = local.Point;
        double[]? aimed = parts.HasFlag(Parts.Gaps)
            ? local.Opening.Vacancy.Suggest(space, study.Random.Next(3) == 0 ? values : null, study.Random.Next())
            : null;
        return new(local.Opening, new(space, aimed ?? space.SamplePrior(study.Random)), local.Phase with { Name = "global" });
    }

    /// <summary>
    /// Line 12 of Algorithm 3. Two blocks may have moved to fill the same gap, so moves that clash are tried in halves.
    /// </summary>
    private Constellation Join(Constellation at, Move[] moves)
    {
        if (moves.Length == 0)
            return at;
        Sample[] samples = [.. at.Samples];
        foreach (Move move in moves)
            samples[move.Block] = move.Sample;
        Constellation joined = study.Fuse(samples);
        if (moves.Length == 1)
            return joined.Score > at.Score ? joined : at;
        return joined.Score - at.Score >= Harmony * moves.Sum(move => move.Gain)
            ? joined
            : Join(Join(at, moves[..(moves.Length / 2)]), moves[(moves.Length / 2)..]);
    }

    private readonly record struct Move(int Block, Sample Sample, double Gain);
}
