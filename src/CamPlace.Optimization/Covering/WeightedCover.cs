using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CamPlace.Optimization.Covering;

/// <summary>
/// A set cover problem with a weight on each row, and a choice of its columns. Rows and columns can be added at any time.
/// The index from each row to its columns keeps every column's <see cref="Worth"/> current, so that a move's gain is a look-up.
/// </summary>
internal sealed class WeightedCover
{
    /// <summary>The number of no column. Tables by column have a slot for it, which spares the inner loops a branch.</summary>
    public const int None = 0;

    private readonly List<List<int>> rowsOfColumn = [[]];
    private readonly List<List<int>> columnsOfRow = [];
    private readonly List<int> worth = [0];
    private readonly List<Row> rows = [];
    private readonly List<int> chosen = [];
    private readonly List<int> uncovered = [];
    private readonly Stack<int> freeNumbers = [];

    public int RowCount => rows.Count;

    /// <summary>Every column's number is below this.</summary>
    public int ColumnLimit => worth.Count;

    public ReadOnlySpan<int> Chosen => CollectionsMarshal.AsSpan(chosen);

    /// <summary>The rows that no chosen column covers.</summary>
    public ReadOnlySpan<int> Uncovered => CollectionsMarshal.AsSpan(uncovered);

    /// <summary>By column: the weight that a chosen one alone covers, or that another one would add.</summary>
    public ReadOnlySpan<int> Worth => CollectionsMarshal.AsSpan(worth);

    public ReadOnlySpan<Row> Rows => CollectionsMarshal.AsSpan(rows);

    public ReadOnlySpan<int> RowsOf(int column) => CollectionsMarshal.AsSpan(rowsOfColumn[column]);

    public ReadOnlySpan<int> ColumnsOf(int row) => CollectionsMarshal.AsSpan(columnsOfRow[row]);

    /// <param name="columns">Those that cover it. The cover keeps the list.</param>
    public int AddRow(List<int> columns, int weight)
    {
        int row = rows.Count;
        Row state = default;
        foreach (int column in columns)
        {
            rowsOfColumn[column].Add(row);
            if (chosen.Contains(column))
                state.Count(column, 1);
        }
        rows.Add(state);
        columnsOfRow.Add(columns);
        if (state.Columns == 0)
            Uncover(row);
        AddWeight(row, weight);
        return row;
    }

    /// <returns>The column's number, which may be that of a removed one.</returns>
    public int AddColumn(ReadOnlySpan<int> covered)
    {
        if (!freeNumbers.TryPop(out int column))
        {
            column = worth.Count;
            worth.Add(0);
            rowsOfColumn.Add([]);
        }
        int gain = 0;
        foreach (int row in covered)
        {
            columnsOfRow[row].Add(column);
            gain += Rows[row].Columns == 0 ? Rows[row].Weight : 0;
        }
        rowsOfColumn[column].AddRange(covered);
        worth[column] = gain;
        return column;
    }

    /// <param name="columns">None of them may be chosen.</param>
    public void RemoveColumns(IEnumerable<int> columns)
    {
        bool[] isRemoved = new bool[ColumnLimit];
        foreach (int column in columns)
        {
            isRemoved[column] = true;
            rowsOfColumn[column].Clear();
            freeNumbers.Push(column);
        }
        foreach (List<int> ofRow in columnsOfRow)
            ofRow.RemoveAll(column => isRemoved[column]);
    }

    public void Choose(int column)
    {
        int gain = worth[column];
        foreach (int row in RowsOf(column))
        {
            ref Row state = ref StateOf(row);
            Credit(row, -state.Weight);
            if (state.Columns == 0)
                Cover(row);
            state.Count(column, 1);
        }
        worth[column] = gain;
        chosen.Add(column);
    }

    public void Drop(int column)
    {
        int loss = worth[column];
        foreach (int row in RowsOf(column))
        {
            ref Row state = ref StateOf(row);
            state.Count(column, -1);
            if (state.Columns == 0)
                Uncover(row);
            Credit(row, state.Weight);
        }
        worth[column] = loss;
        chosen.Remove(column);
    }

    public void AddWeight(int row, int weight)
    {
        StateOf(row).Weight += weight;
        Credit(row, weight);
    }

    /// <summary>Adds to the worth of the columns that a row counts for: all if it is uncovered, else its only one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Credit(int row, int weight)
    {
        Span<int> byColumn = CollectionsMarshal.AsSpan(worth);
        if (Rows[row].Columns == 1)
            byColumn[Rows[row].OnlyColumn] += weight;
        if (Rows[row].Columns > 0)
            return;
        foreach (int column in ColumnsOf(row))
            byColumn[column] += weight;
    }

    private void Uncover(int row)
    {
        StateOf(row).PlaceInUncovered = uncovered.Count;
        uncovered.Add(row);
    }

    private void Cover(int row)
    {
        int place = Rows[row].PlaceInUncovered;
        int last = uncovered[^1];
        uncovered[place] = last;
        StateOf(last).PlaceInUncovered = place;
        uncovered.RemoveAt(uncovered.Count - 1);
    }

    private ref Row StateOf(int row) => ref CollectionsMarshal.AsSpan(rows)[row];

    public struct Row
    {
        /// <summary>The chosen columns that cover it, joined by exclusive or.</summary>
        private int joined;

        public int Weight { get; set; }

        /// <summary>How many chosen columns cover it.</summary>
        public int Columns { get; private set; }

        /// <summary>The one chosen column that covers it; <see cref="None"/> if there are more or fewer.</summary>
        public int OnlyColumn { get; private set; }

        public int PlaceInUncovered { get; set; }

        /// <param name="change">1 for a column that is chosen, and −1 for one that is dropped.</param>
        public void Count(int column, int change)
        {
            joined ^= column;
            Columns += change;
            OnlyColumn = Columns == 1 ? joined : None;
        }
    }
}
