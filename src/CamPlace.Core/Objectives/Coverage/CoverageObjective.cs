using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Core.Objectives.Counting;
using CamPlace.Core.Regions;
using CamPlace.Optimization;

namespace CamPlace.Core.Objectives.Coverage;

/// <summary>The weighted share of a target that enough cameras see sharply enough, in one frame.</summary>
/// <param name="Whole">The target that the zones divide.</param>
internal sealed record CoverageObjective(Region Region, IZonable Whole, Zone[] Zones, int Frame) : IObjective
{
    public string Name => "coverage";

    public ObjectiveTraits Traits =>
        new()
        {
            CamerasPerPoint = Zones.Where(zone => zone.Weight > 0).Min(zone => zone.K),
            IsVoxelUnion = Zones is [{ K: 1, Target: VoxelTarget }],
            Warnings = [.. RoughZones()],
        };

    public Guide? Guide => Zones.Any(zone => zone.K > 1) ? new(this with { PartialCredit = true }) : null;

    public double TotalWeight { get; } = Zones.Sum(zone => zone.TotalWeight);

    private bool PartialCredit { get; init; }

    /// <summary>Each zone gets a share of the points by its weight.</summary>
    public MarginTarget MarginTarget(int points)
    {
        List<MarginPoint> all = [];
        foreach ((int i, Zone zone) in Zones.Index())
        {
            int count = (int)Math.Ceiling(points * zone.TotalWeight / TotalWeight);
            MarginPoint[] drawn = [.. zone.Target.MarginPoints(count)];

            // A zone with fewer samples than its share repeats them.
            int kept = Zones.Length == 1 ? drawn.Length : count;
            for (int j = 0; j < kept; j++)
            {
                MarginPoint point = drawn[j % drawn.Length].Within(view => Part(view, i));
                all.Add(point with { Cameras = zone.K, MinDensity = zone.MinPxPerM });
            }
        }
        return new(all);
    }

    public IView Observe(IFootage footage)
    {
        DepthImage image = footage.Frame(Frame, Sensor.Depth);
        IView[] parts = [.. Zones.Select(zone => zone.Target.Observe(image, zone.MinPxPerM))];
        return parts is [var only] ? only : new ViewList(parts);
    }

    public double Fuse(IReadOnlyList<IView> views) =>
        Zones.Zip(Count(views), (zone, count) => zone.TotalWeight * count.Score).Sum() / TotalWeight;

    public IPartialFusion Given(IReadOnlyList<IView> others) => new PartialFusion(this, Count(others));

    public IReadOnlyList<Figure> Figures(IReadOnlyList<IView> views, IReadOnlyList<Camera> cameras)
    {
        KCoverage[] counts = Count(views);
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
            double density = zone.MedianPxPerM([.. views.Select(view => Part(view, i))], cameras);
            if (zone.Target == Whole)
                return [.. figures, new("median_px_per_m", "Median pixel density", density, PixelDensity.Unit)];

            (string key, string label) = zone.Name is null
                ? ("elsewhere", "Elsewhere")
                : ($"zone_{zone.Name}", $"Zone {zone.Name}");
            figures.Add(new($"{key}_share", $"{label} covered", counts[i].Score, Figure.Share));
            figures.Add(new($"{key}_median_px_per_m", $"{label}, median pixel density", density, PixelDensity.Unit));
        }
        return figures;
    }

    public VoxelMask Unobserved(IReadOnlyList<IView> views) =>
        Region.VoxelsHolding(
            from pair in Zones.Zip(Count(views), (zone, count) => (zone.Target, zone.Weight, count.Uncovered))
            where pair.Weight > 0
            from sample in pair.Uncovered.Samples()
            select pair.Target.Position(sample.Brick, sample.Bit)
        );

    /// <summary>A search can cover a handful of points without covering the zone that they stand for.</summary>
    private IEnumerable<string> RoughZones()
    {
        const int LeastSamples = 30;
        Zone[] rough = [.. Zones.Where(zone => zone is { Name: not null, Weight: > 0, Target.Samples.Count: < LeastSamples })];
        if (rough.MinBy(zone => zone.Target.Samples.Count) is not { } roughest)
            yield break;

        string others = rough.Length > 1 ? $", and {rough.Length - 1} more by under {LeastSamples}" : "";
        long count = roughest.Target.Samples.Count;
        yield return $"zone '{roughest.Name}' is measured by only {count} of the target's points{others}, "
            + "so its share is rough. Use smaller voxels, or for a surface name fewer or smaller objects.";
    }

    private IView Part(IView view, int zone) => Zones.Length == 1 ? view : ((ViewList)view)[zone];

    private KCoverage[] Count(IReadOnlyList<IView> views) =>
        [.. Zones.Select((zone, i) => new KCoverage(zone.Target, views.Select(view => Part(view, i)), zone.K, PartialCredit))];

    private sealed class PartialFusion(CoverageObjective objective, KCoverage[] counts) : IPartialFusion
    {
        private readonly DiscreteDistribution gaps = new(
            objective.Zones.Zip(counts, (zone, count) => zone.Weight * count.Uncovered.Count)
        );

        public double ScoreWith(IView view)
        {
            double sum = 0;
            for (int i = 0; i < counts.Length; i++)
                sum += objective.Zones[i].TotalWeight * counts[i].ScoreWith(objective.Part(view, i));
            return sum / objective.TotalWeight;
        }

        public Vec3? SampleGap(Random random) => gaps.Total > 0 ? counts[gaps.Draw(random)].SampleGap(random) : null;
    }
}
