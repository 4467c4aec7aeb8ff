using CamPlace.Core.Geometry;

namespace CamPlace.Core.Buildings;

/// <summary>Tells whether a model looks like a room, at any scale: walls of its full height stand around its middle.</summary>
internal static class WallDetector
{
    /// <summary>A cupboard has walls too, but is narrower than this share of its height.</summary>
    private const double LeastWidthShare = 0.7;

    /// <summary>Two walls that meet in a corner stop this many of the rays.</summary>
    private const int LeastRays = 3;

    /// <summary>How far a wall may lean or bulge, as a share of its distance.</summary>
    private const double Flatness = 0.1;

    private static readonly double[] HeightShares = [0.55, 0.7, 0.85];

    /// <param name="builtUp">The box of the model's upright surfaces.</param>
    public static bool HasWalls(Surfaces surfaces, Box builtUp)
    {
        if (builtUp.IsEmpty || Math.Min(builtUp.Size.X, builtUp.Size.Y) < LeastWidthShare * builtUp.Size.Z)
            return false;
        return Compass.Directions.Count(MeetsWall) >= LeastRays;

        bool MeetsWall(Vec3 direction)
        {
            double?[] distances = Array.ConvertAll(
                HeightShares,
                share => surfaces.FrontAlong(builtUp.At(new(0.49, 0.51, share)), direction)?.Distance
            );
            return !distances.Contains(null) && distances.Min() >= (1 - Flatness) * distances.Max();
        }
    }
}
