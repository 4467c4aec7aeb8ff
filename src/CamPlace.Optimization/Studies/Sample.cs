namespace CamPlace.Optimization.Studies;

/// <summary>A point of one block with its view. It can stand in for any block of the same space.</summary>
internal sealed class Sample(BlockPoint point, IView view)
{
    public IBlockSpace Space => point.Space;

    public double[] Values => point.Values;

    public BlockPoint Point => point;

    public IView View => view;

    /// <summary>The memory that it is charged with. The least charge bounds the number of tiny views too.</summary>
    public long Bytes => Math.Max(view.Bytes, 4096);

    /// <summary>When it was last of use, on the cache's clock.</summary>
    public long LastUse { get; set; }
}

/// <summary>A sample in every block, and their score together.</summary>
internal sealed record Constellation(IReadOnlyList<Sample> Samples, double Score)
{
    /// <summary>A gain up to this may be nothing but the order of a sum.</summary>
    public const double Roundoff = 1e-15;

    public BlockPoint[] Points => [.. Samples.Select(sample => sample.Point)];
}

/// <summary>One block of a constellation, open to candidates.</summary>
/// <param name="Samples">The sample of each block. That of <paramref name="Block"/> is ignored; null is not yet filled.</param>
internal sealed record Opening(IReadOnlyList<Sample?> Samples, int Block, IVacancy Vacancy)
{
    /// <summary>Whether a candidate makes a whole constellation.</summary>
    public bool IsLast { get; init; }

    public Sample[] With(Sample candidate) => [.. Samples.Select((sample, block) => block == Block ? candidate : sample!)];
}

internal readonly record struct Candidate(Opening Opening, Sample Sample);

internal readonly record struct Scored(Sample Sample, double Score);

/// <summary>A point to render, for the last opening of a constellation.</summary>
internal readonly record struct Proposal(Opening Opening, BlockPoint Point, Phase Phase);

/// <summary>What a solver is doing, for the log.</summary>
internal readonly record struct Phase(string Name, double? Beta = null, double? Delta = null);
