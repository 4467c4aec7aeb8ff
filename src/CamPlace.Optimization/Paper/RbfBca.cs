using CamPlace.Optimization.Studies;

namespace CamPlace.Optimization.Paper;

/// <summary>
/// Algorithm 3 of Hänel and Schönlieb (2021), "Efficient Global Optimization of Non-differentiable, Symmetric Objectives".
/// </summary>
internal sealed class RbfBca(Study study, bool parallel, bool symmetric)
{
    private readonly SurrogateSearch search = new(study, symmetric);
    private readonly int[] blocks = study.Domain.FreeBlocks;

    public StopReason Solve()
    {
        search.UpdateSimplex();

        // The paper prints this condition the wrong way round.
        while (search.LargestGap() > study.Options.Delta0)
        {
            foreach (double beta in study.Options.BetaCycle)
                AscendBlocks(search.Update(search.WholeDomain(beta)), beta);
        }
        return StopReason.Delta0;
    }

    /// <summary>
    /// Lines 6 to 13. Exclusion areas may forbid a stationary point, so it stops when a sweep improves nothing.
    /// </summary>
    private void AscendBlocks(Constellation current, double beta)
    {
        while ((parallel ? SweepTogether(current, beta) : SweepInTurn(current, beta)) is var next && next.Score > current.Score)
            current = next;
    }

    /// <summary>Equations 9 to 12: each block starts from what the blocks before it found.</summary>
    private Constellation SweepInTurn(Constellation current, double beta)
    {
        foreach (int block in blocks)
        {
            Constellation moved = search.Update(search.Block(current, block, beta));
            if (moved.Score > current.Score)
                current = moved;
        }
        return current;
    }

    /// <summary>Section III-B: all blocks start from one point, and line 12 joins those that improved on it.</summary>
    private Constellation SweepTogether(Constellation current, double beta)
    {
        Constellation[] moved = search.Update(blocks.Select(block => search.Block(current, block, beta)));
        Sample[] joined = [.. current.Samples];
        foreach ((int block, Constellation one) in blocks.Zip(moved).Where(pair => pair.Second.Score > current.Score))
            joined[block] = one.Samples[block];
        if (moved.Count(one => one.Score > current.Score) > 1)
            moved = [.. moved, search.Update(Domain.Vector(joined))];
        return moved.MaxBy(one => one.Score)!;
    }
}
