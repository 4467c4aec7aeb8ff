using CamPlace.Optimization.Surrogates;

namespace CamPlace.Optimization.Paper;

/// <summary>The balls around all samples and their permutations, intersected with one subspace.</summary>
internal sealed class ExclusionAreas
{
    private const int Probes = 48;
    private const int ProbesRefined = 3;
    private const int RefinementSteps = 16;
    private const int Pushes = 4;

    private readonly Symmetry symmetry;
    private readonly Subspace subspace;
    private readonly double[][] samples;

    /// <summary>For each sample, in rising order, a lower bound on its squared distance from the whole subspace.</summary>
    private readonly double[] lowerBounds;

    /// <summary>Where one block is free, for each sample needed so far. Racing threads compute the same values.</summary>
    private readonly double[]?[] costsOfRest;

    public ExclusionAreas(Symmetry symmetry, Subspace subspace, IEnumerable<double[]> samples)
    {
        this.symmetry = symmetry;
        this.subspace = subspace;
        this.samples = [.. samples];
        int[] held =
        [
            .. Enumerable.Range(0, symmetry.Domain.Blocks.Count).Where(b => b < subspace.FirstBlock || b >= subspace.EndBlock),
        ];
        lowerBounds = Array.ConvertAll(this.samples, sample =>
            held.Sum(block => symmetry.LeastCost(subspace.Anchor, block, sample))
        );
        Array.Sort(lowerBounds, this.samples);
        costsOfRest = new double[this.samples.Length][];
    }

    /// <summary>Line 1 of Algorithm 2: random points with their distance from the samples, the farthest first.</summary>
    public (double[] Point, double Gap)[] Gaps(Random random)
    {
        // The farthest point is often on the boundary, so the probes overshoot it.
        (double[] Point, double Gap)[] probes =
        [
            .. Enumerable
                .Range(0, Probes)
                .Select(_ => subspace.At((_, variable) => variable.Min + variable.Width * (1.4 * random.NextDouble() - 0.2)))
                .Select(point => (point, gap: Nearest(point).Distance))
                .OrderByDescending(probe => probe.gap),
        ];
        return
        [
            .. probes
                .Take(ProbesRefined)
                .Select(probe => WidenGap(probe.Point, random))
                .Concat(probes)
                .OrderByDescending(probe => probe.Gap),
        ];
    }

    /// <summary>A point near the given one that keeps a distance from every sample, or null if none is found.</summary>
    public double[]? PushOut(double[] point, double radius)
    {
        (double distance, double[] sample) = Nearest(point, radius);
        for (int push = 0; push < Pushes && distance < radius; push++)
        {
            if (MoveAway(point, sample, distance, radius * 1.001) is not { } pushed)
                return null;
            point = pushed;
            (distance, sample) = Nearest(point, radius);
        }
        return distance >= radius ? point : null;
    }

    private (double[] Point, double Gap) WidenGap(double[] point, Random random)
    {
        (double gap, double[] sample) = Nearest(point);
        double stride = 0.3;
        for (int step = 0; step < RefinementSteps && MoveAway(point, sample, gap, gap * (1 + stride)) is { } away; step++)
        {
            // Moving straight away from one sample soon leads toward another, so every other step adds random jitter.
            double jitter = step % 2 * stride * gap / Math.Sqrt(subspace.End - subspace.First);
            double[] moved = subspace.At((i, _) => away[i] + jitter * (2 * random.NextDouble() - 1));
            if (Nearest(moved) is var next && next.Distance > gap)
            {
                point = moved;
                (gap, sample) = next;
            }
            else
            {
                stride *= 0.7;
            }
        }
        return (point, gap);
    }

    /// <summary>Moves a point straight away from a sample to a greater distance, as far as the bounds allow.</summary>
    private double[]? MoveAway(double[] point, double[] sample, double distance, double wanted)
    {
        double[] copy = symmetry.NearestCopy(sample, point);
        double free = 0;
        for (int i = subspace.First; i < subspace.End; i++)
            free += Math.Pow(symmetry.Domain.Variables[i].Offset(copy[i], point[i]), 2);
        if (free == 0)
            return null;
        double stretch = Math.Sqrt(1 + (wanted * wanted - distance * distance) / free);
        return subspace.At((i, variable) => copy[i] + variable.Offset(copy[i], point[i]) * stretch);
    }

    /// <summary>The nearest sample, or the distance <paramref name="limit"/> if none is nearer than that.</summary>
    private (double Distance, double[] Sample) Nearest(double[] point, double limit = double.PositiveInfinity)
    {
        double least = limit * limit;
        int nearest = -1;
        for (int k = 0; k < samples.Length && lowerBounds[k] < least; k++)
        {
            if (SquaredDistance(point, k, least) is var squared && squared < least)
            {
                least = squared;
                nearest = k;
            }
        }
        return nearest < 0 ? (limit, point) : (Math.Sqrt(least), samples[nearest]);
    }

    /// <summary>The squared distance from a sample, or a lower bound on it that is at least <paramref name="limit"/>.</summary>
    private double SquaredDistance(double[] point, int k, double limit)
    {
        int first = subspace.FirstBlock;
        if (costsOfRest[k] is { } known)
            return symmetry.SquaredDistanceGivenRest(point, first, samples[k], known);

        double bound = lowerBounds[k];
        for (int block = first; block < subspace.EndBlock && bound < limit; block++)
            bound += symmetry.LeastCost(point, block, samples[k]);
        if (bound >= limit)
            return bound;
        if (subspace.EndBlock > first + 1)
            return symmetry.SquaredDistance(point, samples[k]);

        double[] rest = costsOfRest[k] = symmetry.CostsOfRest(subspace.Anchor, first, samples[k]);
        return symmetry.SquaredDistanceGivenRest(point, first, samples[k], rest);
    }
}
