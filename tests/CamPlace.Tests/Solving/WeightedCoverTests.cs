using CamPlace.Optimization.Covering;

namespace CamPlace.Tests.Solving;

public class WeightedCoverTests
{
    [Fact]
    public void Worth_is_what_a_recount_gives_after_any_changes()
    {
        var random = new Random(1);
        var cover = new WeightedCover();
        Dictionary<int, HashSet<int>> columns = [];
        HashSet<int> chosen = [];
        List<int> weights = [];
        for (int change = 0; change < 600; change++)
        {
            Change(change < 20 ? change % 2 : random.Next(5));

            Assert.Equal(Missed(Enumerable.Range(0, weights.Count), chosen), cover.Uncovered.ToArray().Order());
            foreach ((int column, HashSet<int> rows) in columns)
                Assert.Equal(Missed(rows, chosen.Except([column])).Sum(row => weights[row]), cover.Worth[column]);
        }

        IEnumerable<int> Missed(IEnumerable<int> rows, IEnumerable<int> by) =>
            rows.Except(by.SelectMany(column => columns[column]));

        void Change(int kind)
        {
            int any = columns.Keys.ElementAtOrDefault(random.Next(columns.Count));
            if (kind == 0)
            {
                List<int> holding = [.. columns.Keys.Where(_ => random.Next(8) == 0)];
                holding.ForEach(column => columns[column].Add(weights.Count));
                weights.Add(1 + random.Next(9));
                cover.AddRow(holding, weights[^1]);
            }
            else if (kind == 1)
            {
                int[] rows = [.. Enumerable.Range(0, weights.Count).Where(_ => random.Next(8) == 0)];
                columns.Add(cover.AddColumn(rows), [.. rows]);
            }
            else if (kind == 2)
            {
                int row = random.Next(weights.Count);
                weights[row] += 3;
                cover.AddWeight(row, 3);
            }
            else if (chosen.Remove(any))
            {
                cover.Drop(any);
            }
            else if (kind == 3 && columns.Count > 5)
            {
                columns.Remove(any);
                cover.RemoveColumns([any]);
            }
            else
            {
                chosen.Add(any);
                cover.Choose(any);
            }
        }
    }

    [Theory, InlineData(1), InlineData(2), InlineData(3)]
    public void Swaps_find_a_planted_cover_among_larger_columns(int seed)
    {
        // Twelve columns of five rows tile the sixty rows. A greedy choice prefers the random ones of six.
        var random = new Random(seed);
        var cover = new WeightedCover();
        int[] rows = [.. Enumerable.Range(0, 60).Select(_ => cover.AddRow([], RowWeighting.BaseWeight))];
        int[] decoys = [.. Enumerable.Range(0, 80).Select(_ => cover.AddColumn([.. random.GetItems(rows, 6).Distinct()]))];
        foreach (int[] tile in rows.Chunk(5))
            cover.AddColumn(tile);
        Array.ForEach(decoys[..12], cover.Choose);
        var search = new RowWeighting(cover, random);

        while (!cover.Uncovered.IsEmpty && search.Steps < 20_000)
            search.Step(maySwap: null, isAllowed: (_, _) => true);

        Assert.Equal(12, cover.Chosen.Length);
        Assert.Equal(rows, cover.Chosen.ToArray().SelectMany(column => cover.RowsOf(column).ToArray()).Distinct().Order());
    }

    [Fact]
    public void Swap_that_is_not_allowed_gives_way_to_the_next_best()
    {
        var cover = new WeightedCover();
        for (int row = 0; row < 4; row++)
            cover.AddRow([], RowWeighting.BaseWeight);
        cover.Choose(cover.AddColumn([0]));
        int best = cover.AddColumn([0, 1, 2, 3]);
        int next = cover.AddColumn([1, 2, 3]);

        new RowWeighting(cover, new Random(1)).Step(maySwap: null, isAllowed: (added, _) => added != best);

        Assert.Equal([next], cover.Chosen.ToArray());
    }
}
