namespace CamPlace.Core.Pricing;

/// <summary>
/// Looks in a pool for constellations within a cost. A greedy cover takes the best gain for the price, and exchanges then
/// mend its choices: each forces one camera in, drops what cannot be afforded beside it, and spends what is left. So one dear
/// camera can replace several cheap ones, or the reverse. Whenever the target is reached, the cost must fall below that.
/// </summary>
/// <param name="target">A score in the pool's own terms.</param>
/// <param name="isOutOfTime">Ends the search early, with what it has.</param>
internal sealed class ExchangeSearch(
    ViewPool pool,
    PriceList prices,
    double mostCost,
    double target,
    Random random,
    Func<bool> isOutOfTime
)
{
    // How many poses are drawn for each model before a camera is chosen, and how many moves are then tried on that one.
    private const int DrawsInCover = 24;
    private const int DrawsInExchange = 3;
    private const int MovesOfNewCamera = 8;
    private const int MostRemoved = 3;

    /// <summary>The weight of the guide where it is only to break ties.</summary>
    private const double TieBreak = 1e-6;

    /// <summary>An exchange may lose this share of a camera's mean part in the score, to leave a local optimum.</summary>
    private const double AcceptedLoss = 0.03;

    /// <summary>Gains below this are rounding.</summary>
    private const double LeastGain = 1e-12;

    private readonly Dictionary<Mix, Proposal> bestOfMix = [];
    private double guideWeight = 1;
    private bool mayRender = true;

    /// <summary>The cheapest constellation that has reached the target; null if none has.</summary>
    public Proposal? Reaching { get; private set; }

    /// <summary>The best constellation of each mix that was met, from the highest score and then the lowest cost.</summary>
    public IEnumerable<Proposal> Ranking =>
        bestOfMix.Values.OrderByDescending(each => each.Value).ThenBy(each => prices.Cost(each.Mix));

    private double Bound => Reaching is null ? mostCost : Math.BitDecrement(prices.Cost(Reaching.Mix));

    /// <summary>Adds cameras greedily until the target is reached, or more are not allowed or add too little.</summary>
    public Proposal Cover(IEnumerable<Candidate> start)
    {
        // A budget is spent in full. Without one, enough are added for a solver to show whether more help.
        const int LeastCameras = 16;
        List<Candidate> rig = [.. start];
        int least = double.IsFinite(mostCost) ? int.MaxValue : Math.Max(LeastCameras, rig.Count + rig.Count / 4);
        while (Reaching is null && (rig.Count == 0 || !isOutOfTime()))
        {
            double before = pool.Value(rig, guideWeight);
            if (!TryAdd(rig, DrawsInCover, priceExponent: 1))
                break;
            if (rig.Count >= least && HasLevelledOff(rig, pool.Value(rig, guideWeight) - before))
                break;
            pool.Trim(rig);
        }
        return Judge(rig);
    }

    /// <summary>Makes exchanges from a constellation, which may cost too much.</summary>
    /// <param name="draws">The number of the first exchanges that may draw new poses.</param>
    /// <param name="work">In the units of <see cref="ViewPool.Work"/>.</param>
    public void Exchange(IEnumerable<Candidate> start, int exchanges, int draws, double work)
    {
        double end = pool.Work + work;
        List<Candidate> current = [.. start];
        double value = double.NegativeInfinity;
        for (int done = 0; done < exchanges && (done == 0 || (pool.Work < end && !isOutOfTime())); done++)
        {
            mayRender = done < draws;
            guideWeight = random.Next(2) == 0 ? 1 : TieBreak;
            bool isAllowed = done > 0 && prices.Allows(MixOf(current), Bound);
            List<Candidate> next = isAllowed ? Exchanged(current) : Refilled([.. current], kept: null);
            double nextValue = pool.Value(next, TieBreak);
            if (!isAllowed || nextValue >= value * (1 - AcceptedLoss * random.NextDouble() / Math.Max(1, current.Count)))
            {
                current = next;
                value = nextValue;
            }
            pool.Trim(current);
        }
    }

    /// <summary>Whether gains have dwindled, so that twice as many cameras with the last one's gain would fall short.</summary>
    private bool HasLevelledOff(List<Candidate> rig, double lastGain)
    {
        const double LeastShareOfMeanGain = 0.1;
        double score = pool.Score(rig);
        return lastGain < LeastShareOfMeanGain * score / rig.Count && score + 2 * rig.Count * lastGain < Math.Min(target, 1);
    }

    private List<Candidate> Exchanged(List<Candidate> current)
    {
        List<Candidate> rig = [.. current];
        for (int left = random.Next(MostRemoved + 1); left > 0 && rig.Count > 0; left--)
            rig.RemoveAt(random.Next(rig.Count));

        int group = random.Next(prices.Groups);
        if (!prices.Allows(prices.MixOf([group]), Bound))
            return Refilled(rig, kept: null);
        if (mayRender)
            pool.DrawForGaps(rig, [group], DrawsInExchange * prices.Groups, random);

        // Now and then the choice is among a few, as the best would be the same each time.
        const int FewChoices = 4;
        Candidate[] choices = [.. pool.Candidates.Where(candidate => candidate.Group == group).Except(current)];
        if (random.Next(4) == 0 && choices.Length > FewChoices)
            choices = random.GetItems(choices, FewChoices);
        Candidate? forced = Best(rig, choices, (_, value) => value, least: double.NegativeInfinity);
        if (forced is not null)
            rig.Add(forced = Improved(forced, rig));
        return Refilled(rig, forced);
    }

    /// <summary>Drops the cameras that do least for their price until the rest is allowed, and then adds what fits.</summary>
    private List<Candidate> Refilled(List<Candidate> rig, Candidate? kept)
    {
        // An exponent of 0 takes the largest gain, which suits the last of the money or a limit on the count.
        double priceExponent = 1.5 * random.NextDouble();
        while (!prices.Allows(MixOf(rig), Bound) && rig.Count > 0)
        {
            double value = pool.Value(rig, guideWeight);
            Candidate? least = rig.Where(camera => camera != kept)
                .MinBy(camera => (value - pool.Value(Without(rig, camera), guideWeight)) / Weight(camera, priceExponent));
            rig.Remove(least ?? rig[0]);
        }
        Judge(rig);
        while (!isOutOfTime() && TryAdd(rig, DrawsInExchange, priceExponent))
            continue;

        // The cameras that stayed were aimed to suit others.
        if (mayRender && rig.Count > 0 && random.Next(rig.Count) is var moved)
        {
            rig[moved] = Improved(rig[moved], Without(rig, rig[moved]));
            Judge(rig);
        }
        return rig;
    }

    /// <summary>Adds the allowed camera with the best gain for its price, if any has a gain.</summary>
    private bool TryAdd(List<Candidate> rig, int draws, double priceExponent)
    {
        Mix mix = MixOf(rig);
        int[] groups = [.. Enumerable.Range(0, prices.Groups).Where(group => prices.Allows(mix.With(group), Bound))];
        if (groups.Length == 0)
            return false;
        if (mayRender)
            pool.DrawForGaps(rig, groups, draws, random);

        double before = pool.Value(rig, guideWeight);
        Candidate[] choices = [.. pool.Candidates.Where(candidate => groups.Contains(candidate.Group))];
        if (Best(rig, choices, GainForPrice, before + LeastGain) is not { } best)
            return false;
        rig.Add(Improved(best, rig));
        Judge(rig);
        return true;

        double GainForPrice(Candidate camera, double value) => (value - before) / Weight(camera, priceExponent);
    }

    /// <summary>The choice of the highest rank that fits beside a constellation and gives it at least some value.</summary>
    private Candidate? Best(List<Candidate> rig, Candidate[] choices, Func<Candidate, double, double> rank, double least)
    {
        double[] values = pool.ValuesWith(rig, choices, guideWeight);
        Candidate? best = null;
        double highest = double.NegativeInfinity;
        for (int i = 0; i < choices.Length; i++)
        {
            if (values[i] >= least && rank(choices[i], values[i]) > highest && pool.Fits(choices[i], rig))
            {
                best = choices[i];
                highest = rank(best, values[i]);
            }
        }
        return best;
    }

    private Candidate Improved(Candidate camera, List<Candidate> others) =>
        mayRender ? pool.Improve(camera, others, MovesOfNewCamera, guideWeight, random) : camera;

    /// <summary>Scores a constellation, and records it if it is allowed.</summary>
    private Proposal Judge(List<Candidate> rig)
    {
        var proposal = new Proposal([.. rig], MixOf(rig), pool.Value(rig, TieBreak));
        if (rig.Count == 0 || !prices.Allows(proposal.Mix, Bound))
            return proposal;
        if (!bestOfMix.TryGetValue(proposal.Mix, out Proposal? earlier) || proposal.Value > earlier.Value)
            bestOfMix[proposal.Mix] = proposal;
        if (proposal.Value >= target && pool.Score(rig) >= target)
            Reaching = proposal with { ReachesTarget = true };
        return proposal;
    }

    private double Weight(Candidate camera, double priceExponent) => Math.Pow(prices[camera.Group], priceExponent);

    private Mix MixOf(List<Candidate> rig) => prices.MixOf(rig.Select(camera => camera.Group));

    /// <summary>A camera may be in a constellation twice, where it shares a pole.</summary>
    private static List<Candidate> Without(List<Candidate> rig, Candidate camera)
    {
        List<Candidate> others = [.. rig];
        others.Remove(camera);
        return others;
    }
}

/// <summary>A constellation from the pool.</summary>
/// <param name="Value">Its score there, with ties broken by the guide.</param>
internal sealed record Proposal(IReadOnlyList<Candidate> Cameras, Mix Mix, double Value, bool ReachesTarget = false);
