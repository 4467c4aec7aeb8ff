using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Optimization.Journals;

namespace CamPlace.Core.Pricing;

/// <summary>Cameras for a solver to start from, and their mix.</summary>
/// <param name="SeemsEnough">Whether they reach the required score as far as the pool can tell.</param>
internal sealed record Start(Mix Mix, IReadOnlyList<Camera> Cameras, bool SeemsEnough = false);

/// <summary>
/// Chooses the mixes that are worth a solver's time, by searching a pool. Each call is one answer in the journal, which also
/// holds the pool's candidates, so a resumed run repeats none of these searches.
/// </summary>
/// <param name="config">Its limit on views or evaluations also limits each search of the pool.</param>
internal sealed class MixProposer(ViewPool pool, PriceList prices, SolverConfig config, Journal? journal)
{
    private const int MostProposals = 2;
    private const int LeastExchanges = 150;
    private const int ExchangesPerCamera = 10;

    /// <summary>About how many views an exchange renders.</summary>
    private const int ViewsPerExchange = 25;

    /// <summary>The bytes of views that an exchange may read, on average.</summary>
    private const double WorkPerExchange = 8e6;

    /// <summary>A solver seldom makes up more than this of the difference between two mixes' scores in the pool.</summary>
    private const double MostLag = 0.03;

    // A smaller gain in the pool is a tie. On a draft, so much comes of fitting the cameras to its voxels.
    private const double LeastProgress = 1e-5;
    private const double LeastProgressInDraft = 0.004;

    /// <summary>Marks this class's questions in a journal.</summary>
    private const uint Question = 0x4D49_5800;

    private int calls;

    /// <summary>The views that the pool has rendered, as an uninterrupted run counts them.</summary>
    public int Views { get; private set; }

    public bool AreViewsDrafts => pool.IsDraft;

    /// <summary>A trial's cameras, with more added greedily toward a score.</summary>
    /// <remarks>A cover from nothing is wasteful, so exchanges follow it before a solver spends time on it.</remarks>
    public Start Cover(MixTrial from, double required, double mostCost, Func<bool> isOutOfTime) =>
        Answer(random =>
        {
            Candidate[] start = pool.Adopt(from.Cameras);
            var search = new ExchangeSearch(pool, prices, mostCost, Target(start, from.Score, required), random, isOutOfTime);
            Proposal covered = search.Cover(start);
            if (start.Length == 0 && search.Reaching is not null)
                MakeExchanges(search, covered.Cameras);
            return [search.Reaching ?? covered];
        })[0];

    /// <summary>
    /// The cheapest constellation within a cost that seems to reach a score, alone. If none does, the best ones of some mixes.
    /// </summary>
    /// <param name="spare">What it must score in the pool beyond that, since a search fits itself to a draft or a sample.</param>
    /// <param name="failed">A part of these mixes is proposed only if it scores more than the cameras to start from.</param>
    public Start[] Exchange(
        MixTrial from,
        double required,
        double spare,
        double mostCost,
        IReadOnlyList<Mix> failed,
        Func<bool> isOutOfTime
    ) =>
        Answer(random =>
        {
            Candidate[] start = pool.Adopt(from.Cameras);
            double target = Target(start, from.Score, required) + spare;
            var search = new ExchangeSearch(pool, prices, mostCost, target, random, isOutOfTime);
            MakeExchanges(search, start);
            double toBeat = pool.Score(start) + (pool.IsDraft ? LeastProgressInDraft : LeastProgress);
            return search.Reaching is { } reaching ? [reaching] : Leading([.. search.Ranking], failed, toBeat);
        });

    private void MakeExchanges(ExchangeSearch search, IReadOnlyList<Candidate> start)
    {
        int exchanges = LeastExchanges + ExchangesPerCamera * start.Count;
        int draws = Math.Min(exchanges, (config.MaxViews ?? config.MaxEvaluations ?? int.MaxValue) / ViewsPerExchange);
        search.Exchange(start, exchanges, draws, WorkPerExchange * Math.Max(draws, 1));
    }

    /// <summary>The first few of a ranking that are near its top, without any whose mix is a part of a higher one's.</summary>
    /// <param name="toBeat">The value above which a part of a failed mix is worth another run.</param>
    private static Proposal[] Leading(Proposal[] ranking, IReadOnlyList<Mix> failed, double toBeat)
    {
        List<Proposal> leading = [];
        foreach (Proposal each in ranking.TakeWhile(each => each.Value > ranking[0].Value - MostLag))
        {
            bool hasFailed = each.Value <= toBeat && failed.Any(each.Mix.IsPartOf);
            if (leading.Count < MostProposals && !hasFailed && !leading.Exists(higher => each.Mix.IsPartOf(higher.Mix)))
                leading.Add(each);
        }
        return [.. leading];
    }

    /// <summary>A required score in the pool's terms, by the ratio of the two for known cameras, once those are enough.</summary>
    private double Target(Candidate[] known, double score, double required) =>
        score > required / 2 && pool.Score(known) is > 0 and var inPool ? Math.Min(1, required * (inPool / score)) : required;

    private Start[] Answer(Func<Random, Proposal[]> search)
    {
        int call = calls++;
        double[] Compute() => Encode(search(new Random(unchecked(config.Seed * 7919 + call))));
        return Decode(journal is null ? Compute() : journal.Answer(Question + (uint)call, Compute));
    }

    /// <summary>The count of new views, the candidates, and each proposal's places among them. Lists are counted.</summary>
    private double[] Encode(Proposal[] proposals)
    {
        List<Candidate> all = [.. pool.Candidates.Union(proposals.SelectMany(proposal => proposal.Cameras))];
        return
        [
            pool.Added,
            all.Count,
            .. all.SelectMany(candidate => (double[])[candidate.Group, candidate.Values.Length, .. candidate.Values]),
            proposals.Length,
            .. proposals.SelectMany(Numbers),
        ];

        double[] Numbers(Proposal proposal) =>
            [proposal.Cameras.Count, .. proposal.Cameras.Select(camera => all.IndexOf(camera)), proposal.ReachesTarget ? 1 : 0];
    }

    private Start[] Decode(double[] answer)
    {
        var numbers = new Queue<double>(answer);
        Views += Whole();
        Candidate[] all = pool.Restore(List(() => (Whole(), List(numbers.Dequeue))));
        return List(() =>
        {
            Candidate[] rig = List(() => all[Whole()]);
            Mix mix = prices.MixOf(rig.Select(camera => camera.Group));
            return new Start(mix, [.. rig.Select(camera => camera.Camera)], SeemsEnough: Whole() == 1);
        });

        int Whole() => (int)numbers.Dequeue();

        T[] List<T>(Func<T> item) => [.. Enumerable.Range(0, Whole()).Select(_ => item())];
    }
}
