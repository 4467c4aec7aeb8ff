using System.Collections.Concurrent;
using CamPlace.Optimization.Studies;

namespace CamPlace.Optimization.Surrogates;

/// <summary>What all surrogates over one domain with one symmetry have in common.</summary>
internal sealed class SurrogateBasis
{
    private readonly int tailSize = 1;
    private readonly int[][] permutations;
    private readonly ConcurrentDictionary<(int FirstBlock, int EndBlock), PermutationRuns> runs = [];

    public SurrogateBasis(Symmetry symmetry)
    {
        Domain = symmetry.Domain;
        Embedding = new(Domain.Variables);
        permutations = symmetry.Permutations();
        TailTerms = new int[Embedding.Size];
        foreach (int[] group in symmetry.Groups)
        {
            foreach ((int offset, int coordinate) in group.SelectMany(block => Coordinates(block).Index()))
                TailTerms[coordinate] = tailSize + offset;
            tailSize += Coordinates(group[0]).Count();
        }
    }

    public Domain Domain { get; }

    public Embedding Embedding { get; }

    public int PermutationCount => permutations.Length;

    /// <summary>The term of the tail that each coordinate adds to. Term 0 is the constant.</summary>
    public int[] TailTerms { get; }

    public double[] Tail(ReadOnlySpan<double> coordinates)
    {
        double[] tail = new double[tailSize];
        tail[0] = 1;
        for (int c = 0; c < coordinates.Length; c++)
            tail[TailTerms[c]] += coordinates[c];
        return tail;
    }

    /// <summary>The permutations, sorted for a subspace in which some consecutive blocks are free.</summary>
    public PermutationRuns Runs(int firstBlock, int endBlock) =>
        runs.GetOrAdd((firstBlock, endBlock), static (free, basis) => basis.SortIntoRuns(free.FirstBlock, free.EndBlock), this);

    private PermutationRuns SortIntoRuns(int firstBlock, int endBlock)
    {
        int[] free = [.. Enumerable.Range(firstBlock, endBlock - firstBlock)];
        int[] held = [.. Enumerable.Range(0, Domain.Blocks.Count).Except(free)];
        IGrouping<string, int[]>[] sorted = [.. permutations.GroupBy(all => string.Join(' ', all[firstBlock..endBlock]))];
        return new PermutationRuns(
            Free: new BlockPairs(sorted.Select(run => run.First()), free, Extent),
            Held: new BlockPairs(sorted.SelectMany(run => run), held, Extent),
            Count: sorted.Length,
            Length: permutations.Length / sorted.Length
        );
    }

    private IEnumerable<int> Coordinates(int block) => Enumerable.Range(Extent(block).First, Extent(block).Count);

    private (int First, int Count) Extent(int block)
    {
        int first = Embedding.Start(Domain.Slice(block).Start.Value);
        return (first, Embedding.Start(Domain.Slice(block).End.Value) - first);
    }
}
