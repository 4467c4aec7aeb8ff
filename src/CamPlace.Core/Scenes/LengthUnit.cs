namespace CamPlace.Core.Scenes;

public enum LengthUnit
{
    /// <summary>What the file declares, or else what its size suggests.</summary>
    Auto,
    Mm,
    Cm,
    Dm,
    M,
    In,
    Ft,
}

public static class LengthUnits
{
    public static double InMetres(this LengthUnit unit) =>
        unit switch
        {
            LengthUnit.Mm => 0.001,
            LengthUnit.Cm => 0.01,
            LengthUnit.Dm => 0.1,
            LengthUnit.M => 1,
            LengthUnit.In => 0.0254,
            LengthUnit.Ft => 0.3048,
            _ => throw new ArgumentOutOfRangeException(nameof(unit), unit, "The unit has not been resolved."),
        };
}
