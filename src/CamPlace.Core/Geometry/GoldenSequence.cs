namespace CamPlace.Core.Geometry;

/// <summary>The fractional parts of multiples of the golden ratio: a low-discrepancy sequence, even at any length.</summary>
internal static class GoldenSequence
{
    private const double Step = 0.6180339887498949;

    /// <summary>The value, from 0 to 1, after a number of steps.</summary>
    public static double At(double steps) => steps * Step % 1;
}
