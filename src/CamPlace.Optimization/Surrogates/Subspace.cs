using CamPlace.Optimization.Studies;

namespace CamPlace.Optimization.Surrogates;

/// <summary>The paper's search space V: the vectors that differ from an anchor only in some consecutive blocks.</summary>
internal sealed class Subspace
{
    private readonly Domain domain;

    private Subspace(Domain domain, double[] anchor, int firstBlock, int endBlock)
    {
        this.domain = domain;
        Anchor = anchor;
        FirstBlock = firstBlock;
        EndBlock = endBlock;
        First = domain.Slice(firstBlock).Start.Value;
        End = domain.Slice(endBlock - 1).End.Value;
    }

    public double[] Anchor { get; }

    public int FirstBlock { get; }

    public int EndBlock { get; }

    /// <summary>The first variable that is free.</summary>
    public int First { get; }

    /// <summary>The variable after the last that is free.</summary>
    public int End { get; }

    public static Subspace Whole(Domain domain, double[] anchor) => new(domain, anchor, 0, domain.Blocks.Count);

    public static Subspace OfBlock(Domain domain, double[] anchor, int block) => new(domain, anchor, block, block + 1);

    /// <summary>The feasible point whose free variables are nearest to what a function gives for each.</summary>
    public double[] At(Func<int, Variable, double> value)
    {
        double[] point = [.. Anchor];
        for (int i = First; i < End; i++)
            point[i] = value(i, domain.Variables[i]);
        for (int block = FirstBlock; block < EndBlock; block++)
            domain.Blocks[block].Snap(point.AsSpan(domain.Slice(block))).CopyTo(point.AsSpan(domain.Slice(block)));
        return point;
    }
}
