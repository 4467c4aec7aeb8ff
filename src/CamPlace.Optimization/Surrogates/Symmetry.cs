using System.Runtime.CompilerServices;
using CamPlace.Optimization.Studies;

namespace CamPlace.Optimization.Surrogates;

/// <summary>
/// The permutations of blocks that leave the objective unchanged, and distance up to them, in the variables' own units.
/// </summary>
internal sealed class Symmetry
{
    private readonly int[] groupOf;
    private readonly int[] starts;
    private readonly Variable[] variables;

    /// <param name="groups">Sets of interchangeable blocks, which hold every block once.</param>
    private Symmetry(Domain domain, int[][] groups)
    {
        Domain = domain;
        Groups = groups;
        groupOf = new int[domain.Blocks.Count];
        variables = domain.Variables;
        starts = [.. Enumerable.Range(0, groupOf.Length).Select(block => domain.Slice(block).Start.Value), variables.Length];
        foreach ((int group, int[] blocks) in groups.Index())
            Array.ForEach(blocks, block => groupOf[block] = group);
        Order = groups
            .SelectMany(group => Enumerable.Range(1, group.Length))
            .Aggregate(1.0, (product, factor) => product * factor);
    }

    public Domain Domain { get; }

    public int[][] Groups { get; }

    /// <summary>The number of permutations.</summary>
    public double Order { get; }

    public static Symmetry Of(Domain domain) => new(domain, domain.Groups);

    public static Symmetry None(Domain domain) =>
        new(domain, [.. Enumerable.Range(0, domain.Blocks.Count).Select(block => new[] { block })]);

    /// <summary>For every permutation, the block that takes the place of each block.</summary>
    public int[][] Permutations()
    {
        IEnumerable<int[]> partial =
        [
            [],
        ];
        foreach (int group in groupOf)
            partial = partial.SelectMany(taken => Groups[group].Except(taken).Select(int[] (next) => [.. taken, next]));
        return [.. partial];
    }

    /// <summary>The permutation of <paramref name="sample"/> that is nearest to <paramref name="point"/>.</summary>
    public double[] NearestCopy(double[] sample, double[] point)
    {
        double[] copy = new double[sample.Length];
        foreach (int[] group in Groups)
        {
            int[] partner = new int[group.Length];
            Match(point, sample, group, partner);
            for (int i = 0; i < group.Length; i++)
                sample.AsSpan(Domain.Slice(group[partner[i]])).CopyTo(copy.AsSpan(Domain.Slice(group[i])));
        }
        return copy;
    }

    /// <summary>The squared distance from a point to the nearest permutation of a sample.</summary>
    public double SquaredDistance(double[] point, double[] sample)
    {
        Span<int> partner = stackalloc int[groupOf.Length];
        double sum = 0;
        foreach (int[] group in Groups)
            sum += LeastCost(point, sample, group, partner);
        return sum;
    }

    /// <summary>
    /// For each block of a sample that one block of a point may meet, the least that all the point's other blocks then add to
    /// <see cref="SquaredDistance"/>. With these, moving that block needs no further assignment.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] CostsOfRest(double[] point, int block, double[] sample)
    {
        int[] own = Groups[groupOf[block]];
        Span<int> partner = stackalloc int[groupOf.Length];
        double ofOtherGroups = 0;
        foreach (int[] group in Groups)
            ofOtherGroups += group == own ? 0 : LeastCost(point, sample, group, partner);

        int size = own.Length - 1;
        int skipped = Array.IndexOf(own, block);
        Span<double> all = stackalloc double[own.Length * own.Length];
        Span<double> rest = stackalloc double[size * size];
        FillCosts(point, sample, own, all);
        double[] costs = new double[own.Length];
        for (int taken = 0; taken < own.Length; taken++)
        {
            for (int i = 0; i < size; i++)
            {
                for (int j = 0; j < size; j++)
                    rest[i * size + j] = all[(i < skipped ? i : i + 1) * own.Length + (j < taken ? j : j + 1)];
            }
            costs[taken] = ofOtherGroups + Assignment.Solve(rest, partner[..size]);
        }
        return costs;
    }

    /// <summary>The same as <see cref="SquaredDistance"/>, from the <see cref="CostsOfRest"/> of a block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double SquaredDistanceGivenRest(double[] point, int block, double[] sample, double[] costsOfRest)
    {
        int[] group = Groups[groupOf[block]];
        double least = double.PositiveInfinity;
        for (int i = 0; i < group.Length; i++)
        {
            if (costsOfRest[i] < least)
                least = double.MinNative(least, costsOfRest[i] + Cost(point, block, sample, group[i]));
        }
        return least;
    }

    /// <summary>The least that one block of a point can add to <see cref="SquaredDistance"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double LeastCost(double[] point, int block, double[] sample)
    {
        double least = double.PositiveInfinity;
        foreach (int other in Groups[groupOf[block]])
            least = double.MinNative(least, Cost(point, block, sample, other));
        return least;
    }

    private double LeastCost(double[] point, double[] sample, int[] group, Span<int> partner) =>
        group.Length == 1 ? Cost(point, group[0], sample, group[0]) : Match(point, sample, group, partner[..group.Length]);

    private double Match(double[] point, double[] sample, int[] group, Span<int> partner)
    {
        int size = group.Length;
        Span<double> costs = size <= 8 ? stackalloc double[size * size] : new double[size * size];
        FillCosts(point, sample, group, costs);
        return Assignment.Solve(costs, partner);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillCosts(double[] point, double[] sample, int[] group, Span<double> costs)
    {
        for (int i = 0; i < group.Length; i++)
        {
            for (int j = 0; j < group.Length; j++)
                costs[i * group.Length + j] = Cost(point, group[i], sample, group[j]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Cost(double[] point, int block, double[] sample, int other)
    {
        double sum = 0;
        int end = starts[block + 1];
        int j = starts[other];
        for (int i = starts[block]; i < end; i++, j++)
        {
            double offset = variables[i].Offset(point[i], sample[j]);
            sum += offset * offset;
        }
        return sum;
    }
}
