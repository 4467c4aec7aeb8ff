namespace CamPlace.Core.Buildings;

/// <summary>A space with walls but no ceiling.</summary>
/// <param name="Members">Its shafts, all open to the sky.</param>
/// <param name="Standing">Those of them that lie more than head-high below the walls' top.</param>
internal sealed record Yard(List<int> Members, List<int> Standing);

/// <summary>
/// Finds the spaces with walls but no ceiling: those where rain would stand head-high if the doorways were shut.
/// The water level comes from a priority flood of the scene's height map (Barnes, Lehman and Mulla, 2014).
/// </summary>
internal sealed class Yards
{
    private const double WallM = 1.8;
    private const double DoorwayM = 2.5;
    private const double LeastAreaM2 = 2;
    private const int Highest = 1;
    private const int Lowest = -1;

    private readonly Lattice lattice;
    private readonly int radius;
    private readonly int countX;
    private readonly int countY;
    private readonly int[] level;

    public Yards(Lattice lattice, Shafts shafts)
    {
        this.lattice = lattice;
        radius = lattice.Steps(DoorwayM / 2);
        int wall = (int)Math.Round(WallM / lattice.LayerHeight);
        if (lattice.Layers <= wall)
        {
            level = [];
            return;
        }

        countX = lattice.Grid.CountX + 2 * radius;
        countY = lattice.Grid.CountY + 2 * radius;
        var heights = new int[countX * countY];
        for (int column = 0; column < lattice.Columns; column++)
            heights[Padded(column)] = shafts[shafts.SkyOf(column)].Bottom;

        // Thickening the walls shuts the doorways, and thinning the result puts the water back against the walls.
        int[] thickened = Filter(heights, Highest);
        int[] shut = Flood(thickened);
        int[] open = Flood(heights);
        level = Filter(shut, Lowest);
        foreach (List<int> members in shafts.Groups(index => shafts.IsSky(index) && Depth(index, level, heights) > 0))
        {
            // A mere notch in an outer wall is filled too, but holds no water of its own.
            List<int> standing = members.FindAll(index => Depth(index, level, heights) >= wall);
            bool holdsWater = standing.Exists(index =>
                Depth(index, shut, thickened) >= wall || Depth(index, open, heights) >= wall
            );
            if (holdsWater && shafts.Area(standing.Count) >= LeastAreaM2)
                All.Add(new(members, standing));
        }

        int Depth(int index, int[] water, int[] ground) =>
            water[Padded(shafts[index].Column)] - ground[Padded(shafts[index].Column)];
    }

    public List<Yard> All { get; } = [];

    /// <summary>The first layer above the walls around a column.</summary>
    public int Brim(int column) => level[Padded(column)];

    private int Padded(int column) => (column / lattice.Grid.CountX + radius) * countX + column % lattice.Grid.CountX + radius;

    /// <summary>The <see cref="Highest"/> or <see cref="Lowest"/> value in the square around each place.</summary>
    private int[] Filter(int[] values, int sign) => Filter(Filter(values, sign, 1, countX), sign, countX, countY);

    private int[] Filter(int[] values, int sign, int stride, int count)
    {
        var result = new int[values.Length];
        for (int place = 0; place < values.Length; place++)
        {
            int along = place / stride % count;
            int best = int.MinValue;
            for (int step = Math.Max(-radius, -along); step <= Math.Min(radius, count - 1 - along); step++)
                best = Math.Max(best, sign * values[place + step * stride]);
            result[place] = sign * best;
        }
        return result;
    }

    /// <summary>For each place, the height that water must rise to before it runs off the map.</summary>
    private int[] Flood(int[] heights)
    {
        var water = new int[heights.Length];
        Array.Fill(water, -1);
        var waiting = new List<int>[lattice.Layers];
        for (int layer = 0; layer < waiting.Length; layer++)
            waiting[layer] = [];

        for (int place = 0; place < heights.Length; place++)
        {
            (int y, int x) = Math.DivRem(place, countX);
            if (x == 0 || y == 0 || x == countX - 1 || y == countY - 1)
                Reach(place, 0);
        }
        for (int layer = 0; layer < waiting.Length; layer++)
        {
            for (int done = 0; done < waiting[layer].Count; done++)
            {
                foreach (int step in (ReadOnlySpan<int>)[-1, 1, -countX, countX])
                    Reach(waiting[layer][done] + step, layer);
            }
        }
        return water;

        void Reach(int place, int layer)
        {
            if ((uint)place >= water.Length || water[place] >= 0)
                return;
            water[place] = Math.Max(layer, heights[place]);
            waiting[water[place]].Add(place);
        }
    }
}
