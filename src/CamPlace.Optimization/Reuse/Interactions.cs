using CamPlace.Optimization.Studies;

namespace CamPlace.Optimization.Reuse;

/// <summary>
/// Finds the blocks whose worth depends on a change to others. In one room that is all of them. In a building it is the few
/// that share the sight of a changed one, and the rest need no new ascent.
/// </summary>
internal sealed class Interactions(Study study)
{
    /// <summary>A change in worth below this share of a block's mean does not count.</summary>
    private const double LeastShare = 0.01;

    /// <summary>The samples, with some blocks unfilled.</summary>
    public static Sample?[] Without(IReadOnlyList<Sample?> samples, int[] blocks)
    {
        Sample?[] kept = [.. samples];
        foreach (int block in blocks)
            kept[block] = null;
        return kept;
    }

    /// <summary>The blocks that two constellations share, and that are worth more in one than in the other.</summary>
    /// <param name="after">Its blocks may be unfilled.</param>
    public List<int> Affected(Constellation before, IReadOnlyList<Sample?> after)
    {
        int[] shared = [.. Enumerable.Range(0, after.Count).Where(block => after[block] == before.Samples[block])];
        double least = LeastShare * Math.Abs(before.Score) / after.Count;
        double change = ChangeWithout([]);
        List<int> affected = [];
        Split(shared);
        return affected;

        // Testing halves costs a few fusions for each affected block, however many blocks there are.
        void Split(int[] blocks)
        {
            if (blocks.Length == 0 || Math.Abs(ChangeWithout(blocks) - change) <= least)
                return;
            if (blocks is [int only])
            {
                affected.Add(only);
                return;
            }
            Split(blocks[..(blocks.Length / 2)]);
            Split(blocks[(blocks.Length / 2)..]);
        }

        double ChangeWithout(int[] blocks) => ScoreWithout(after, blocks) - ScoreWithout(before.Samples, blocks);
    }

    /// <summary>Of a few random blocks, the one that a constellation would miss least.</summary>
    public int Weakest(Constellation constellation, int draws) =>
        Enumerable
            .Range(0, draws)
            .Select(_ => study.Random.Next(constellation.Samples.Count))
            .Distinct()
            .MaxBy(block => ScoreWithout(constellation.Samples, [block]));

    private double ScoreWithout(IReadOnlyList<Sample?> samples, int[] blocks) =>
        study.ScoreOfPart(Without(samples, blocks).OfType<Sample>());
}
