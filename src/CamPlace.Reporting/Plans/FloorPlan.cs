using System.Drawing;
using System.Numerics;
using CamPlace.Core.Geometry;
using CamPlace.Reporting.Drawings;
using CamPlace.Reporting.Findings;

namespace CamPlace.Reporting.Plans;

/// <summary>One storey from above, twice: under a map of how many cameras see each place, and of how much is blind.</summary>
internal sealed class FloorPlan : Drawing
{
    private const int PageWidth = 1120;
    private const int Left = 40;
    private const int Right = 20;
    private const int Top = 34;
    private const int Bottom = 92;
    private const int Heading = 30;
    private const int MaxHeight = 660;

    /// <summary>The plans of a taller building are smaller, which bounds their share of the page's size.</summary>
    private const int MaxStoreysAtFullSize = 6;

    /// <summary>With more cameras on a storey, each map takes the page's width.</summary>
    private const int MaxCamerasSideBySide = 24;

    private static readonly TextStyle Small = new(11, Colour.Muted, Anchor.Middle);

    private readonly ReportData report;
    private readonly Storey storey;
    private readonly PlanViewport viewport;
    private readonly int columns;
    private readonly HeatMap[] maps;
    private readonly Bitmap[] pictures;
    private readonly bool showsError;

    /// <param name="errorMaps">Two maps to show in place of those of coverage.</param>
    public FloorPlan(ReportData report, Storey storey, HeatMap[]? errorMaps = null)
    {
        showsError = errorMaps is not null;
        this.report = report;
        this.storey = storey;
        Box extent = report.Extent;
        bool isCrowded = report.Placement.Cameras.Count > MaxCamerasSideBySide * report.Storeys.Count;
        columns = isCrowded || extent.Size.X > 1.7 * extent.Size.Y ? 1 : 2;
        double shrink = Math.Clamp(Math.Sqrt((double)MaxStoreysAtFullSize / report.Storeys.Count), 0.2, 1);
        viewport = PlanViewport.Fitting(extent, (int)(PanelWidth * shrink), (int)(MaxHeight * shrink * (isCrowded ? 1.4 : 1)));

        double cut = report.Visibility.Grid.Centre(new(0, 0, storey.SliceLayer)).Z;
        string height = $"{report.Formatter.Length(cut - storey.Floor)} {report.Formatter.Unit}";
        maps = errorMaps
            ?? [HeatMap.OfCameraCount(report.Visibility, storey, height), HeatMap.OfBlindShare(report.Visibility, storey)];
        pictures = Array.ConvertAll(maps, map => map.Draw(viewport.AtPixelRatio()));
        Array.ForEach(pictures, new TopView(report.Scene, viewport.AtPixelRatio(), storey, (float)cut).DrawOver);
    }

    public override int Width => PageWidth;

    public override int Height => HeadingHeight + maps.Length / columns * PanelHeight;

    public override string Description =>
        $"Floor plan of storey {storey.Number} with cameras and {(showsError ? "the 3D error" : "coverage")}";

    private int HeadingHeight => report.Storeys.Count > 1 ? Heading : 0;

    private int PanelWidth => PageWidth / columns - Left - Right;

    private int PanelHeight => Top + viewport.Height + Bottom;

    public override void Paint(ICanvas canvas)
    {
        if (HeadingHeight > 0)
        {
            string level = report.Formatter.Height(storey.Floor);
            string heading = $"Storey {storey.Number}, floor at {level} {report.Formatter.Unit}";
            canvas.Write(heading, new(Left, 16), new(17, Colour.Dark) { Bold = true });
        }
        var rulers = new PlanRulers(canvas, viewport, report.Scene.Axes);
        for (int i = 0; i < maps.Length; i++)
        {
            (int row, int column) = Math.DivRem(i, columns);
            var panel = new RectangleF(
                Left + column * PageWidth / 2,
                HeadingHeight + row * PanelHeight + Top,
                PanelWidth,
                viewport.Height
            );
            var plan = panel with { X = panel.X + (int)(panel.Width - viewport.Width) / 4 * 2, Width = viewport.Width };
            canvas.Write(maps[i].Title, new(panel.Left, panel.Top - 16), new(14, Colour.Dark) { Bold = true });
            canvas.DrawBitmap(pictures[i], (Vector2)plan.Location);
            rulers.PaintAxes(plan);
            PaintLegend(canvas, maps[i].Legend, new(panel.Left, panel.Bottom + 48));
            rulers.PaintScale(new(panel.Right, panel.Bottom + 54));

            new PlanSymbols(canvas, viewport, (Vector2)plan.Location).Mark(
                [.. report.Placement.Cameras.Where(camera => report.StoreyAt(camera.Pose.Position.Z) == storey)],
                i == 0 || showsError ? [] : report.BlindSpots.FindAll(spot => report.StoreyAt(spot.Centre.Z) == storey)
            );
        }
    }

    private static void PaintLegend(ICanvas canvas, LegendEntry[] legend, Vector2 at)
    {
        const int Pitch = 50;
        for (int i = 0; i < legend.Length; i++)
        {
            canvas.Fill(Polygons.Of(new(at.X + i * Pitch, at.Y, Pitch - 2, 12)), legend[i].Colour);
            canvas.Write(legend[i].Label, at + new Vector2((i + 0.5f) * Pitch - 1, 23), Small with { Colour = Colour.Dark });
        }
    }
}
