using Clipper2Lib;

namespace CamPlace.Formats.Scenes.Plans.Vectors;

/// <summary>Tells columns from other small figures. A bare outline is not enough: a stool has the same.</summary>
internal static class Columns
{
    private const double NarrowestM = 0.18;
    private const double WidestM = 1.3;

    /// <summary>Area over squared perimeter: 1/16 for a square, and this for a rectangle of 5 to 2.</summary>
    private const double Compactness = 0.051;

    /// <summary>The pieces of solid or heavily drawn areas that are shaped like a column.</summary>
    public static PathsD Among(PathsD areas) => areas.Pieces().Where(piece => piece.Count == 1 && HasShape(piece)).Joined();

    /// <summary>Outlines of that shape with stipple or slanted hatching inside.</summary>
    public static PathsD Hatched(PathsD inked, Hatching hatching) =>
        [
            .. inked
                .Where(outline => Clipper.IsPositive(outline) && HasShape([outline]))
                .Where(outline => hatching.IsStippled(outline) || hatching.IsHatched(outline)),
        ];

    private static bool HasShape(PathsD piece) =>
        Polygons.Extent(piece) is > NarrowestM and < 1.5 * WidestM
        && piece.Area() > Compactness * Math.Pow(piece.Perimeter(), 2)
        && !piece.IsNarrowerThan(NarrowestM);
}
