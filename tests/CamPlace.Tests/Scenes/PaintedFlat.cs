using Clipper2Lib;
using static CamPlace.Tests.Scenes.PlanPainter;

namespace CamPlace.Tests.Scenes;

public enum WallStyle
{
    Solid,
    Grey,
    PaleGrey,
    Outlined,
    HeavilyOutlined,
    Hatched,
    CrossHatched,
}

/// <summary>A flat of 10 × 7 m with all that a drafter adds to its walls, on a sheet of 18 × 16 m.</summary>
internal static class PaintedFlat
{
    public const double WidthM = 18;
    public const double HeightM = 16;

    public static PathsD Windows { get; } = [Box(-3.8, 3.35, -2.4, 3.65), Box(4.85, -2.4, 5.15, -1.2)];

    public static PathsD Doors { get; } = [Box(0, -3.65, 0.9, -3.35), Box(-1.06, 1, -0.94, 1.9), Box(-3, -0.06, -2.1, 0.06)];

    /// <summary>Outer walls of 30 cm, partitions of 12 cm of which one is curved, and a column.</summary>
    public static PathsD Walls(bool column) =>
        Clipper.Difference(
            [
                .. Widened([Box(-5, -3.5, 5, 3.5)], 0.3, EndType.Joined),
                .. Widened([Path(-1, 3.5, -1, -1), Path(-5, 0, -1, 0), Arc(5, 3.5, 2.4, 180, 270)], 0.12),
                .. column ? [Box(0.3, 0.8, 0.7, 1.2)] : new PathsD(),
            ],
            [.. Windows, .. Doors],
            FillRule.NonZero,
            4
        );

    /// <summary>One empty square could as well be a stool.</summary>
    public static bool HasColumn(WallStyle style) =>
        style is not (WallStyle.PaleGrey or WallStyle.Outlined or WallStyle.HeavilyOutlined);

    public static PlanPainter Paint(WallStyle style, double turnDeg = 0, double pixelM = 0.015)
    {
        PlanPainter painter = new(WidthM, HeightM, pixelM, turnDeg);
        painter.Fill([Box(-5, 0, -1, 3.5)], 215);
        PaintFurniture(painter);
        PaintOpenings(painter);
        PaintWalls(painter, style);
        PaintDimensions(painter);
        if (turnDeg == 0)
            PaintFrame(painter);
        return painter;
    }

    private static void PaintWalls(PlanPainter painter, WallStyle style)
    {
        PathsD walls = Walls(HasColumn(style));
        painter.Fill(walls, style switch { WallStyle.Solid => 0, WallStyle.Grey => 150, WallStyle.PaleGrey => 192, _ => 255 });
        painter.Outline(walls, style == WallStyle.HeavilyOutlined ? 0.045 : 0.02);
        int[] slopes = style switch { WallStyle.Hatched => [1], WallStyle.CrossHatched => [1, -1], _ => [] };
        foreach (int slope in slopes)
        {
            PathsD hatch = [.. Enumerable.Range(-70, 140).Select(i => Path(0.14 * i - 4 * slope, -4, 0.14 * i + 4 * slope, 4))];
            painter.Fill(Clipper.Intersect(Widened(hatch, 0.015), walls, FillRule.NonZero, 4));
        }
    }

    private static void PaintOpenings(PlanPainter painter)
    {
        painter.Fill(Windows, 255);
        painter.Outline(Windows);
        painter.Lines([Path(-3.8, 3.5, -2.4, 3.5), Path(5, -2.4, 5, -1.2)]);
        painter.Lines([Arc(0, -3.35, 0.9, 0, 90), Arc(-0.94, 1, 0.9, 0, 90), Arc(-3, 0.06, 0.9, 0, 90)]);
        painter.Outline([Box(0, -3.35, 0.04, -2.45), Box(-0.94, 1, -0.04, 1.04), Box(-3, 0.06, -2.96, 0.96)]);

        // The front door has a threshold.
        painter.Outline([Doors[0]]);
    }

    private static void PaintFurniture(PlanPainter painter)
    {
        PathD[] bed = [Box(-4.85, 1.2, -2.85, 2.8), Box(-4.75, 1.3, -4.4, 1.9), Box(-4.75, 2.1, -4.4, 2.7)];
        PathD[] sofa = [Box(2, -3.3, 4, -3.1), Box(2, -3.1, 2.65, -2.5), Box(2.65, -3.1, 3.35, -2.5), Box(3.35, -3.1, 4, -2.5)];
        PathD[] table = [Box(2, -0.8, 3.6, 0.1), Box(2.2, 0.2, 2.65, 0.65), Box(2.9, 0.2, 3.35, 0.65)];
        IEnumerable<PathD> stair = Enumerable.Range(0, 10).Select(i => Box(-4.85 + 0.27 * i, -3.35, -4.58 + 0.27 * i, -2.35));
        foreach (PathD shape in bed.Concat(sofa).Concat(table).Concat(stair))
            painter.Outline([shape]);
        painter.Outline([Arc(4.1, -0.3, 0.2, 0, 355)]);
        painter.Fill([Box(-4.3, -1.6, -2.9, -0.8)], 190);
        painter.Label(-0.3, 2.4, 0.3, 0.03);
        painter.Label(-0.6, -1.8, 0.35, 0.08);
        painter.Lines([.. Enumerable.Range(0, 8).Select(i => Path(-1, -1.1 - 0.28 * i, -1, -1.28 - 0.28 * i))]);
    }

    private static void PaintDimensions(PlanPainter painter)
    {
        painter.Lines([Path(-5.4, -4.4, 5.4, -4.4), Path(-5.4, -4.85, 5.4, -4.85), Path(-6, -3.9, -6, 3.9)]);
        foreach (double x in new[] { -5.15, -1, 5.15 })
        {
            painter.Lines([Path(x, -3.8, x, -5)]);
            painter.Lines([Path(x - 0.08, -4.48, x + 0.08, -4.32)], 0.04);
        }
        painter.Lines([Path(-6.2, -3.65, -5.15, -3.65), Path(-6.2, 3.65, -5.15, 3.65)]);
        painter.Label(1, -4.3, 0.2, 0.02);
    }

    private static void PaintFrame(PlanPainter painter)
    {
        painter.Outline([Box(-8.6, -7.6, 8.6, 7.6)], 0.08);
        for (int row = 0; row < 3; row++)
            painter.Outline([Box(3, -7.6 + 0.4 * row, 8.6, -7.2 + 0.4 * row)]);
        painter.Label(-7.5, 6, 0.9, 0.15);
        painter.Fill([Box(-7.5, -6.8, -5.5, -6.65)]);
    }
}
