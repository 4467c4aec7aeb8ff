using CamPlace.Core.Geometry;

namespace CamPlace.Core.Zones;

/// <summary>Finds the first zone that holds a point, by a grid on the floor plan.</summary>
internal sealed class ZoneIndex
{
    private const int CellsPerSide = 64;

    private readonly Box bounds;
    private readonly List<(int Zone, ZoneShape Shape)>?[] cells = new List<(int, ZoneShape)>[CellsPerSide * CellsPerSide];

    /// <param name="zones">The shapes of each zone.</param>
    /// <param name="bounds">Where most points lie. The outer cells reach beyond it without end.</param>
    public ZoneIndex(IEnumerable<ZoneShape[]> zones, Box bounds)
    {
        this.bounds = bounds;
        foreach ((int zone, ZoneShape[] shapes) in zones.Index())
        {
            foreach (ZoneShape shape in shapes)
                Add(zone, shape);
        }
    }

    /// <summary>The zone's place in the list; null if none holds the point.</summary>
    public int? FirstHolding(Vec3 point)
    {
        if (cells[CellOf(point, 1) * CellsPerSide + CellOf(point, 0)] is not { } near)
            return null;
        foreach ((int zone, ZoneShape shape) in near)
        {
            if (shape.Holds(point))
                return zone;
        }
        return null;
    }

    private void Add(int zone, ZoneShape shape)
    {
        for (int y = CellOf(shape.Reach.Min, 1); y <= CellOf(shape.Reach.Max, 1); y++)
        {
            for (int x = CellOf(shape.Reach.Min, 0); x <= CellOf(shape.Reach.Max, 0); x++)
                (cells[y * CellsPerSide + x] ??= []).Add((zone, shape));
        }
    }

    private int CellOf(Vec3 point, int axis) =>
        (int)Math.Clamp((point[axis] - bounds.Min[axis]) / bounds.Size[axis] * CellsPerSide, 0, CellsPerSide - 1);
}
