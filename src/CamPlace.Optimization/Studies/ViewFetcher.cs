namespace CamPlace.Optimization.Studies;

/// <summary>The samples of one proposal, and how many of their views had to be rendered.</summary>
internal readonly record struct FetchedSamples(Sample[] Samples, int NewViews);

/// <summary>Gets the views of points: from the cache where it can, and else from the problem as far as the budget goes.</summary>
internal sealed class ViewFetcher(IBlockProblem problem, ViewCache cache, BudgetTracker budget)
{
    public int Rendered { get; private set; }

    /// <summary>The samples of some points, whatever the budget.</summary>
    public FetchedSamples FetchIgnoringBudget(BlockPoint[] points)
    {
        List<BlockPoint> missing = [.. points.Distinct().Where(point => cache.Find(point) is null)];
        Render(missing);
        return new(Array.ConvertAll(points, point => cache.Find(point)!), missing.Count);
    }

    /// <summary>The samples of as many proposals as the budget allows, and the limit that the next one would exceed.</summary>
    public (FetchedSamples[] Fetched, StopReason? Overrun) FetchWithinBudget(BlockPoint[][] proposals)
    {
        cache.Trim();
        var requested = new HashSet<BlockPoint>();
        var missing = new List<BlockPoint>();
        var newViews = new List<int>();
        StopReason? overrun = null;
        int evaluations = 0;
        foreach (BlockPoint[] proposal in proposals)
        {
            BlockPoint[] uncached = [.. proposal.Where(point => cache.Find(point) is null && requested.Add(point))];
            evaluations += budget.EvaluationsFor(uncached.Length);
            if ((overrun = budget.Overrun(evaluations, missing.Count + uncached.Length)) is not null)
                break;
            missing.AddRange(uncached);
            newViews.Add(uncached.Length);
        }
        Render(missing);
        FetchedSamples[] fetched =
        [
            .. newViews.Select((count, i) => new FetchedSamples(Array.ConvertAll(proposals[i], FindAndTouch), count)),
        ];
        return (fetched, overrun);
    }

    /// <summary>A sample for each point, each new one charged as an evaluation.</summary>
    /// <exception cref="RunEndedException">The budget does not allow them all.</exception>
    public Sample[] FetchAndCharge(BlockPoint[] points)
    {
        cache.Trim();
        List<BlockPoint> missing = [];
        foreach (BlockPoint point in points)
        {
            if (cache.Find(point) is null && !missing.Contains(point))
                missing.Add(point);
        }
        if (budget.Overrun(missing.Count, missing.Count) is { } overrun)
            throw new RunEndedException(overrun);

        Render(missing);
        for (int i = 0; i < missing.Count; i++)
            budget.Spend(1);
        return Array.ConvertAll(points, FindAndTouch);
    }

    private Sample FindAndTouch(BlockPoint point)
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
