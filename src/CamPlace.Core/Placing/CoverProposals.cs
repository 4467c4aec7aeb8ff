using CamPlace.Core.Geometry;
using CamPlace.Optimization;
using CamPlace.Optimization.Covering;

namespace CamPlace.Core.Placing;

/// <summary>Draws the poses that a <see cref="SetCoverSearch"/> adds to its pool.</summary>
internal sealed class CoverProposals(CoverPool pool, Random random)
{
    // Shifts are drawn evenly in their logarithm between these, in scales.
    private const double LeastShift = 0.005;
    private const double MostShift = 0.3;

    private WeightedCover Cover => pool.Cover;

    /// <summary>
    /// Mostly a shift of a chosen camera, half of them beside a gap. Else a pose aimed at a gap, or any pose at all, by which a
    /// mount with steps comes to be tried whole. There must be a chosen camera and an uncovered row.
    /// </summary>
    public BlockPoint Next()
    {
        BlockPoint any = pool.PointOf(Draw(Cover.Chosen));
        int gap = Draw(Cover.Uncovered);
        return random.NextDouble() switch
        {
            < 0.1 => Uniform(any.Space),
            < 0.2 => Facing((CameraSpace)any.Space, gap),
            < 0.6 when CameraBeside(gap) is { } near => Shifted(pool.PointOf(near)),
            _ => Shifted(any),
        };
    }

    /// <summary>A pose that looks at an uncovered row, and at others if they are near it.</summary>
    public BlockPoint Facing(CameraSpace space, int gap)
    {
        bool isFirst = true;
        return new(space, space.Facing(Wanted, random, fromNearby: random.Next(2) == 0));

        Vec3 Wanted(Random draw)
        {
            int row = isFirst || draw.Next(2) == 0 ? gap : Draw(Cover.Uncovered);
            isFirst = false;
            return pool.PositionOf(row);
        }
    }

    private BlockPoint Uniform(IBlockSpace space) =>
        new(space, space.Snap([.. space.Variables.Select(range => range.Min + range.Width * random.NextDouble())]));

    /// <summary>A small move, or the least that a mount with steps allows.</summary>
    private BlockPoint Shifted(BlockPoint point)
    {
        (IBlockSpace space, double[] values) = point;
        double[] moved = values;
        double step = MostShift * Math.Pow(LeastShift / MostShift, random.NextDouble());
        for (; step < 4 && values.Length > 0 && moved.AsSpan().SequenceEqual(values); step *= 3)
            moved = space.Snap(space.Nudge(values, step, random));
        return new(space, moved);
    }

    /// <summary>A chosen camera whose view overlaps some view of the gap; null if the draw finds none.</summary>
    private int? CameraBeside(int gap)
    {
        if (Cover.ColumnsOf(gap).IsEmpty)
            return null;
        int only = Cover.Rows[Draw(Cover.RowsOf(Draw(Cover.ColumnsOf(gap))))].OnlyColumn;
        return only == WeightedCover.None ? null : only;
    }

    private int Draw(ReadOnlySpan<int> items) => items[random.Next(items.Length)];
}
