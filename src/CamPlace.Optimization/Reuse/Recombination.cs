using CamPlace.Optimization.Studies;

namespace CamPlace.Optimization.Reuse;

/// <summary>Makes constellations out of cached views. It renders only to resolve conflicts.</summary>
/// <param name="mostRounds">The most passes over the blocks in a kick or a swap.</param>
internal sealed class Recombination(Study study, Archive archive, int mostRounds)
{
    // How many samples from outside the elite are tried in each partial fusion.
    private const int OthersToAssemble = 500;
    private const int OthersToRefill = 50;
    private const int OthersToSwap = 20;

    private const int Promoted = 3;

    /// <summary>The distance in scales within which two views are similar.</summary>
    private const double SimilarRadius = 0.3;

    /// <summary>The radius of the exclusion area around a view that a kick removes, in scales.</summary>
    private const double KickRadius = 0.5;

    private int Blocks => study.Domain.Blocks.Count;

    private int[] AllBlocks => [.. Enumerable.Range(0, Blocks)];

    /// <summary>The better of two results: a greedy choice from scratch, and swaps from the best so far.</summary>
    public Constellation Assemble()
    {
        Constellation swapped = Choose([.. study.Best.Samples], AllBlocks, OthersToAssemble, rounds: 3);
        Constellation greedy = Choose(new Sample?[Blocks], AllBlocks, OthersToAssemble, rounds: 3, allowsConflicts: true);
        greedy = Separate(greedy);
        return greedy.Score > swapped.Score ? greedy : swapped;
    }

    /// <summary>Lets views from other constellations replace those of this one, where they do better.</summary>
    public Constellation Swap(Constellation constellation, int[] blocks) =>
        Choose([.. constellation.Samples], blocks, OthersToSwap, mostRounds);

    /// <summary>Fills the empty blocks greedily, and lets the others of <paramref name="blocks"/> adapt to them.</summary>
    /// <param name="excluded">Views whose exclusion areas no choice may enter.</param>
    public Constellation Refill(Sample?[] samples, int[] blocks, bool allowsConflicts, IReadOnlyList<Sample> excluded) =>
        Choose([.. samples], blocks, OthersToRefill, mostRounds, allowsConflicts, excluded);

    public bool IsExcluded(Sample sample, IReadOnlyList<Sample> excluded) => IsNear(sample, excluded, KickRadius);

    public bool AreSimilar(Constellation a, Constellation b) =>
        a.Samples.All(sample => IsNear(sample, b.Samples, SimilarRadius));

    /// <summary>
    /// The best views crowd into the same few spots, such as corners, and the best constellation often has two of them side
    /// by side. It is found by choosing views regardless of conflicts, and then moving them apart.
    /// </summary>
    public Constellation Separate(Constellation chosen)
    {
        Constellation separated = study.Separate(chosen);
        archive.Add(separated.Samples.Except(chosen.Samples));
        return separated;
    }

    /// <summary>Goes round some blocks, the unfilled ones first, and gives each the best of a shortlist.</summary>
    private Constellation Choose(
        Sample?[] samples,
        int[] blocks,
        int others,
        int rounds,
        bool allowsConflicts = false,
        IReadOnlyList<Sample>? excluded = null
    )
    {
        int[] order = [.. blocks.OrderBy(block => samples[block] is not null)];
        double score = 0;
        int settled = 0;
        for (int visit = 0; settled < order.Length && visit < rounds * order.Length; visit++)
        {
            int block = order[visit % order.Length];
            List<Sample> candidates = archive.Shortlist(study.Domain.Blocks[block], others);
            if (excluded is not null)
                candidates.RemoveAll(sample => IsExcluded(sample, excluded));
            if ((samples[block] ?? (candidates.Count == 0 ? study.Best.Samples[block] : null)) is { } present)
                candidates.Insert(0, present);
            PartialFusion fusion = study.FuseOthers(samples, block) with { AllowsConflicts = allowsConflicts };
            double[] scores = study.Scores(fusion, candidates);

            List<int> top = TopIndices(scores);
            for (int rank = top.Count - 1; rank >= 0; rank--)
                archive.Promote(candidates[top[rank]]);
            settled = candidates[top[0]] == samples[block] ? settled + 1 : 1;
            samples[block] = candidates[top[0]];
            score = scores[top[0]];
        }
        return new(samples!, score);
    }

    /// <summary>The indices of the highest scores, the best first. On a tie, the earlier comes first.</summary>
    private static List<int> TopIndices(double[] scores)
    {
        List<int> top = new(Promoted + 1);
        for (int i = 0; i < scores.Length; i++)
        {
            int rank = top.Count;
            while (rank > 0 && scores[i] > scores[top[rank - 1]])
                rank--;
            if (rank < Promoted)
                top.Insert(rank, i);
            if (top.Count > Promoted)
                top.RemoveAt(Promoted);
        }
        return top;
    }

    private bool IsNear(Sample sample, IReadOnlyList<Sample> others, double radius)
    {
        NearestSampleIndex index = archive[sample.Space];
        for (int i = 0; i < others.Count; i++)
        {
            if (others[i].Space == sample.Space && index.Distance(others[i].Values, sample.Values) < radius)
                return true;
        }
        return false;
    }
}
