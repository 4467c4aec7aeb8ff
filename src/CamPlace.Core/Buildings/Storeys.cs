namespace CamPlace.Core.Buildings;

/// <param name="Ceiling">The median height of the ceiling, or infinity if the storey has none.</param>
internal readonly record struct Storey(double Floor, double Ceiling);

/// <summary>The levels at which people walk, from the lowest. There is at least one.</summary>
internal sealed class Storeys
{
    /// <summary>How far a storey's ground may lie below the height that was found for its floor.</summary>
    public const double UnevennessM = 0.3;

    private const double LeastRiseM = 1.9;
    private const double LeastAreaM2 = 4;
    private const double LeastShare = 0.1;
    private const double RackDeckM = 1.5;

    private readonly Storey[] storeys;

    public Storeys(double ground) => storeys = [new(ground, double.PositiveInfinity)];

    /// <param name="inside">The spans that are inside, at least one.</param>
    public Storeys(List<int> inside, OccupancyGrid occupancy, SpanGraph spans, Surfaces surfaces, double ground)
    {
        var byLayer = new List<int>?[occupancy.Layers];
        var lowest = new int[occupancy.Columns];
        Array.Fill(lowest, int.MaxValue);
        foreach (int index in inside)
        {
            (int column, int bottom, _) = spans[index];
            (byLayer[bottom] ??= []).Add(index);
            lowest[column] = Math.Min(lowest[column], bottom);
        }

        // The deck of a rack also has headroom above and below it. Unlike a floor, all of it is close to a drop.
        int rise = occupancy.LayersIn(LeastRiseM);
        int deckSteps = occupancy.Steps(RackDeckM);
        int[] toDrop = spans.StepsFrom(
            index => spans.HasNeighbour(index, other => other.Bottom <= spans[index].Bottom - rise),
            (from, to) => spans[from].Bottom == spans[to].Bottom
        );

        List<List<int>> levels = [.. byLayer.OfType<List<int>>().OrderByDescending(level => level.Count)];
        List<List<int>> kept = [levels[0]];
        foreach (List<int> level in levels.Skip(1))
        {
            int layersToNearest = kept.Min(other => Math.Abs(LayerOf(other) - LayerOf(level)));
            if (layersToNearest * occupancy.LayerHeight >= LeastRiseM && IsFloor(level))
                kept.Add(level);
        }
        storeys = [.. kept.Select(Measure).OrderBy(storey => storey.Floor)];

        int LayerOf(List<int> level) => spans[level[0]].Bottom;

        bool IsFloor(List<int> level)
        {
            // The tops of machines are level and wide as well, but have no room under them.
            int layer = LayerOf(level);
            int overRooms = layer < LayerOf(levels[0]) ? level.Count : level.Count(index => lowest[spans[index].Column] < layer);
            return level.Count >= LeastShare * levels[0].Count
                && spans.Area(overRooms) >= LeastAreaM2
                && level.Count(index => toDrop[index] > deckSteps) > level.Count / 2;
        }

        Storey Measure(List<int> level) =>
            new(
                Median(level, index => surfaces.Below(spans.PointIn(index)) ?? ground),
                Median(level, index => surfaces.Above(spans.PointIn(index)) ?? double.PositiveInfinity)
            );
    }

    public IReadOnlyList<Storey> All => storeys;

    /// <summary>The highest storey whose floor is not above a height, or else the lowest.</summary>
    public Storey At(double height)
    {
        int index = storeys.Length - 1;
        while (index > 0 && storeys[index].Floor > height)
            index--;
        return storeys[index];
    }

    private static double Median(List<int> level, Func<int, double> measure)
    {
        const int Samples = 31;
        double[] values = [.. Enumerable.Range(0, Samples).Select(i => measure(level[(int)((i + 0.5) / Samples * level.Count)]))];
        Array.Sort(values);
        return Math.Round(values[Samples / 2], 5) + 0.0;
    }
}
