using Clipper2Lib;

namespace CamPlace.Formats.Scenes.Plans.Images;

/// <summary>Finds the gaps in walls that unbroken lines span, and that no door swings into.</summary>
internal static class Windows
{
    private const double ShortestFaceM = 0.12;
    private const double ThickestWallM = 0.7;
    private const double NarrowestM = 0.2;
    private const double WidestM = 7;
    private const double WidestDoorM = 1.2;
    private const double Unbroken = 0.93;

    /// <param name="panes">Windows that were found by their shape. Those that are the threshold of a door are dropped.</param>
    public static Mask Find(Sheet sheet, Mask walls, Mask panes)
    {
        Mask doors = walls.Blank();
        Mask windows = walls.Blank();
        Mask nearInk = sheet.Ink.Dilated(sheet.LineM);
        foreach (PathD outline in Contours.Of(walls))
        {
            foreach ((PointD a, PointD b) in Contours.Sides(outline))
            {
                double length = double.Hypot(b.x - a.x, b.y - a.y);
                if (length * walls.PixelM < ShortestFaceM)
                    continue;
                PointD along = new((b.x - a.x) / length, (b.y - a.y) / length);
                PointD inward = new(along.y, -along.x);
                foreach (Axes axes in (Axes[])[new(b, along, inward), new(a, new(-along.x, -along.y), inward)])
                {
                    if (GapAfter(axes, walls) is { } gap && IsGlazed(gap, sheet, walls))
                        (HasSwing(gap, nearInk) ? doors : windows).Fill(gap.Outline());
                }
            }
        }
        return (windows | (panes - windows).WiderThan(sheet.ThinnestWallM).Where(pane => pane.ShareIn(doors) < 0.5)) - walls;
    }

    /// <summary>From the end of a wall's face, straight on to the next wall.</summary>
    private static Gap? GapAfter(Axes axes, Mask walls)
    {
        double setBack = ShortestFaceM / 2 / walls.PixelM;
        int depth = 2;
        while (axes.Hits(walls, -setBack, depth + 0.5))
        {
            if (++depth * walls.PixelM > ThickestWallM)
                return null;
        }
        for (int length = (int)setBack; length * walls.PixelM < WidestM; length++)
        {
            if (axes.Hits(walls, length, depth / 2.0))
                return length * walls.PixelM >= NarrowestM && depth > 2 ? new(axes, length, depth) : null;
        }
        return null;
    }

    private static bool IsGlazed(Gap gap, Sheet sheet, Mask walls)
    {
        int margin = (int)(sheet.LineM / 2 / walls.PixelM);
        int[] rows = [.. Enumerable.Range(-margin, gap.Depth + 2 * margin)];
        if (rows.Any(row => Share(walls, [row]) > 0.4) || Share(sheet.Ink, rows) < Unbroken)
            return false;

        // On a patterned floor, any gap is spanned by ink.
        int aside = (int)(ShortestFaceM / walls.PixelM) + margin;
        if (Math.Min(Share(sheet.Ink, [-aside]), Share(sheet.Ink, [gap.Depth + aside])) > 0.2)
            return false;

        // A line may stray by a pixel from the direction of the wall's face.
        int[] lines = [.. rows.Where(row => Share(sheet.Ink, [row - 1, row, row + 1]) > Unbroken)];
        if (lines.Length > 0 && lines[^1] - lines[0] > Math.Max(gap.Depth / 2, 2 * margin + 2))
            return true;

        // One line is a threshold if it is short, and the edge of furniture unless the same wall goes on after it.
        double beyond = gap.Length + ShortestFaceM / 2 / walls.PixelM;
        bool crossWall = gap.Axes.Hits(walls, beyond, -aside) && gap.Axes.Hits(walls, beyond, gap.Depth + aside);
        return gap.Length * walls.PixelM > WidestDoorM && gap.Depth * walls.PixelM < ThickestWallM / 2 && !crossWall;

        double Share(Mask mask, int[] across) =>
            Enumerable.Range(0, gap.Length).Average(along => across.Any(row => gap.Axes.Hits(mask, along, row)) ? 1 : 0);
    }

    /// <summary>Whether an arc runs around a jamb, as wide as the gap or, for a double door, half as wide.</summary>
    private static bool HasSwing(Gap gap, Mask nearInk)
    {
        IEnumerable<bool> swings =
            from share in (double[])[1, 0.9, 0.5, 0.45]
            let radius = share * gap.Length
            where radius * nearInk.PixelM is > WidestDoorM / 2.5 and < WidestDoorM
            from hinge in (int[])[0, gap.Length]
            from depth in (double[])[0, gap.Depth / 2.0, gap.Depth]
            from side in (int[])[-1, 1]
            select IsArc(hinge, depth, hinge == 0 ? radius : -radius, side * radius);
        return swings.Any(found => found);

        // Ink just inside the arc as well would make it a tiled floor or a label.
        bool IsArc(double x, double y, double along, double across) =>
            Inked(x, y, along, across) > Unbroken && Inked(x, y, 0.7 * along, 0.7 * across) < 0.5;

        double Inked(double x, double y, double along, double across) =>
            Enumerable
                .Range(3, 14)
                .Select(step => double.DegreesToRadians(5 * step))
                .Average(angle => gap.Axes.Hits(nearInk, x + along * Math.Cos(angle), y + across * Math.Sin(angle)) ? 1 : 0);
    }

    /// <summary>Pixel coordinates from a wall's corner: out along its face, and across into its thickness.</summary>
    private readonly record struct Axes(PointD Origin, PointD Along, PointD Across)
    {
        public PointD At(double along, double across) =>
            new(Origin.x + along * Along.x + across * Across.x, Origin.y + along * Along.y + across * Across.y);

        public bool Hits(Mask mask, double along, double across)
        {
            PointD point = At(along, across);
            return mask[(int)Math.Floor(point.x), (int)Math.Floor(point.y)];
        }
    }

    private readonly record struct Gap(Axes Axes, int Length, int Depth)
    {
        /// <summary>It reaches a pixel into each wall, so that no slit is left.</summary>
        public PathD Outline() => [Axes.At(-1, 0), Axes.At(Length + 1, 0), Axes.At(Length + 1, Depth), Axes.At(-1, Depth)];
    }
}
