namespace CamPlace.Optimization.Surrogates;

/// <summary>The linear assignment problem, by shortest augmenting paths (Kuhn 1955; Jonker and Volgenant 1987).</summary>
internal static class Assignment
{
    /// <summary>Gives each row its own column at the least total cost, and returns that cost.</summary>
    /// <param name="costs">A square matrix, row by row.</param>
    public static double Solve(ReadOnlySpan<double> costs, Span<int> columnOfRow)
    {
        int size = columnOfRow.Length;
        Span<double> potential = stackalloc double[size];
        Span<double> distance = stackalloc double[size];
        Span<int> rowOfColumn = stackalloc int[size];
        Span<int> reachedFrom = stackalloc int[size];
        Span<bool> settled = stackalloc bool[size];
        rowOfColumn.Fill(-1);
        for (int newRow = 0; newRow < size; newRow++)
        {
            distance.Fill(double.PositiveInfinity);
            settled.Clear();
            int row = newRow;
            int column;
            double travelled = 0;
            do
            {
                column = -1;
                for (int c = 0; c < size; c++)
                {
                    if (settled[c])
                        continue;
                    double through = travelled + costs[row * size + c] - potential[c];
                    if (through < distance[c])
                    {
                        distance[c] = through;
                        reachedFrom[c] = row;
                    }
                    if (column < 0 || distance[c] < distance[column])
                        column = c;
                }
                settled[column] = true;
                row = rowOfColumn[column];
                if (row >= 0)
                    travelled = distance[column] - (costs[row * size + column] - potential[column]);
            } while (row >= 0); // The path ends at a column that has no row yet.

            for (int c = 0; c < size; c++)
                potential[c] += settled[c] ? distance[c] - distance[column] : 0;
            do
            {
                rowOfColumn[column] = row = reachedFrom[column];
                (column, columnOfRow[row]) = (columnOfRow[row], column);
            } while (row != newRow);
        }

        double total = 0;
        for (int row = 0; row < size; row++)
            total += costs[row * size + columnOfRow[row]];
        return total;
    }
}
