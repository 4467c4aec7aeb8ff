using CamPlace.Core.Geometry;
using CamPlace.Core.Regions;

namespace CamPlace.Core.Buildings;

/// <summary>The box around all that is inside. It ends at the inner faces of the outer walls, not in their doorways.</summary>
internal static class InteriorBounds
{
    private const double RecessM = 0.6;

    /// <summary>At a wall's inner face, the air in a slice of the grid grows by at least this factor.</summary>
    private const int FaceStep = 4;

    public static Box Of(SpaceMap map)
    {
        OccupancyGrid occupancy = map.Occupancy;
        List<Voxel> ends = ColumnEnds(occupancy);
        if (map.Layout == Layout.Building)
            RemoveRecesses(ends, occupancy);
        Box cells = Box.Enclosing(ends.Select(occupancy.BoundsOf));

        // Extend the box from the outermost empty cells to the surfaces in the cells next to them.
        Box air = cells;
        foreach (Vec3 centre in ends.Select(occupancy.Grid.Centre))
        {
            foreach (Voxel outward in SurfaceCellClassifier.Directions.AsSpan(0, 6))
            {
                Vec3 direction = new(outward.X, outward.Y, outward.Z);
                Vec3 step = direction * occupancy.Grid.VoxelSize;
                if (!cells.Contains(centre + step) && map.Surfaces.Tree.Cast(centre, direction, 2.5 * step.Length) is { } hit)
                    air = air.Union(new(hit.Point, hit.Point));
            }
        }
        air = air.Intersect(map.Bounds);
        return new(air.Min.Round(5), air.Max.Round(5));
    }

    /// <summary>The lowest and the highest cell of each column that is inside.</summary>
    private static List<Voxel> ColumnEnds(OccupancyGrid occupancy)
    {
        List<Voxel> ends = [];
        for (int column = 0; column < occupancy.Columns; column++)
        {
            ReadOnlySpan<Space> cells = occupancy.Cells.AsSpan(column * occupancy.Layers, occupancy.Layers);
            if (!cells.Contains(Space.Inside))
                continue;
            ends.Add(occupancy.CellOf(column, cells.IndexOf(Space.Inside)));
            ends.Add(occupancy.CellOf(column, cells.LastIndexOf(Space.Inside)));
        }
        return ends;
    }

    private static void RemoveRecesses(List<Voxel> ends, OccupancyGrid occupancy)
    {
        Func<Voxel, int>[] inwardCoordinates = [cell => cell.X, cell => -cell.X, cell => cell.Y, cell => -cell.Y];
        foreach (Func<Voxel, int> inward in inwardCoordinates)
        {
            int[] counts = [.. ends.CountBy(inward).OrderBy(slice => slice.Key).Select(slice => slice.Value)];
            int depth = Math.Min(occupancy.Steps(RecessM), counts.Length - 1);
            while (depth > 0 && counts[depth] < FaceStep * counts[..depth].Max())
                depth--;
            if (depth > 0)
            {
                int face = ends.Min(inward) + depth;
                ends.RemoveAll(cell => inward(cell) < face);
            }
        }
    }
}
