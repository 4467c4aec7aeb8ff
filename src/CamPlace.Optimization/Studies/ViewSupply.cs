namespace CamPlace.Optimization.Studies;

/// <summary>The samples of one proposal, and how many of their views had to be rendered.</summary>
internal readonly record struct Purchase(Sample[] Samples, int Cost);

/// <summary>Gets the views of points: from the cache where it can, and else from the problem as far as the budget goes.</summary>
internal sealed class ViewSupply(IBlockProblem problem, ViewCache cache, Ledger ledger)
{
    public int Rendered { get; private set; }

    /// <summary>The samples of some points, whatever the budget.</summary>
    public Purchase Take(BlockPoint[] points)
    {
        List<BlockPoint> missing = [.. points.Distinct().Where(point => cache.Find(point) is null)];
        Render(missing);
        return new(Array.ConvertAll(points, point => cache.Find(point)!), missing.Count);
    }

    /// <summary>The samples of as many proposals as the budget allows, and the limit that the next one would break.</summary>
    public (Purchase[] Paid, StopReason? Overrun) Acquire(BlockPoint[][] proposals)
    {
        cache.Trim();
        var claimed = new HashSet<BlockPoint>();
        var missing = new List<BlockPoint>();
        var costs = new List<int>();
        StopReason? overrun = null;
        int evaluations = 0;
        foreach (BlockPoint[] proposal in proposals)
        {
            BlockPoint[] fresh = [.. proposal.Where(point => cache.Find(point) is null && claimed.Add(point))];
            evaluations += ledger.Price(fresh.Length);
            if ((overrun = ledger.Overrun(evaluations, missing.Count + fresh.Length)) is not null)
                break;
            missing.AddRange(fresh);
            costs.Add(fresh.Length);
        }
        Render(missing);
        return ([.. costs.Select((cost, i) => new Purchase(Array.ConvertAll(proposals[i], Recall), cost))], overrun);
    }

    private Sample Recall(BlockPoint point)
    {
        Sample sample = cache.Find(point)!;
        cache.Touch(sample);
        return sample;
    }

    private void Render(List<BlockPoint> points)
    {
        if (points.Count == 0)
            return;
        foreach ((BlockPoint point, IView view) in points.Zip(problem.Observe(points)))
            cache.Add(new(point, view));
        Rendered += points.Count;
    }
}
