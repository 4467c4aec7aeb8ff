using Clipper2Lib;

namespace CamPlace.Formats.Scenes.Plans.Images;

/// <summary>Tells arrows, words and icons from the short walls and the columns that stand free.</summary>
internal static class Symbols
{
    public const double ShortestFreeWallM = 0.9;

    private const double LargestM = 2;
    private const double LongestWordM = 4;
    private const double SmoothSideM = 0.4;
    private const double ThinnestColumnM = 0.18;
    private const double SquareWithinDeg = 12;

    public static Mask Without(Sheet sheet, Mask walls)
    {
        Mask small = walls.Where(blob => blob.Box.Diagonal < LargestM || (blob.LengthM < LongestWordM && blob.BreadthM < 1));
        Mask irregular = walls.Blank();
        foreach (PathD outline in Contours.Of(small))
        {
            bool smooth = Contours.Sides(outline).Average(side => side.Length) * walls.PixelM > SmoothSideM;
            if (!smooth && !IsRound(outline) && !IsSquareCornered(outline))
                irregular.Fill(outline);
        }

        // The stub between two doors is joined to other walls by their swings. A letter or a pillow is joined to none.
        Mask large = walls - small;
        Mask joined = (sheet.Ink | walls).Where(ink => ink.Touches(large));
        return walls - small.Where(blob => blob.ShareIn(irregular) > 0.5 || !(blob.Touches(joined) || CanStandFree(blob)));

        bool CanStandFree(Blob blob) =>
            blob.LengthM > ShortestFreeWallM
            || (blob.BreadthM > ThinnestColumnM && (blob.LengthM < 1.2 * blob.BreadthM || blob.ShareIn(sheet.Strokes) > 0.9));
    }

    /// <summary>By the isoperimetric quotient, which is 1 for a circle and 0.79 for a square.</summary>
    private static bool IsRound(PathD outline) =>
        4 * Math.PI * Math.Abs(Clipper.Area(outline)) > 0.85 * Math.Pow(Contours.Sides(outline).Sum(side => side.Length), 2);

    private static bool IsSquareCornered(PathD outline)
    {
        Side[] sides = [.. Contours.Sides(outline)];
        Side longest = sides.MaxBy(side => side.Length);
        double perimeter = sides.Sum(side => side.Length);
        double square = sides
            .Where(side => Math.Abs(Math.IEEERemainder(side.AngleDeg - longest.AngleDeg, 90)) < SquareWithinDeg)
            .Sum(side => side.Length);
        return square > 0.8 * perimeter && longest.Length > perimeter / 8;
    }
}
