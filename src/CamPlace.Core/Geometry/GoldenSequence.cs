namespace CamPlace.Core.Geometry;

/// <summary>Steps of the golden ratio around a circle of length 1. However many are taken, they lie evenly.</summary>
internal static class GoldenSequence
{
    private const double Step = 0.6180339887498949;

    /// <summary>The place, from 0 to 1, after so many steps.</summary>
    public static double At(double steps) => steps * Step % 1;
}
