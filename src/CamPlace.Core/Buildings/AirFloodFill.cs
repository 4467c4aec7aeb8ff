using System.Runtime.CompilerServices;
using CamPlace.Core.Geometry;

namespace CamPlace.Core.Buildings;

/// <summary>
/// Marks the air in an occupancy grid. The flood fill starts from the spans that are known to be inside or outside, and moves
/// sideways, under tables and into shelves. It never moves down, where it would fill a wall that has no top face. Cells that
/// it does not reach stay solid.
/// </summary>
internal sealed class AirFloodFill(OccupancyGrid occupancy, SpanGraph spans, Surfaces surfaces, Interior interior)
{
    public void Fill()
    {
        Space indoors = interior.Layout == Layout.LoneObject ? Space.Outside : Space.Inside;
        for (int index = 0; index < spans.Count; index++)
        {
            (int column, int bottom, int top) = spans[index];
            Span<Space> cells = occupancy.Cells.AsSpan(column * occupancy.Layers, occupancy.Layers);
            if (spans.IsSky(index))
                cells[bottom..top].Fill(Space.Outside);
            if (interior.Tops[index] > bottom)
                cells[bottom..interior.Tops[index]].Fill(indoors);
        }

        // The fill enters only solid cells, so marking the border as outside also keeps its indices within the grid.
        for (int column = 0; column < occupancy.Columns; column++)
        {
            if (occupancy.IsBorder(column))
                occupancy.Cells.AsSpan(column * occupancy.Layers, occupancy.Layers).Replace(Space.Solid, Space.Outside);
        }

        // The two fronts advance in turn, so they meet in the middle of each doorway.
        List<int> inside = FirstFront(Space.Inside);
        List<int> outside = FirstFront(Space.Outside);
        while (inside.Count + outside.Count > 0)
        {
            inside = Advance(inside, Space.Inside);
            outside = Advance(outside, Space.Outside);
        }
        FillUpward();
    }

    /// <summary>The unfilled cells that are next to air of one kind.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<int> FirstFront(Space air)
    {
        Space[] cells = occupancy.Cells;
        int strideX = occupancy.Layers;
        int strideY = occupancy.Layers * occupancy.Grid.CountX;
        List<int> front = [];
        for (int i = 0; i < cells.Length; i++)
        {
            if (
                cells[i] == Space.Solid
                && (
                    cells[i - strideX] == air
                    || cells[i + strideX] == air
                    || cells[i - strideY] == air
                    || cells[i + strideY] == air
                )
            )
                front.Add(i);
        }
        return front;
    }

    /// <summary>Fills the cells of a front that are still unfilled, and returns the next front.</summary>
    private List<int> Advance(List<int> front, Space air)
    {
        Space[] cells = occupancy.Cells;
        int strideX = occupancy.Layers;
        int strideY = occupancy.Layers * occupancy.Grid.CountX;
        List<int> next = [];
        foreach (int cell in front)
        {
            if (cells[cell] != Space.Solid || StaysSolid(cell))
                continue;

            cells[cell] = air;
            foreach (int neighbour in (ReadOnlySpan<int>)[cell - strideX, cell + strideX, cell - strideY, cell + strideY])
            {
                if (cells[neighbour] == Space.Solid)
                    next.Add(neighbour);
            }
        }
        return next;
    }

    /// <summary>Extends the air upward, between joists and into the ridge of a roof.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillUpward()
    {
        Space[] cells = occupancy.Cells;
        for (int i = 1; i < cells.Length; i++)
        {
            bool isOverAir = cells[i] == Space.Solid && cells[i - 1] is Space.Inside or Space.Outside && i % occupancy.Layers > 0;
            if (isOverAir && !StaysSolid(i))
                cells[i] = cells[i - 1];
        }
    }

    /// <summary>Air must not spread into the soil from a pit, or into a wall that lacks a face at a door's jamb.</summary>
    private bool StaysSolid(int cell)
    {
        (int column, int layer) = Math.DivRem(cell, occupancy.Layers);
        Vec3 centre = occupancy.Grid.Centre(occupancy.CellOf(column, layer));
        return spans.At(centre) is { } span ? interior.IsSoil[span] : surfaces.IsInWall(centre);
    }
}
