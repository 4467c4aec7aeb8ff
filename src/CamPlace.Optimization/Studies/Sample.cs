namespace CamPlace.Optimization.Studies;

/// <summary>A point of one block with its view. It can be used in any block of the same space.</summary>
internal sealed class Sample(BlockPoint point, IView view)
{
    public IBlockSpace Space => point.Space;

    public double[] Values => point.Values;

    public BlockPoint Point => point;

    public IView View => view;

    /// <summary>Its size as the cache counts it. The minimum keeps the number of tiny views bounded too.</summary>
    public long Bytes => Math.Max(view.Bytes, 4096);

    /// <summary>When it was last used, on the cache's clock.</summary>
    public long LastUse { get; set; }

    /// <summary>Kept by <see cref="ConflictPenalty"/>, which asks for it many times.</summary>
    public IBody? Body { get; set; }
}

/// <summary>A sample in every block, and their score together.</summary>
internal sealed record Constellation(IReadOnlyList<Sample> Samples, double Score)
{
    /// <summary>A gain up to this may be only rounding, from summing in a different order.</summary>
    public const double Roundoff = 1e-15;

    public BlockPoint[] Points => [.. Samples.Select(sample => sample.Point)];
}

/// <summary>A constellation with one block left open and the other views fused.</summary>
/// <param name="Samples">The sample of each block. That of <paramref name="Block"/> is ignored; null is not yet filled.</param>
internal sealed record PartialFusion(IReadOnlyList<Sample?> Samples, int Block, IVacancy FusedOthers)
{
    /// <summary>Whether all other blocks are filled, so that a candidate completes the constellation.</summary>
    public bool OthersAreFilled { get; init; }

    /// <summary>The other blocks, as the problem's constraint sees them.</summary>
    public required IBody[] OtherBodies { get; init; }

    /// <summary>The conflicts that the other blocks have without a candidate.</summary>
    public required int OtherConflicts { get; init; }

    /// <summary>Whether cached samples are scored with no penalty, by a solver that will separate them afterwards.</summary>
    public bool AllowsConflicts { get; init; }

    public Sample[] With(Sample candidate) => [.. Samples.Select((sample, block) => block == Block ? candidate : sample!)];
}

internal readonly record struct Candidate(PartialFusion Fusion, Sample Sample);

internal readonly record struct Scored(Sample Sample, double Score);

/// <summary>A point to render, for a partial fusion whose other blocks are all filled.</summary>
internal readonly record struct Proposal(PartialFusion Fusion, BlockPoint Point, Phase Phase);

/// <summary>What a solver is doing, for the log.</summary>
internal readonly record struct Phase(string Name, double? Beta = null, double? Delta = null);
