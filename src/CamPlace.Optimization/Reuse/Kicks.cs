using System.Runtime.InteropServices;
using CamPlace.Optimization.Studies;

namespace CamPlace.Optimization.Reuse;

/// <summary>The perturbations of an <see cref="IteratedLocalSearch"/>. Each changes only a few related blocks.</summary>
internal sealed class Kicks(Study study, Archive archive, Recombination recombination, SolverFeatures features)
{
    private const int MostEmptied = 4;
    private const int RefillAttempts = 3;

    /// <summary>Some kicks avoid conflicts from the start, for spaces in which a block cannot move aside by a little.</summary>
    private const int KicksPerStrictOne = 4;

    /// <summary>The share of kicks that are forced, where most blocks are unrelated.</summary>
    private const double ForcedShare = 0.5;

    // A forced view is the best of some new ones and of some cached ones, whose number is drawn evenly in its logarithm.
    private const int NewViews = 8;
    private const int LeastCachedViews = 4;
    private const int MostCachedViews = 256;

    private const int MostDrawsForWeakest = 24;

    private readonly Interactions interactions = new(study);
    private int kicks;

    private int Blocks => study.Domain.Blocks.Count;

    private bool AllowsConflicts => kicks % KicksPerStrictOne != 1;

    /// <summary>Perturbs a constellation, and returns the ascent of the blocks that this has changed or affected.</summary>
    /// <param name="visited">Local optima that it should not lead back to.</param>
    public AscentState Kick(Constellation parent, IEnumerable<Constellation> visited)
    {
        kicks++;
        int first = study.Random.Next(Blocks);
        List<int> related = interactions.Affected(parent, Interactions.Without(parent.Samples, [first]));
        study.Random.Shuffle(CollectionsMarshal.AsSpan(related));
        int[] emptied = [first, .. related.Take(study.Random.Next(MostEmptied))];

        Constellation kicked;
        if (related.Count >= Blocks / 2 || study.Random.NextDouble() >= ForcedShare)
            kicked = Refill(parent, emptied, [first, .. related], visited);
        else if (study.Random.Next(2) == 0)
            kicked = Force(parent, emptied);
        else
            kicked = Force(parent, [interactions.Weakest(parent, Math.Min(Blocks / 2, MostDrawsForWeakest))]);
        kicked = recombination.Separate(kicked);

        IEnumerable<int> changed = Enumerable.Range(0, Blocks).Where(block => kicked.Samples[block] != parent.Samples[block]);
        IEnumerable<int> concerned = changed.Concat(interactions.Affected(parent, kicked.Samples)).DefaultIfEmpty(first);
        return new(kicked, parent) { Blocks = [.. concerned.Order()] };
    }

    /// <summary>
    /// Refills some blocks greedily. An exclusion area around one removed view keeps them from all returning. If the result is
    /// similar to a visited one, it adds another exclusion area and tries again.
    /// </summary>
    private Constellation Refill(Constellation parent, int[] emptied, int[] related, IEnumerable<Constellation> visited)
    {
        Sample?[] rest = Interactions.Without(parent.Samples, emptied);
        List<Sample> excluded = [parent.Samples[emptied[0]]];
        Constellation kicked = recombination.Refill(rest, related, AllowsConflicts, excluded);
        while (excluded.Count < RefillAttempts && visited.Any(other => recombination.AreSimilar(kicked, other)))
        {
            excluded.Add(kicked.Samples[emptied[study.Random.Next(emptied.Length)]]);
            kicked = recombination.Refill(rest, related, AllowsConflicts, excluded);
        }
        return kicked;
    }

    /// <summary>
    /// Gives the first of some emptied blocks a view that is good but need not be the best, and refills the rest around it.
    /// A greedy choice would miss two views that are best together though neither is alone.
    /// </summary>
    private Constellation Force(Constellation parent, int[] emptied)
    {
        List<Sample> drawn = Draw(parent, emptied[0]);
        drawn.RemoveAll(sample => recombination.IsExcluded(sample, parent.Samples));
        if (drawn.Count == 0)
            return parent;

        Sample?[] samples = Interactions.Without(parent.Samples, emptied);
        PartialFusion fusion = study.FuseOthers(samples, emptied[0]) with { AllowsConflicts = AllowsConflicts };
        (Sample forced, double score) = drawn.Zip(study.Scores(fusion, drawn)).MaxBy(pair => pair.Second);
        samples[emptied[0]] = forced;
        int[] others = [.. emptied[1..], .. interactions.Affected(parent, samples)];
        return others.Length == 0 ? new(samples!, score) : recombination.Refill(samples, others, AllowsConflicts, excluded: []);
    }

    /// <summary>New views that aim at what the other blocks miss, and random ones from the cache.</summary>
    private List<Sample> Draw(Constellation parent, int block)
    {
        IBlockSpace space = study.Domain.Blocks[block];
        PartialFusion fusion = study.FuseOthers(parent.Samples, block);
        var proposals = new Proposal[NewViews];
        for (int i = 0; i < proposals.Length; i++)
        {
            double[]? aimed = features.HasFlag(SolverFeatures.Gaps)
                ? fusion.FusedOthers.Suggest(space, near: null, study.Random.Next())
                : null;
            proposals[i] = new(fusion, new(space, aimed ?? space.SamplePrior(study.Random)), study.Phase);
        }
        List<Sample> drawn = [.. study.Try(proposals).Select(trial => trial.Sample)];
        archive.Add(drawn);

        IReadOnlyList<Sample> cached = archive[space].Samples;
        int count = (int)(LeastCachedViews * Math.Pow(MostCachedViews / LeastCachedViews, study.Random.NextDouble()));
        for (int i = 0; i < count && cached.Count > 0; i++)
            drawn.Add(cached[study.Random.Next(cached.Count)]);
        return drawn;
    }
}
