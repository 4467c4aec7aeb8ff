using Clipper2Lib;

namespace CamPlace.Formats.Scenes.Plans.Images;

/// <summary>Finds the gaps in walls that unbroken lines span, and that no door swings into.</summary>
internal static class Windows
{
    private const double ShortestFaceM = 0.12;
    private const double ThickestWallM = 0.7;
    private const double NarrowestM = 0.2;
    private const double WidestM = 7;
    private const double Unbroken = 0.93;

    /// <param name="panes">Windows that were found by their shape. They are added where no gap accounts for them.</param>
    public static Mask Find(Sheet sheet, DoorSwings swings, Mask walls, Mask panes)
    {
        Mask doors = walls.Blank();
        Mask windows = walls.Blank();
        foreach (Side face in Contours.Of(walls).SelectMany(Contours.Sides))
        {
            if (face.Length * walls.PixelM < ShortestFaceM)
                continue;
            PointD along = new((face.To.x - face.From.x) / face.Length, (face.To.y - face.From.y) / face.Length);
            PointD inward = new(along.y, -along.x);
            foreach (Band end in (Band[])[new(face.To, along, inward), new(face.From, new(-along.x, -along.y), inward)])
            {
                if (GapAfter(end, walls) is { } gap && IsSpanned(gap, sheet, walls))
                    (swings.Sweep(gap) ? doors : windows).Fill(gap.Outline());
            }
        }
        Mask others = (panes - windows).WiderThan(sheet.ThinnestWallM).Where(pane => pane.ShareIn(doors) < 0.5);
        return (windows | others) - walls;
    }

    /// <summary>From the end of a wall's face, straight on to the next wall.</summary>
    private static Band? GapAfter(Band end, Mask walls)
    {
        double setBack = ShortestFaceM / 2 / walls.PixelM;
        int depth = 2;
        while (end.Hits(walls, -setBack, depth + 0.5))
        {
            if (++depth * walls.PixelM > ThickestWallM)
                return null;
        }
        for (int length = (int)setBack; length * walls.PixelM < WidestM; length++)
        {
            if (end.Hits(walls, length, depth / 2.0))
                return length * walls.PixelM >= NarrowestM && depth > 2 ? end with { Length = length, Depth = depth } : null;
        }
        return null;
    }

    private static bool IsSpanned(Band gap, Sheet sheet, Mask walls)
    {
        int margin = (int)(sheet.LineM / 2 / walls.PixelM);
        int[] rows = [.. Enumerable.Range(-margin, gap.Depth + 2 * margin)];
        if (gap.Share(sheet.Ink, rows) < Unbroken || rows.Any(row => gap.Share(walls, row) > 0.4))
            return false;

        // On a patterned floor, any gap is spanned by ink.
        int aside = (int)(ShortestFaceM / walls.PixelM) + margin;
        if (Math.Min(gap.Share(sheet.Ink, -aside), gap.Share(sheet.Ink, gap.Depth + aside)) > 0.2)
            return false;

        // The direction of a short face is known only to about a degree.
        int stray = 1 + gap.Length / 100;
        int[] lines = [.. rows.Where(row => gap.Share(sheet.Ink, [.. Enumerable.Range(row - stray, 2 * stray + 1)]) > Unbroken)];
        if (lines.Length > 0 && lines[^1] - lines[0] > Math.Max(gap.Depth / 2, 2 * (margin + stray)))
            return true;

        // One line is a threshold if it is short, and the edge of furniture unless the same wall goes on after it.
        double beyond = gap.Length + ShortestFaceM / 2 / walls.PixelM;
        bool crossWall = gap.Hits(walls, beyond, -aside) && gap.Hits(walls, beyond, gap.Depth + aside);
        return gap.Length * walls.PixelM > DoorSwings.WidestLeafM && gap.Depth * walls.PixelM < ThickestWallM / 2 && !crossWall;
    }
}
