using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CamPlace.Optimization.Covering;

/// <summary>
/// Tabu search for a cover by a fixed number of columns, with the row weighting of Gao, Yao, Weise and Li (2015) and the exact
/// swaps of Su, Zhang, Lü, Li, Lin and Ma (2021). A row that stays uncovered gains weight, until covering it pays.
/// </summary>
internal sealed class RowWeighting(WeightedCover cover, Random random)
{
    /// <summary>The weight of a new row. Penalties are small beside it, so that the search mainly covers many rows.</summary>
    public const int BaseWeight = 32;

    private const int TabuSteps = 2;

    // Few columns have few swaps to try, and need larger penalties to leave a local optimum.
    private const int ColumnsAtLeastPenalty = 100;
    private const int MostPenalty = 8;

    /// <summary>The loss of a column that may not be dropped. No sum of weights comes near it.</summary>
    private const int Barred = int.MaxValue / 2;

    // By column: the step at which it was last chosen or dropped; what dropping it loses; and the same after another is chosen.
    private readonly List<long> movedAt = [];
    private readonly List<int> losses = [];
    private readonly List<int> lossesAfter = [];
    private int penalties;

    public long Steps { get; private set; } = TabuSteps + 1;

    /// <summary>
    /// Makes the best swap that covers a random uncovered row, even if it loses. There must be such a row.
    /// </summary>
    /// <param name="maySwap">Which columns take part in this step; null for all.</param>
    /// <param name="isAllowed">Whether the first column may replace the second. It is asked only of the best swaps.</param>
    public void Step(Func<int, bool>? maySwap, Func<int, int, bool> isAllowed)
    {
        Steps++;
        int cheapest = PrepareLosses(maySwap);
        int row = cover.Uncovered[random.Next(cover.Uncovered.Length)];
        int gain = 0;
        while (cheapest != WeightedCover.None && BestSwap(row, cheapest, maySwap) is var (added, dropped, swapGain))
        {
            movedAt[added] = Steps;
            if (!isAllowed(added, dropped))
                continue;
            cover.Choose(added);
            cover.Drop(dropped);
            movedAt[dropped] = Steps;
            gain = swapGain;
            break;
        }
        if (gain <= 0 && !cover.Uncovered.IsEmpty)
            Penalize(cover.Uncovered[random.Next(cover.Uncovered.Length)]);
    }

    /// <summary>Notes the loss of each chosen column. Returns the cheapest that may be dropped, if any.</summary>
    private int PrepareLosses(Func<int, bool>? maySwap)
    {
        while (movedAt.Count < cover.ColumnLimit)
        {
            movedAt.Add(0);
            losses.Add(Barred);
            lossesAfter.Add(Barred);
        }

        // Of very few columns, none would be left to drop.
        int tabuSteps = Math.Min(TabuSteps, cover.Chosen.Length - 1);
        int cheapest = WeightedCover.None;
        foreach (int column in cover.Chosen)
        {
            bool isFree = Steps - movedAt[column] >= tabuSteps && maySwap?.Invoke(column) != false;
            int loss = isFree ? cover.Worth[column] : Barred;
            losses[column] = loss;
            lossesAfter[column] = loss;
            if (loss < losses[cheapest] || (loss == losses[cheapest] && movedAt[column] < movedAt[cheapest]))
                cheapest = column;
        }
        return cheapest;
    }

    /// <summary>Of equal swaps, it takes the column that has waited longest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Added, int Dropped, int Gain)? BestSwap(int row, int cheapest, Func<int, bool>? maySwap)
    {
        ReadOnlySpan<long> moved = CollectionsMarshal.AsSpan(movedAt);
        ReadOnlySpan<int> worth = cover.Worth;
        int best = WeightedCover.None;
        int bestGain = int.MinValue;
        foreach (int column in cover.ColumnsOf(row))
        {
            if (worth[column] < bestGain || Steps - moved[column] <= TabuSteps || maySwap?.Invoke(column) == false)
                continue;
            int gain = worth[column] - Math.Min(losses[cheapest], LeastLossBeside(column));
            if (gain > bestGain || (gain == bestGain && moved[column] < moved[best]))
            {
                best = column;
                bestGain = gain;
            }
        }
        return best == WeightedCover.None ? null : (best, ColumnThatLoses(worth[best] - bestGain, best) ?? cheapest, bestGain);
    }

    /// <summary>The least loss among the chosen columns that overlap another, once that one covers their shared rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int LeastLossBeside(int column)
    {
        ReadOnlySpan<WeightedCover.Row> rows = cover.Rows;
        ReadOnlySpan<int> covered = cover.RowsOf(column);
        ReadOnlySpan<int> before = CollectionsMarshal.AsSpan(losses);
        Span<int> after = CollectionsMarshal.AsSpan(lossesAfter);
        int least = Barred;
        foreach (int row in covered)
        {
            ref readonly WeightedCover.Row state = ref rows[row];
            int loss = after[state.OnlyColumn] -= state.Weight;

            // The minimum, with no branch: which of the two is less cannot be predicted.
            least += (loss - least) & ((loss - least) >> 31);
        }
        foreach (int row in covered)
            after[rows[row].OnlyColumn] = before[rows[row].OnlyColumn];
        return least;
    }

    /// <summary>The chosen column that overlaps an added one and then has some loss; null if none has.</summary>
    private int? ColumnThatLoses(int loss, int added)
    {
        int? found = null;
        foreach (int row in cover.RowsOf(added))
        {
            int only = cover.Rows[row].OnlyColumn;
            lossesAfter[only] -= cover.Rows[row].Weight;
            if (lossesAfter[only] == loss)
                found = only;
        }
        foreach (int row in cover.RowsOf(added))
            lossesAfter[cover.Rows[row].OnlyColumn] = losses[cover.Rows[row].OnlyColumn];
        return found;
    }

    /// <summary>Now and then it forgets a quarter of all penalties, so that old ones do not outweigh the rows.</summary>
    private void Penalize(int row)
    {
        cover.AddWeight(row, Math.Clamp(ColumnsAtLeastPenalty / cover.Chosen.Length, 1, MostPenalty));
        if (++penalties < cover.RowCount)
            return;
        penalties = 0;
        for (int other = 0; other < cover.RowCount; other++)
            cover.AddWeight(other, (BaseWeight - cover.Rows[other].Weight - 3) / 4);
    }
}
