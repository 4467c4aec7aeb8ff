using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Core.Objectives.Counting;
using CamPlace.Core.Regions;
using CamPlace.Optimization;

namespace CamPlace.Core.Objectives.Coverage;

/// <summary>The weighted share of a target that enough cameras see sharply enough, in one frame.</summary>
/// <param name="Whole">The target that the zones divide.</param>
internal sealed record CoverageObjective(Region Region, IZonable Whole, Zone[] Zones, ViewDemand[] Demands, int Frame)
    : IObjective
{
    /// <summary>The zones as the score needs them. Only the figures tell alike zones apart.</summary>
    private readonly Zone[] merged = Zone.Merge(Zones);

    public string Name => "coverage";

    public ObjectiveTraits Traits =>
        TraitsOfConfig with
        {
            CamerasPerPoint = Zones.Where(zone => zone.Weight > 0).Min(zone => zone.K),
            IsVoxelUnion = Zones is [{ K: 1 }] && Whole is VoxelTarget,
            PointUnit = Whole is VoxelTarget ? null : Whole.Unit,
            Warnings = [.. RoughZones()],
        };

    public Guide? Guide => Zones.Any(zone => zone.K > 1) ? new(this with { PartialCredit = true }) : null;

    /// <summary>Summed as the score is, so that full coverage scores exactly 1.</summary>
    public double TotalWeight => merged.Sum(zone => zone.TotalWeight);

    /// <summary>The traits that are the same in every frame.</summary>
    public required ObjectiveTraits TraitsOfConfig { get; init; }

    private bool PartialCredit { get; init; }

    /// <summary>Each zone gets a share of the points by its weight.</summary>
    public MarginTarget MarginTarget(int points)
    {
        List<MarginPoint> all = [];
        foreach (Zone zone in Zones)
        {
            int count = (int)Math.Ceiling(points * zone.TotalWeight / TotalWeight);
            MarginPoint[] drawn = [.. Whole.MarginPoints(count, zone.Samples)];

            // A zone with fewer samples than its share repeats them.
            int kept = Zones.Length == 1 ? drawn.Length : count;
            for (int j = 0; j < kept; j++)
            {
                MarginPoint point = drawn[j % drawn.Length].Within(view => Part(view, zone));
                all.Add(point with { Cameras = zone.K, MinDensity = Demands[zone.Demand].MinPxPerM });
            }
        }
        return new(all);
    }

    public IView Observe(IFootage footage)
    {
        DepthImage image = footage.Frame(Frame, Sensor.Depth);
        IView[] parts = [.. Demands.Select(demand => demand.Observe(image))];
        return parts is [var only] ? only : new ViewList(parts);
    }

    public double Fuse(IReadOnlyList<IView> views) =>
        merged.Zip(Count(merged, views), (zone, count) => zone.TotalWeight * count.Score).Sum() / TotalWeight;

    public IPartialFusion Given(IReadOnlyList<IView> others) => new PartialFusion(this, Count(merged, others));

    public IReadOnlyList<Figure> Figures(IReadOnlyList<IView> views, IReadOnlyList<Camera> cameras)
    {
        ICoverage[] counts = Count(Zones, views);
        double all = Whole.Samples.Count * Whole.SampleSize;
        double missed = counts.Sum(count => count.Uncovered.Count) * Whole.SampleSize;
        string suffix = Whole is VoxelTarget ? "m3" : "m2";
        List<Figure> figures =
        [
            new($"covered_{suffix}", "Covered", all - missed, Whole.Unit),
            new($"uncovered_{suffix}", "Not covered", missed, Whole.Unit),
        ];
        foreach ((int i, Zone zone) in Zones.Index())
        {
            double density = zone.MedianPxPerM(Whole, [.. views.Select(view => Part(view, zone))], cameras);
            if (zone.Samples == Whole.Samples)
                return [.. figures, new("median_px_per_m", "Median pixel density", density, PixelDensity.Unit)];

            string label = zone.Name is null ? "Elsewhere" : $"Zone {zone.Name}";
            figures.Add(new(ZoneDemand.ShareKeyOf(zone.Name), $"{label} covered", counts[i].Score, Figure.Share));
            figures.Add(new(ZoneDemand.DensityKeyOf(zone.Name), $"{label}, median pixel density", density, PixelDensity.Unit));
        }
        return figures;
    }

    public VoxelMask Unobserved(IReadOnlyList<IView> views) => Region.VoxelsHolding(Uncovered(views));

    public IEnumerable<TargetPoint> UnobservedPoints(IReadOnlyList<IView> views) =>
        Whole is VoxelTarget ? [] : Uncovered(views).Select(position => new TargetPoint(position, Whole.SampleSize));

    private IEnumerable<Vec3> Uncovered(IReadOnlyList<IView> views) =>
        from pair in merged.Zip(Count(merged, views), (zone, count) => (zone.Weight, count.Uncovered))
        where pair.Weight > 0
        from sample in pair.Uncovered.Samples()
        select Whole.Position(sample.Brick, sample.Bit);

    /// <summary>A search can cover a handful of points without covering the zone that they stand for.</summary>
    private IEnumerable<string> RoughZones()
    {
        const int LeastSamples = 30;
        Zone[] rough = [.. Zones.Where(zone => zone is { Name: not null, Weight: > 0, Samples.Count: < LeastSamples })];
        if (rough.MinBy(zone => zone.Samples.Count) is not { } roughest)
            yield break;

        string others = rough.Length > 1 ? $", and {rough.Length - 1} more by under {LeastSamples}" : "";
        long count = roughest.Samples.Count;
        yield return $"zone '{roughest.Name}' is measured by only {count} of the target's points{others}, "
            + "so its share is rough. Use smaller voxels, or for a surface name fewer or smaller objects.";
    }

    private IView Part(IView view, Zone zone) => Demands.Length == 1 ? view : ((ViewList)view)[zone.Demand];

    private ICoverage[] Count(Zone[] zones, IReadOnlyList<IView> views) =>
        Array.ConvertAll(zones, zone => zone.Count(Whole, views.Select(view => Part(view, zone)), PartialCredit));

    private sealed class PartialFusion(CoverageObjective objective, ICoverage[] counts) : IPartialFusion
    {
        private readonly double totalWeight = objective.TotalWeight;
        private readonly DiscreteDistribution gaps = new(
            objective.merged.Zip(counts, (zone, count) => zone.Weight * count.Uncovered.Count)
        );

        public double ScoreWith(IView view)
        {
            double sum = 0;
            for (int i = 0; i < counts.Length; i++)
                sum += objective.merged[i].TotalWeight * counts[i].ScoreWith(objective.Part(view, objective.merged[i]));
            return sum / totalWeight;
        }

        public Vec3? SampleGap(Random random) => gaps.Total > 0 ? counts[gaps.Draw(random)].SampleGap(random) : null;
    }
}
