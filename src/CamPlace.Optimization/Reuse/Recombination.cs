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
    private const int MostKicked = 4;
    private const int KickAttempts = 3;

    // Distances in scales: how far a replacement keeps from the removed view, and within which two views are similar.
    private const double KickRadius = 0.5;
    private const double SimilarRadius = 0.3;

    /// <summary>Some kicks avoid conflicts from the start, for spaces in which a block cannot move aside by a little.</summary>
    private const int KicksPerStrictOne = 4;

    private int kicks;

    private int Blocks => study.Domain.Blocks.Count;

    /// <summary>The better of two results: a greedy choice from scratch, and swaps from the best so far.</summary>
    public Constellation Assemble()
    {
        Constellation swapped = Choose([.. study.Best.Samples], OthersToAssemble, rounds: 3);
        Constellation greedy = Separate(Choose(new Sample?[Blocks], OthersToAssemble, rounds: 3, allowsConflicts: true));
        return greedy.Score > swapped.Score ? greedy : swapped;
    }

    /// <summary>Lets views from other constellations replace those of this one, where they do better.</summary>
    public Constellation Swap(Constellation constellation) => Choose([.. constellation.Samples], OthersToSwap, mostRounds);

    /// <summary>
    /// Empties a few blocks and refills them greedily. An exclusion area around one removed view keeps them from all returning.
    /// If the result is similar to one of <paramref name="visited"/>, it adds another exclusion area and tries again.
    /// </summary>
    public Constellation Kick(Constellation parent, IEnumerable<Constellation> visited)
    {
        int[] order = [.. Enumerable.Range(0, Blocks)];
        study.Random.Shuffle(order);
        int[] emptied = [.. order.Take(1 + study.Random.Next(MostKicked))];
        Sample?[] rest = [.. parent.Samples.Select((sample, block) => emptied.Contains(block) ? null : sample)];
        List<Sample> excluded = [parent.Samples[emptied[0]]];
        bool allowsConflicts = kicks++ % KicksPerStrictOne != 0;
        Constellation kicked = Choose([.. rest], OthersToRefill, mostRounds, allowsConflicts, excluded);
        while (excluded.Count < KickAttempts && visited.Any(other => AreSimilar(kicked, other)))
        {
            excluded.Add(kicked.Samples[emptied[study.Random.Next(emptied.Length)]]);
            kicked = Choose([.. rest], OthersToRefill, mostRounds, allowsConflicts, excluded);
        }
        return Separate(kicked);
    }

    public bool AreSimilar(Constellation a, Constellation b) =>
        a.Samples.All(sample => IsNear(sample, b.Samples, SimilarRadius));

    /// <summary>
    /// The best views crowd into the same few spots, such as corners, and the best constellation often has two of them side
    /// by side. It is found by choosing views regardless of conflicts, and then moving them apart.
    /// </summary>
    private Constellation Separate(Constellation chosen)
    {
        Constellation separated = study.Separate(chosen);
        archive.Add(separated.Samples.Except(chosen.Samples));
        return separated;
    }

    /// <summary>Goes round the blocks, the unfilled ones first, and gives each the best of a shortlist.</summary>
    private Constellation Choose(
        Sample?[] samples,
        int others,
        int rounds,
        bool allowsConflicts = false,
        List<Sample>? excluded = null
    )
    {
        int[] order = [.. Enumerable.Range(0, Blocks).OrderBy(block => samples[block] is not null)];
        double score = 0;
        int settled = 0;
        for (int visit = 0; settled < Blocks && visit < rounds * Blocks; visit++)
        {
            int block = order[visit % Blocks];
            List<Sample> candidates = archive.Shortlist(study.Domain.Blocks[block], others);
            if (excluded is not null)
                candidates.RemoveAll(sample => IsNear(sample, excluded, KickRadius));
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
