using CamPlace.Core.Cameras;
using CamPlace.Core.Objectives.Counting;
using CamPlace.Core.Regions;
using CamPlace.Optimization;

namespace CamPlace.Core.Objectives.Coverage;

/// <summary>A part of a target with its own weight, number of cameras and view demand.</summary>
/// <param name="Name">Null for what lies in none of the user's zones.</param>
/// <param name="Samples">Numbered as in the whole target.</param>
/// <param name="Weight">The weight of each sample.</param>
/// <param name="Demand">The place of its <see cref="ViewDemand"/> in the objective's list, and so of its part in a view.</param>
internal sealed record Zone(string? Name, BrickTable Samples, double Weight, int K, int Demand)
{
    private const int SamplesForMedian = 10_000;

    /// <summary>Up to so many weights are quicker to count one by one.</summary>
    private const int MostWeightsApart = 4;

    /// <summary>What unequal weights sum to as whole numbers. Times the largest k, a double still holds it exactly.</summary>
    private const long WeightUnits = 1L << 47;

    public double TotalWeight => Weight * Samples.Count;

    /// <summary>The weights of a merged zone's samples if they differ. <see cref="Weight"/> is then their mean.</summary>
    private WeightedBits[]? Weights { get; init; }

    /// <summary>Joins the zones that need the same views, so that a search does not pay for each zone.</summary>
    public static Zone[] Merge(IEnumerable<Zone> zones) =>
        [.. zones.GroupBy(zone => (zone.K, zone.Demand, zone.Weight > 0)).SelectMany(alike => MergeAlike([.. alike]))];

    /// <param name="views">The part of each view that holds this zone.</param>
    public ICoverage Count(ITarget whole, IEnumerable<IView> views, bool partialCredit) =>
        Weights is null
            ? new KCoverage(whole, views, K, partialCredit, Samples)
            : new WeightedCoverage(whole, views, K, partialCredit, Samples, Weights);

    /// <summary>The median, over the covered samples, of the density that k cameras reach; zero if none is covered.</summary>
    public double MedianPxPerM(ITarget whole, IView[] views, IReadOnlyList<Camera> cameras)
    {
        // An odd stride visits every position within a brick.
        long stride = Samples.Count / SamplesForMedian | 1;
        List<double> densities = [];
        foreach ((int brick, int bit) in Samples.Samples().Where((_, i) => i % stride == 0))
        {
            densities.AddRange(
                cameras
                    .Where((_, i) => (((VoxelSet)views[i]).Word(brick) >> bit & 1) != 0)
                    .Select(camera => PixelDensity.At(camera, whole.Position(brick, bit)))
                    .OrderDescending()
                    .Skip(K - 1)
                    .Take(1)
            );
        }
        densities.Sort();
        return densities.Count == 0 ? 0 : densities[densities.Count / 2];
    }

    private static Zone[] MergeAlike(Zone[] zones)
    {
        Zone[] ofOneWeight = [.. zones.GroupBy(zone => zone.Weight, (_, equal) => Join([.. equal]))];
        if (ofOneWeight.Length <= MostWeightsApart)
            return ofOneWeight;

        Zone all = Join(ofOneWeight);
        double total = ofOneWeight.Sum(zone => zone.TotalWeight);
        IEnumerable<WeightedBits> weights =
            from zone in ofOneWeight
            from word in zone.Samples.Bricks()
            orderby word.Brick
            select new WeightedBits(word.Brick, word.Bits, (long)Math.Ceiling(zone.Weight / total * WeightUnits));
        return [all with { Weight = total / all.Samples.Count, Weights = [.. weights] }];
    }

    private static Zone Join(Zone[] zones) =>
        zones[0] with { Name = null, Samples = BrickTable.Union(Array.ConvertAll(zones, zone => zone.Samples)) };
}
