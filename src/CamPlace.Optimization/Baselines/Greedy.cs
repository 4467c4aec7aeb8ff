using CamPlace.Optimization.Studies;

namespace CamPlace.Optimization.Baselines;

/// <summary>The usual practice: sample candidates, choose among them greedily, and swap one at a time while that helps.</summary>
internal static class Greedy
{
    private const int Starts = 4;
    private const int Batch = 48;
    private const int MostRounds = 20;

    public static StopReason Solve(Study study)
    {
        // A second round follows if time is left, or if the candidates did not all fit in memory.
        do
        {
            study.Phase = new("sample");
            ILookup<IBlockSpace, Sample> candidates = Candidates(study).Distinct().ToLookup(sample => sample.Space);
            study.Phase = new("greedy");
            for (int start = 0; start < Starts; start++)
            {
                // Later starts fix a first block at random.
                var chosen = new Sample?[study.Domain.Blocks.Count];
                int first = start == 0 ? 0 : study.Random.Next(chosen.Length);
                Sample[] firsts = [.. candidates[study.Domain.Blocks[first]]];
                chosen[first] = start == 0 ? null : firsts[study.Random.Next(firsts.Length)];
                Choose(study, chosen, candidates);
            }
        } while (study.Affordable > 0);
        return StopReason.Finished;
    }

    private static List<Sample> Candidates(Study study)
    {
        List<Sample> candidates = [.. study.Best.Samples, .. study.Start.Samples];
        double samplingEnd = (1 + study.TimeSpent) / 2;
        long bytes = 0;
        int nextChoice = 4 * study.Domain.Blocks.Count;
        while (study.Affordable > 0 && study.TimeSpent < samplingEnd && bytes < study.Options.CacheBytes)
        {
            int count = Math.Min(study.Affordable, 1 + Batch / study.Domain.Blocks.Count);
            Constellation[] drawn = study.Evaluate([.. Enumerable.Range(0, count).Select(_ => study.Domain.Prior(study.Random))]);
            candidates.AddRange(drawn.SelectMany(constellation => constellation.Samples));
            bytes += drawn.SelectMany(constellation => constellation.Samples).Sum(sample => sample.Bytes);

            // So that a run which is stopped early has more than its best draw. Under a time limit, that would cost views.
            if (candidates.Count >= nextChoice && study.Options.Budget.Seconds is null)
            {
                Choose(study, new Sample?[study.Domain.Blocks.Count], candidates.Distinct().ToLookup(sample => sample.Space));
                nextChoice = 3 * candidates.Count;
            }
        }
        return candidates;
    }

    /// <summary>Goes round the blocks, giving each its best candidate, until a whole round changes nothing.</summary>
    private static void Choose(Study study, Sample?[] chosen, ILookup<IBlockSpace, Sample> candidates)
    {
        int block = Math.Max(0, Array.IndexOf(chosen, null));
        int unchanged = 0;
        for (int left = MostRounds * chosen.Length; unchanged < chosen.Length && left > 0; left--)
        {
            PartialFusion fusion = study.FuseOthers(chosen, block);
            Sample[] tried = [.. chosen[block..(block + 1)].OfType<Sample>(), .. candidates[study.Domain.Blocks[block]]];
            double[] scores = study.Scores(fusion, tried);
            double top = scores.Max() - Constellation.Roundoff;
            Sample best = tried[Array.FindIndex(scores, score => score >= top)];
            unchanged = best == chosen[block] ? unchanged + 1 : 1;
            chosen[block] = best;
            block = (block + 1) % chosen.Length;
        }
    }
}
