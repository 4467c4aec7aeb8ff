namespace CamPlace.Reporting.Charts;

/// <summary>How one direction of a chart is labelled and spaced.</summary>
internal sealed record Axis(string Label)
{
    /// <summary>On a logarithmic axis, zero and less are drawn at the low end.</summary>
    public bool Logarithmic { get; init; }

    /// <summary>Whether the values are shares from 0 to 1, to be labelled as percentages.</summary>
    public bool Percent { get; init; }

    /// <summary>Whether the values are counts, so that no tick falls between two.</summary>
    public bool Integer { get; init; }

    /// <summary>The low end, if it is not to fit the data.</summary>
    public double? Min { get; init; }
}
