using CamPlace.Core.Configuration;
using CamPlace.Core.Placing;

namespace CamPlace.Core.Pricing;

/// <summary>The price of each of a site's groups, and how many cameras a mix may hold.</summary>
internal sealed class PriceList(Site site)
{
    private readonly double[] prices = [.. site.Groups.Select(group => group.Model.Price!.Value)];
    private readonly int[] limits = [.. site.Groups.Select(group => group.IsUnlimited ? CameraKeys.MaxCameras : group.Count)];
    private readonly int totalLimit = site.Config.Cameras is { Models: not null, Count: { } all } ? all : CameraKeys.MaxCameras;

    public int Groups => prices.Length;

    /// <summary>The group with the lowest price.</summary>
    public int Cheapest => Array.IndexOf(prices, prices.Min());

    public double this[int group] => prices[group];

    /// <summary>The mix of some cameras, given by their groups.</summary>
    public Mix MixOf(IEnumerable<int> groups)
    {
        int[] counts = new int[Groups];
        foreach (int group in groups)
            counts[group]++;
        return new(counts);
    }

    /// <summary>It is summed in decimal, so that a mix which costs exactly the budget is within it.</summary>
    public double Cost(Mix mix) => (double)mix.Counts.Zip(prices, (count, price) => count * (decimal)price).Sum();

    public bool Allows(Mix mix, double mostCost) =>
        mix.Total <= totalLimit && mix.IsPartOf(new(limits)) && Cost(mix) <= mostCost;

    /// <summary>For each group, the mix of it alone with as many cameras as are allowed, if that is 1 to some number.</summary>
    public IEnumerable<Mix> OfOneModel(double mostCost, int mostCameras) =>
        from one in Enumerable.Range(0, Groups)
        let count = Enumerable.Range(1, mostCameras + 1).Count(more => Allows(MixOf(Enumerable.Repeat(one, more)), mostCost))
        where count > 0 && count <= mostCameras
        select MixOf(Enumerable.Repeat(one, count));

    /// <summary>A mix with about a quarter more cameras, of each group in turn, as far as that is allowed.</summary>
    public Mix Grown(Mix mix, double mostCost)
    {
        int wanted = mix.Total + Math.Max(Groups, mix.Total / 4);
        for (int before = -1; mix.Total > before && mix.Total < wanted;)
        {
            before = mix.Total;
            for (int group = 0; group < Groups; group++)
                mix = Allows(mix.With(group), mostCost) ? mix.With(group) : mix;
        }
        return mix;
    }
}
