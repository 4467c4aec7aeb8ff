using System.Runtime.CompilerServices;

namespace CamPlace.Core.Buildings;

/// <summary>
/// Marks the air in a lattice. It starts from the shafts that are surely inside or outside and spreads sideways,
/// under tables and into shelves, but never down, where it would fill a wall that has no top. What it misses is solid.
/// </summary>
internal static class AirPainter
{
    public static void Paint(Lattice lattice, Shafts shafts, Interior interior)
    {
        Space indoors = interior.Layout == Layout.LoneObject ? Space.Outside : Space.Inside;
        for (int index = 0; index < shafts.Count; index++)
        {
            (int column, int bottom, int top) = shafts[index];
            Span<Space> cells = lattice.Cells.AsSpan(column * lattice.Layers, lattice.Layers);
            if (shafts.IsSky(index))
                cells[bottom..top].Fill(Space.Outside);
            if (interior.Tops[index] > bottom)
                cells[bottom..interior.Tops[index]].Fill(indoors);
        }

        // Only solid cells are spread to, so painting the rim also keeps the spreading within the lattice.
        for (int column = 0; column < lattice.Columns; column++)
        {
            if (lattice.IsRim(column))
                lattice.Cells.AsSpan(column * lattice.Layers, lattice.Layers).Replace(Space.Solid, Space.Outside);
        }

        // Taking turns, the two meet in the middle of each doorway.
        List<int> inside = Beside(lattice, Space.Inside);
        List<int> outside = Beside(lattice, Space.Outside);
        while (inside.Count + outside.Count > 0)
        {
            inside = Spread(lattice, inside, Space.Inside);
            outside = Spread(lattice, outside, Space.Outside);
        }
        Rise(lattice);
    }

    /// <summary>The unpainted cells that are next to air of one kind.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<int> Beside(Lattice lattice, Space air)
    {
        Space[] cells = lattice.Cells;
        int x = lattice.Layers;
        int y = lattice.Layers * lattice.Grid.CountX;
        List<int> front = [];
        for (int i = 0; i < cells.Length; i++)
        {
            if (
                cells[i] == Space.Solid
                && (cells[i - x] == air || cells[i + x] == air || cells[i - y] == air || cells[i + y] == air)
            )
                front.Add(i);
        }
        return front;
    }

    /// <summary>Paints what is left of a front, and returns the next one.</summary>
    private static List<int> Spread(Lattice lattice, List<int> front, Space air)
    {
        Space[] cells = lattice.Cells;
        int x = lattice.Layers;
        int y = lattice.Layers * lattice.Grid.CountX;
        List<int> next = [];
        foreach (int cell in front)
        {
            if (cells[cell] != Space.Solid)
                continue;

            cells[cell] = air;
            foreach (int beside in (ReadOnlySpan<int>)[cell - x, cell + x, cell - y, cell + y])
            {
                if (cells[beside] == Space.Solid)
                    next.Add(beside);
            }
        }
        return next;
    }

    /// <summary>Lets the air up between joists and into the ridge of a roof.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Rise(Lattice lattice)
    {
        Space[] cells = lattice.Cells;
        for (int i = 1; i < cells.Length; i++)
        {
            if (cells[i] == Space.Solid && cells[i - 1] is Space.Inside or Space.Outside && i % lattice.Layers > 0)
                cells[i] = cells[i - 1];
        }
    }
}
