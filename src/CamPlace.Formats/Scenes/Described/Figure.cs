using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Described;

/// <summary>A standing person of ordinary proportions, facing +X, with the arms a little away from the body.</summary>
internal static class Figure
{
    private const int Sides = 10;

    // Each part is a stack of ellipses: their height, their offset to the left, and their half depth and half width.
    private static readonly Ring[] Trunk =
    [
        new(0.48, 0, 0.06, 0.095),
        new(0.62, 0, 0.06, 0.085),
        new(0.74, 0, 0.07, 0.105),
        new(0.82, 0, 0.05, 0.115),
        new(0.85, 0, 0.032, 0.032),
        new(0.88, 0, 0.045, 0.036),
        new(0.94, 0, 0.056, 0.045),
        new(0.98, 0, 0.042, 0.035),
        new(1, 0, 0.015, 0.012),
    ];

    private static readonly Ring[] Leg =
    [
        new(0, 0.065, 0.065, 0.028),
        new(0.05, 0.065, 0.024, 0.022),
        new(0.28, 0.06, 0.035, 0.033),
        new(0.5, 0.05, 0.052, 0.047),
    ];

    private static readonly Ring[] Arm =
    [
        new(0.39, 0.17, 0.02, 0.012),
        new(0.63, 0.145, 0.025, 0.024),
        new(0.815, 0.115, 0.03, 0.028),
    ];

    public static Surface OfUnitHeight { get; } = Assemble();

    private static Surface Assemble()
    {
        static Ring[] Mirrored(Ring[] rings) => Array.ConvertAll(rings, ring => ring with { Left = -ring.Left });
        return Surface.Join([Loft(Trunk), Loft(Leg), Loft(Arm), Loft(Mirrored(Leg)), Loft(Mirrored(Arm))]);
    }

    /// <summary>A closed skin over rings, from the lowest.</summary>
    private static Surface Loft(Ring[] rings)
    {
        var faces = new FaceList();
        int top = (rings.Length - 1) * Sides;
        faces.Add([.. Enumerable.Range(0, Sides).Reverse()]);
        faces.Add([.. Enumerable.Range(top, Sides)]);
        for (int corner = 0; corner < top; corner++)
        {
            int next = corner / Sides * Sides + (corner + 1) % Sides;
            faces.Add([corner, next, next + Sides, corner + Sides]);
        }
        return faces.ToSurface([.. rings.SelectMany(ring => Enumerable.Range(0, Sides).Select(ring.Corner))]);
    }

    private sealed record Ring(double Height, double Left, double HalfDepth, double HalfWidth)
    {
        public Vec3 Corner(int index)
        {
            (double sin, double cos) = double.SinCosPi(2.0 * index / Sides);
            return new(HalfDepth * cos, Left + HalfWidth * sin, Height);
        }
    }
}
