using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Objectives.Counting;
using CamPlace.Core.Scenes;
using CamPlace.Core.Zones;

namespace CamPlace.Core.Objectives.Coverage;

/// <summary>The zones of a config in space, which divide the target of each frame.</summary>
internal sealed class ZoneLayout
{
    private const string Key = "objective.zones";

    /// <summary>As for the objects of a region.</summary>
    private const double DefaultMarginM = 0.5;

    private readonly IReadOnlyList<ZoneConfig> configs;
    private readonly ZoneShape[][] shapes;
    private readonly ZoneIndex index;

    /// <summary>One for each zone, then one for what lies outside all zones.</summary>
    private readonly Needs[] needs;

    /// <param name="config">Resolved.</param>
    public ZoneLayout(ObjectiveConfig config, Scene scene, Box bounds)
    {
        configs = config.Zones ?? [];
        ZoneShape.CheckNames(configs, Key);
        shapes = [.. configs.Select((zone, i) => ZoneShape.Of(zone, scene, KeyOf(i), zone.MarginM ?? DefaultMarginM))];
        index = new ZoneIndex(shapes, bounds);

        DensityLevel? density = PixelDensity.ReadLevel(config.MinPxPerM, "objective.min_px_per_m");
        var elsewhere = new ZoneDemand(Name: null, config.WeightElsewhere ?? 1, config.K!.Value, density);
        needs = [.. configs.Select(Read), new(elsewhere, Sector: null)];

        Needs Read(ZoneConfig zone, int i)
        {
            DensityLevel? own =
                zone.MinPxPerM is null ? density : PixelDensity.ReadLevel(zone.MinPxPerM, $"{KeyOf(i)}.min_px_per_m");
            var sector = ViewSector.Of(zone, scene.Axes, KeyOf(i));
            var demand = new ZoneDemand(zone.Name, zone.Weight, zone.K ?? elsewhere.Cameras, own)
            {
                Outlines = Array.ConvertAll(shapes[i], shape => shape.Outline),
                Facing = zone.Facing is null ? null : sector?.Facing,
                MaxSidewaysDeg = zone.MaxSidewaysDeg,
                MaxDownwardDeg = zone.MaxDownwardDeg,
            };
            return new(demand, sector);
        }
    }

    /// <summary>One for each zone, then one for what lies outside all zones.</summary>
    public IEnumerable<ZoneDemand> Demands => needs.Select(zone => zone.Demand);

    /// <summary>The directions from which a point must be seen; null for any.</summary>
    public ViewSector? SectorAt(Vec3 point) => needs[index.FirstHolding(point) ?? configs.Count].Sector;

    /// <summary>The zones that hold any samples of a target, then one for the samples outside all zones.</summary>
    public (Zone[] Zones, ViewDemand[] Demands) Divide(IZonable whole)
    {
        BrickTable[] samples = configs.Count == 0 ? [whole.Samples] : SamplesOfEachZone(whole);
        (Needs Needs, BrickTable Samples)[] occupied = [.. needs.Zip(samples).Where(zone => zone.Second.Count > 0)];
        List<double> densities = [.. occupied.Select(zone => zone.Needs.Density).Distinct()];
        ViewDemand[] demands = [.. occupied.GroupBy(zone => zone.Needs.Density, (_, alike) => DemandOf(whole, [.. alike]))];
        Zone[] zones =
        [
            .. from zone in occupied
            let own = zone.Needs.Demand
            select new Zone(own.Name, zone.Samples, own.Weight, own.Cameras, densities.IndexOf(zone.Needs.Density)),
        ];
        return (zones, demands);
    }

    /// <summary>A target that moves may be outside a zone in some frames, but not in all.</summary>
    /// <param name="occupied">The names of the zones that got samples in any frame.</param>
    /// <param name="frames">The target in each frame.</param>
    /// <param name="kind">What the target is, such as a volume.</param>
    public void CheckOccupied(HashSet<string?> occupied, IEnumerable<ITarget> frames, string kind)
    {
        foreach ((int i, ZoneConfig zone) in configs.Index().Where(zone => !occupied.Contains(zone.Item.Name)))
        {
            IEnumerable<int> owners =
                from target in frames
                from sample in target.Samples.Samples()
                let point = target.Position(sample.Brick, sample.Bit)
                where Array.Exists(shapes[i], shape => shape.Holds(point))
                select index.FirstHolding(point)!.Value;
            string[] earlier = [.. owners.Distinct().Order().Select(owner => $"'{configs[owner].Name}'")];
            string remedy = zone.Objects is null
                ? "Check its corners, which are in the scene's units."
                : "Check that its objects are in the region.";
            throw new ConfigException(
                KeyOf(i),
                earlier.Length == 0
                    ? $"'{zone.Name}' holds none of the {kind} to be covered. {remedy}"
                    : $"'{zone.Name}' lies within {Listed(earlier)}, and the first zone counts: list '{zone.Name}' first."
            );
        }
    }

    /// <param name="zones">All that ask for one density.</param>
    private static ViewDemand DemandOf(IZonable whole, (Needs Needs, BrickTable Samples)[] zones)
    {
        BrickTable samples = BrickTable.Union(Array.ConvertAll(zones, zone => zone.Samples));
        IEnumerable<(int Brick, ulong Bits, ViewSector Sector)> directed =
            from zone in zones
            where zone.Needs.Sector is not null
            from word in zone.Samples.Bricks()
            select (word.Brick, word.Bits, zone.Needs.Sector!);
        return new(
            samples.Count == whole.Samples.Count ? whole : whole.Only(samples),
            zones[0].Needs.Density,
            directed.ToLookup(part => part.Brick, part => (part.Bits, part.Sector))
        );
    }

    private static string Listed(string[] names) =>
        names.Length <= 2 ? string.Join(" and ", names) : $"{names[0]} and {names.Length - 1} other earlier zones";

    private static string KeyOf(int zone) => $"{Key}[{zone}]";

    private BrickTable[] SamplesOfEachZone(IZonable whole)
    {
        List<(int Brick, ulong Bits)>[] bricks = Array.ConvertAll(needs, _ => new List<(int, ulong)>());
        foreach ((int brick, int bit) in whole.Samples.Samples())
        {
            List<(int Brick, ulong Bits)> own = bricks[index.FirstHolding(whole.Position(brick, bit)) ?? configs.Count];
            if (own.Count == 0 || own[^1].Brick != brick)
                own.Add((brick, 0));
            own[^1] = (brick, own[^1].Bits | 1UL << bit);
        }
        return Array.ConvertAll(bricks, own => BrickTable.Of(own, whole.Samples.Rows.Length));
    }

    private sealed record Needs(ZoneDemand Demand, ViewSector? Sector)
    {
        public double Density => Demand.Density?.PxPerM ?? 0;
    }
}
