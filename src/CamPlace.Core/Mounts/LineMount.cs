using CamPlace.Core.Geometry;

namespace CamPlace.Core.Mounts;

/// <summary>Anywhere on a rail or a pole: straight pieces from each corner to the next.</summary>
internal sealed class LineMount(IReadOnlyList<Vec3> corners) : IMount
{
    private readonly DiscreteDistribution pieces = new(corners.Zip(corners.Skip(1), (from, to) => from.DistanceTo(to)));

    public Box Bounds { get; } = Box.Around(corners);

    public double Length => pieces.Total;

    public Vec3 Nearest(Vec3 point)
    {
        Vec3 best = corners[0];
        for (int i = 1; i < corners.Count; i++)
        {
            Vec3 candidate = Triangle.NearestOnSegment(corners[i - 1], corners[i], point);
            if (candidate.DistanceTo(point) < best.DistanceTo(point))
                best = candidate;
        }
        return best;
    }

    public Vec3 Sample(Random random)
    {
        int piece = pieces.Draw(random);
        return corners[piece] + (corners[piece + 1] - corners[piece]) * random.NextDouble();
    }

    public string Describe(Vec3 position) => Bounds.Size is { X: < 1e-6, Y: < 1e-6 } ? "pole" : "rail";

    /// <summary>The positions at whole steps along the line, from its start.</summary>
    public IEnumerable<Vec3> StepPositions(double step)
    {
        yield return corners[0];
        double start = 0;
        long next = 1;
        for (int i = 1; i < corners.Count; i++)
        {
            double length = corners[i - 1].DistanceTo(corners[i]);
            for (; next * step <= start + length + 1e-9; next++)
                yield return corners[i - 1] + (corners[i] - corners[i - 1]) * Math.Min(1, (next * step - start) / length);
            start += length;
        }
    }
}
