using CamPlace.Optimization.Studies;

namespace CamPlace.Optimization.Surrogates;

/// <summary>What all surrogates over one domain with one symmetry have in common.</summary>
internal sealed class SurrogateBasis
{
    private readonly int tailSize = 1;

    public SurrogateBasis(Symmetry symmetry)
    {
        Domain = symmetry.Domain;
        Embedding = new(Domain.Variables);
        Copies = [.. symmetry.Permutations().Select(blocks => blocks.SelectMany(Coordinates).ToArray())];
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

    /// <summary>For every permutation, the coordinate that takes the place of each coordinate.</summary>
    public int[][] Copies { get; }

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

    private IEnumerable<int> Coordinates(int block)
    {
        int first = Embedding.Start(Domain.Slice(block).Start.Value);
        return Enumerable.Range(first, Embedding.Start(Domain.Slice(block).End.Value) - first);
    }
}
