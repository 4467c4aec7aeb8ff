namespace CamPlace.Core.Objectives;

/// <summary>A pixel density, with its name in IEC 62676-4 if it was given by one.</summary>
public sealed record DensityLevel(double PxPerM, string? Name)
{
    /// <summary>Such as "250 px/m (identify)".</summary>
    public string Text => FormattableString.Invariant($"{PxPerM:0.##} {PixelDensity.Unit}{(Name is null ? "" : $" ({Name})")}");
}
