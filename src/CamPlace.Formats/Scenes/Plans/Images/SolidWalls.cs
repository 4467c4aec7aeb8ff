namespace CamPlace.Formats.Scenes.Plans.Images;

/// <summary>Finds the walls and columns that are filled with ink: the strokes that are wider than a line.</summary>
internal static class SolidWalls
{
    private const double ThickestPaleWallM = 0.55;
    private const double PaleShare = 0.75;
    private const double DashGapM = 0.3;
    private const double LongestDashM = 3.5;
    private const int FewestDashes = 5;
    private const double LargestLetterM = 0.8;
    private const double ShortestPierM = 0.2;
    private const double LargestColumnM = 1.3;

    public static Mask Find(Sheet sheet)
    {
        Mask strokes = sheet.Strokes;
        Mask wide = strokes.WiderThan(ThickestPaleWallM);
        Mask dark = sheet.DarkerThan(PaleShare * sheet.MedianDarkness(strokes - wide));

        // A wide area that is paler than the walls is a tinted floor or furniture.
        strokes = (strokes - (wide - dark)).WiderThan(sheet.ThinnestWallM);
        List<Blob> blobs = Blob.AllOf(strokes);
        WidthMap widths = new(strokes);
        return strokes.Only(
            Blob.Group(blobs, Blob.AllOf(strokes.Dilated(DashGapM / 2)))
                .SelectMany(group => WithoutDashesOrText([.. group], widths))
                .Where(blob => blob.LengthM > LargestLetterM ? !IsTable(blob) : IsPier(blob))
        );

        bool IsTable(Blob blob) => blob.ShareIn(wide) > 0.9 && blob.LengthM > LargestColumnM && blob.LengthM < 3 * blob.BreadthM;

        // A corner between two windows is no rectangle, but it is bolder than any letter.
        bool IsPier(Blob blob) =>
            blob.LengthM > ShortestPierM
            && widths.Widest(blob) > (blob.IsPlain ? 1.3 : 2.2) * sheet.ThinnestWallM
            && blob.ShareIn(dark) > 0.5;
    }

    /// <summary>Walls are joined or a door apart, but dashes and bold letters are many pieces that nearly touch.</summary>
    private static IEnumerable<Blob> WithoutDashesOrText(List<Blob> pieces, WidthMap widths)
    {
        List<Blob> joined = [.. pieces.Where(piece => piece.LengthM > LongestDashM || piece.BreadthM > 1)];
        if (joined.Sum(piece => piece.AreaM2) > pieces.Sum(piece => piece.AreaM2) / 2)
            return pieces;
        KeyValuePair<double, int>[] counts = [.. pieces.CountBy(widths.Widest)];
        return pieces.Where(piece => piece.LengthM > LongestDashM || Alike(widths.Widest(piece)) < FewestDashes);

        int Alike(double width) => counts.Where(pair => pair.Key / width is > 0.65 and < 1.5).Sum(pair => pair.Value);
    }
}
