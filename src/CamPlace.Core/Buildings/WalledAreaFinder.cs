namespace CamPlace.Core.Buildings;

/// <summary>A space with walls but no ceiling.</summary>
/// <param name="Members">Its spans, all open to the sky.</param>
/// <param name="Standing">The spans whose floor is at least head height below the top of the walls.</param>
internal sealed record WalledArea(List<int> Members, List<int> Standing);

/// <summary>
/// Finds the spaces that have no ceiling but are surrounded by head-high walls, ignoring gaps as wide as a doorway. The
/// height of the walls around a column is its spill height in the scene's height map, which a priority flood computes
/// (Barnes, Lehman and Mulla, 2014).
/// </summary>
internal sealed class WalledAreaFinder
{
    private const double WallM = 1.8;
    private const double DoorwayM = 2.5;
    private const double LeastAreaM2 = 2;
    private const int Dilate = 1;
    private const int Erode = -1;

    private readonly OccupancyGrid occupancy;
    private readonly int radius;
    private readonly int countX;
    private readonly int countY;
    private readonly int[] wallTops;

    public WalledAreaFinder(OccupancyGrid occupancy, SpanGraph spans)
    {
        this.occupancy = occupancy;
        radius = occupancy.Steps(DoorwayM / 2);
        int wallLayers = (int)Math.Round(WallM / occupancy.LayerHeight);
        if (occupancy.Layers <= wallLayers)
        {
            wallTops = [];
            return;
        }

        countX = occupancy.Grid.CountX + 2 * radius;
        countY = occupancy.Grid.CountY + 2 * radius;
        var heights = new int[countX * countY];
        for (int column = 0; column < occupancy.Columns; column++)
            heights[Padded(column)] = spans[spans.SkyOf(column)].Bottom;

        // Dilating the height map closes the doorways. Eroding the spill heights then undoes the thickening of the walls.
        int[] dilated = Filter(heights, Dilate);
        int[] spillDoorsClosed = PriorityFlood(dilated);
        int[] spillDoorsOpen = PriorityFlood(heights);
        wallTops = Filter(spillDoorsClosed, Erode);
        foreach (List<int> members in spans.Groups(index => spans.IsSky(index) && WallHeight(index, wallTops, heights) > 0))
        {
            // Dilating and eroding also fills a notch in an outer wall. A real enclosure lies below its own spill height.
            List<int> standing = members.FindAll(index => WallHeight(index, wallTops, heights) >= wallLayers);
            bool isEnclosed = standing.Exists(index =>
                WallHeight(index, spillDoorsClosed, dilated) >= wallLayers
                || WallHeight(index, spillDoorsOpen, heights) >= wallLayers
            );
            if (isEnclosed && spans.Area(standing.Count) >= LeastAreaM2)
                All.Add(new(members, standing));
        }

        int WallHeight(int index, int[] spill, int[] ground) =>
            spill[Padded(spans[index].Column)] - ground[Padded(spans[index].Column)];
    }

    public List<WalledArea> All { get; } = [];

    /// <summary>The first layer above the walls around a column.</summary>
    public int WallTop(int column) => wallTops[Padded(column)];

    private int Padded(int column) =>
        (column / occupancy.Grid.CountX + radius) * countX + column % occupancy.Grid.CountX + radius;

    /// <summary>
    /// The highest (<see cref="Dilate"/>) or lowest (<see cref="Erode"/>) value in the square around each cell.
    /// </summary>
    private int[] Filter(int[] values, int sign) => Filter(Filter(values, sign, 1, countX), sign, countX, countY);

    private int[] Filter(int[] values, int sign, int stride, int count)
    {
        var result = new int[values.Length];
        for (int cell = 0; cell < values.Length; cell++)
        {
            int along = cell / stride % count;
            int best = int.MinValue;
            for (int step = Math.Max(-radius, -along); step <= Math.Min(radius, count - 1 - along); step++)
                best = Math.Max(best, sign * values[cell + step * stride]);
            result[cell] = sign * best;
        }
        return result;
    }

    /// <summary>The spill height of each cell: the lowest height that a path from it to the map's edge need not exceed.</summary>
    private int[] PriorityFlood(int[] heights)
    {
        var spill = new int[heights.Length];
        Array.Fill(spill, -1);
        var queues = new List<int>[occupancy.Layers];
        for (int layer = 0; layer < queues.Length; layer++)
            queues[layer] = [];

        for (int cell = 0; cell < heights.Length; cell++)
        {
            (int y, int x) = Math.DivRem(cell, countX);
            if (x == 0 || y == 0 || x == countX - 1 || y == countY - 1)
                Enqueue(cell, 0);
        }
        for (int layer = 0; layer < queues.Length; layer++)
        {
            for (int done = 0; done < queues[layer].Count; done++)
            {
                foreach (int step in (ReadOnlySpan<int>)[-1, 1, -countX, countX])
                    Enqueue(queues[layer][done] + step, layer);
            }
        }
        return spill;

        void Enqueue(int cell, int layer)
        {
            if ((uint)cell >= spill.Length || spill[cell] >= 0)
                return;
            spill[cell] = Math.Max(layer, heights[cell]);
            queues[spill[cell]].Add(cell);
        }
    }
}
