using CamPlace.Optimization.Studies;

namespace CamPlace.Optimization.Reuse;

/// <summary>Makes constellations out of cached views. It renders nothing.</summary>
/// <param name="laterRounds">How often a kick or a swap goes round the blocks, at most.</param>
internal sealed class Recombination(Study study, Archive archive, int laterRounds)
{
    // How many samples from outside the elite each opening is offered.
    private const int OthersToAssemble = 500,
        OthersToRefill = 50,
        OthersToSwap = 20;

    private const int Promoted = 3;
    private const int MostKicked = 4;
    private const int KickAttempts = 3;

    // Distances in scales: how far a replacement keeps from what was torn out, and within which two views count as alike.
    private const double KickRadius = 0.5,
        AlikeRadius = 0.3;

    private int Blocks => study.Domain.Blocks.Count;

    /// <summary>The best of a greedy choice from nothing and of swaps from the best so far.</summary>
    public Constellation Assemble()
    {
        Constellation swapped = Choose([.. study.Best.Samples], OthersToAssemble, rounds: 3);
        Constellation greedy = Choose(new Sample?[Blocks], OthersToAssemble, rounds: 3);
        return greedy.Score > swapped.Score ? greedy : swapped;
    }

    /// <summary>Lets views from other constellations replace those of this one, where they do better.</summary>
    public Constellation Swap(Constellation constellation) => Choose([.. constellation.Samples], OthersToSwap, laterRounds);

    /// <summary>
    /// Tears out a few blocks and fills them greedily, with an exclusion area around one so that they cannot all come back.
    /// An outcome like one of the <paramref name="visited"/> earns a further area and another attempt.
    /// </summary>
    public Constellation Kick(Constellation parent, IEnumerable<Constellation> visited)
    {
        int[] order = [.. Enumerable.Range(0, Blocks)];
        study.Random.Shuffle(order);
        int[] torn = [.. order.Take(1 + study.Random.Next(MostKicked))];
        Sample?[] rest = [.. parent.Samples.Select((sample, block) => torn.Contains(block) ? null : sample)];
        List<Sample> excluded = [parent.Samples[torn[0]]];
        while (true)
        {
            Constellation kicked = Choose([.. rest], OthersToRefill, laterRounds, excluded);
            if (excluded.Count == KickAttempts || !visited.Any(other => AreAlike(kicked, other)))
                return kicked;
            excluded.Add(kicked.Samples[torn[study.Random.Next(torn.Length)]]);
        }
    }

    public bool AreAlike(Constellation a, Constellation b) => a.Samples.All(sample => IsNear(sample, b.Samples, AlikeRadius));

    /// <summary>Goes round the blocks, the unfilled ones first, and gives each the best of a shortlist.</summary>
    private Constellation Choose(Sample?[] samples, int others, int rounds, List<Sample>? excluded = null)
    {
        int[] order = [.. Enumerable.Range(0, Blocks).OrderBy(block => samples[block] is not null)];
        double score = 0;
        for (int visit = 0, settled = 0; settled < Blocks && visit < rounds * Blocks; visit++)
        {
            int block = order[visit % Blocks];
            List<Sample> candidates = archive.Shortlist(study.Domain.Blocks[block], others);
            if (excluded is not null)
                candidates.RemoveAll(sample => IsNear(sample, excluded, KickRadius));
            if ((samples[block] ?? (candidates.Count == 0 ? study.Best.Samples[block] : null)) is { } present)
                candidates.Insert(0, present);
            double[] scores = study.Scores(study.Open(samples, block), candidates);

            List<int> leaders = Leaders(scores);
            for (int rank = leaders.Count - 1; rank >= 0; rank--)
                archive.Promote(candidates[leaders[rank]]);
            settled = candidates[leaders[0]] == samples[block] ? settled + 1 : 1;
            (samples[block], score) = (candidates[leaders[0]], scores[leaders[0]]);
        }
        return new(samples!, score);
    }

    /// <summary>The places of the highest scores, the best first. Of equal ones, the earlier leads.</summary>
    private static List<int> Leaders(double[] scores)
    {
        List<int> leaders = new(Promoted + 1);
        for (int i = 0; i < scores.Length; i++)
        {
            int rank = leaders.Count;
            while (rank > 0 && scores[i] > scores[leaders[rank - 1]])
                rank--;
            if (rank < Promoted)
                leaders.Insert(rank, i);
            if (leaders.Count > Promoted)
                leaders.RemoveAt(Promoted);
        }
        return leaders;
    }

    private bool IsNear(Sample sample, IReadOnlyList<Sample> others, double radius)
    {
        Atlas atlas = archive[sample.Space];
        for (int i = 0; i < others.Count; i++)
        {
            if (others[i].Space == sample.Space && atlas.Distance(others[i].Values, sample.Values) < radius)
                return true;
        }
        return false;
    }
}
