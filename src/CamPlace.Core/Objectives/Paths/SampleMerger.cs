using System.Numerics;
using System.Runtime.CompilerServices;
using CamPlace.Core.Geometry;

namespace CamPlace.Core.Objectives.Paths;

/// <summary>
/// Stratified sampling of many pieces of paths. A k-d tree divides them into cells, and one piece of each cell, drawn by weight,
/// takes the length and the weight of them all. A mean of the pieces would lie on no path, and perhaps in a wall.
/// </summary>
internal static class SampleMerger
{
    /// <summary>At most <paramref name="count"/> samples, with neighbours together. It reorders the pieces.</summary>
    public static PathSample[] Merge(PathSample[] pieces, int count)
    {
        // Halving the largest cells first resolves a path that runs alone, however little it counts.
        Cell whole = Enclose(pieces, 0, pieces.Length);
        Cell[] even = Divide(pieces, [whole], count / 4, cell => cell.Size.Length());

        // The others go where an error would cost most: of the score, and less so of the length seen.
        Cell[] cells = Divide(pieces, even, count, cell =>
            (4 * cell.Weight / whole.Weight + cell.Length / whole.Length) * Math.Sqrt(cell.Size.Length())
        );
        return [.. cells.Select((cell, i) => Draw(pieces, cell, GoldenSequence.At(i + 0.5)))];
    }

    /// <summary>Halves the cell of the highest priority until there are enough, or each is a single point.</summary>
    private static Cell[] Divide(PathSample[] pieces, Cell[] first, int count, Func<Cell, double> priority)
    {
        PriorityQueue<Cell, double> cells = new(first.Select(cell => (cell, -priority(cell))));
        while (cells.Count < count && priority(cells.Peek()) > 0)
        {
            Cell cell = cells.Dequeue();
            int below = Halve(pieces.AsSpan(cell.Start, cell.Count), cell);
            Cell lower = Enclose(pieces, cell.Start, below);
            Cell upper = Enclose(pieces, cell.Start + below, cell.Count - below);
            cells.Enqueue(lower, -priority(lower));
            cells.Enqueue(upper, -priority(upper));
        }
        return [.. cells.UnorderedItems.Select(item => item.Element).OrderBy(cell => cell.Start)];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Cell Enclose(PathSample[] pieces, int start, int count)
    {
        Vector3 min = pieces[start].Position;
        Vector3 max = min;
        double length = 0;
        double weight = 0;
        foreach (ref PathSample piece in pieces.AsSpan(start, count))
        {
            min = Vector3.Min(min, piece.Position);
            max = Vector3.Max(max, piece.Position);
            length += piece.Length;
            weight += piece.Length * piece.Weight;
        }
        return new(start, count, min, max - min, length, weight);
    }

    /// <summary>Moves the pieces in the lower half of a cell's longest side to the front, and returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Halve(Span<PathSample> pieces, Cell cell)
    {
        int axis = Enumerable.Range(0, 3).MaxBy(i => cell.Size[i]);

        // In double precision the middle lies strictly between two floats, so neither half is empty.
        double middle = cell.Min[axis] + cell.Size[axis] / 2.0;
        int lower = 0;
        for (int i = 0; i < pieces.Length; i++)
        {
            if (pieces[i].Position[axis] < middle)
            {
                (pieces[lower], pieces[i]) = (pieces[i], pieces[lower]);
                lower++;
            }
        }
        return lower;
    }

    /// <summary>The piece at a quantile of the weight, in order of direction, so that neighbours differ in direction.</summary>
    private static PathSample Draw(PathSample[] pieces, Cell cell, double quantile)
    {
        PathSample drawn = default;
        double passed = 0;
        foreach (PathSample piece in pieces.Skip(cell.Start).Take(cell.Count).OrderBy(Direction))
        {
            drawn = piece;
            passed += piece.Length * piece.Weight;
            if (passed > quantile * cell.Weight)
                break;
        }
        return drawn with { Length = cell.Length, Weight = cell.Weight / cell.Length };
    }

    /// <summary>Falls from 1 to −1 over half a turn. Opposite directions are seen equally well, and get the same value.</summary>
    private static float Direction(PathSample piece) => piece.Side.Y < 0 ? -piece.Side.X : piece.Side.X;

    /// <summary>A run of the pieces, with the box around them and their total length and weight.</summary>
    private readonly record struct Cell(int Start, int Count, Vector3 Min, Vector3 Size, double Length, double Weight);
}
