using System.Drawing;
using System.Numerics;
using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Reporting.Drawings;
using CamPlace.Reporting.Findings;

namespace CamPlace.Reporting.Plans;

/// <summary>One storey from above with its rooms, zones and cameras, once for each of one or two maps.</summary>
internal sealed class FloorPlan : Drawing
{
    private const int PageWidth = 1120;
    private const int Left = 40;
    private const int Right = 20;
    private const int Top = 34;
    private const int AxisHeight = 44;
    private const int ScaleWidth = 145;
    private const int ScaleHeight = 40;
    private const int ScaleOffset = AxisHeight + 10;
    private const int Heading = 30;
    private const int MaxHeight = 660;

    /// <summary>The plans of a taller building are smaller, which bounds their share of the page's size.</summary>
    private const int MaxStoreysAtFullSize = 6;

    /// <summary>With more cameras on a storey, each map takes the page's width.</summary>
    private const int MaxCamerasSideBySide = 24;

    /// <summary>How far a plan reaches out to show a privacy zone, as a share of its own diagonal.</summary>
    private const double PrivacyReach = 0.25;

    private readonly ReportData report;
    private readonly Storey storey;
    private readonly string subject;
    private readonly PlanViewport viewport;
    private readonly int columns;
    private readonly HeatMap[] maps;
    private readonly Legend[] legends;
    private readonly Bitmap[] pictures;

    /// <param name="subject">What the maps show, for a screen reader.</param>
    public FloorPlan(ReportData report, Storey storey, string subject, HeatMap[] maps)
    {
        this.report = report;
        this.storey = storey;
        this.subject = subject;
        this.maps = maps;
        Box extent = ExtentOf(report);
        bool isCrowded = report.Placement.Cameras.Count > MaxCamerasSideBySide * report.Storeys.Count;
        columns = isCrowded || extent.Size.X > 1.7 * extent.Size.Y ? 1 : 2;
        double shrink = Math.Clamp(Math.Sqrt((double)MaxStoreysAtFullSize / report.Storeys.Count), 0.2, 1);
        viewport = PlanViewport.Fitting(extent, (int)(PanelWidth * shrink), (int)(MaxHeight * shrink * (isCrowded ? 1.4 : 1)));

        // The maps share one scale bar, beside the first legend.
        legends = [.. maps.Select((map, i) => new Legend(map.Legend, i == 0 ? PanelWidth - ScaleWidth : PanelWidth))];
        pictures = Array.ConvertAll(maps, map => map.Draw(viewport.AtPixelRatio()));
        var building = new TopView(report.Scene, viewport.AtPixelRatio(), storey, (float)report.CutOf(storey));
        Array.ForEach(pictures, building.DrawOver);
    }

    public override int Width => IsHalfWide ? PageWidth / 2 : PageWidth;

    public override int Height => HeadingHeight + (maps.Length + columns - 1) / columns * PanelHeight;

    public override string Description => $"Floor plan of {report.NameOf(storey)} with cameras and {subject}";

    /// <summary>Whether it leaves room for another beside it.</summary>
    public bool IsHalfWide => maps.Length < columns;

    private int HeadingHeight => report.Storeys.Count > 1 || report.LevelAt(storey.Floor) is not null ? Heading : 0;

    private int PanelWidth => PageWidth / columns - Left - Right;

    private int PanelHeight => Top + viewport.Height + AxisHeight + Math.Max(legends.Max(legend => legend.Height), ScaleHeight);

    /// <summary>How many cameras see each place, and what is blind.</summary>
    public static FloorPlan OfCoverage(ReportData report, Storey storey)
    {
        HeatMap count = HeatMap.OfCameraCount(report.Visibility, storey, report.CutText(storey));
        return new(report, storey, "coverage", [count, HeatMap.OfBlindShare(report.Visibility, storey)]);
    }

    public static FloorPlan OfDensity(ReportData report, Storey storey) =>
        new(report, storey, "pixel density", [DensityMap.Of(report, storey, report.CutText(storey))]);

    public override void Paint(ICanvas canvas)
    {
        if (HeadingHeight > 0)
        {
            string heading = $"{report.NameOf(storey)}, floor at {report.Formatter.Height(storey.Floor)} {report.Formatter.Unit}";
            canvas.Write(heading, new(Left, 16), new(18, Colour.Dark) { Bold = true });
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
            RectangleF plan = panel with { Width = viewport.Width };
            canvas.Write(maps[i].Title, new(panel.Left, panel.Top - 16), new(15, Colour.Dark) { Bold = true });
            canvas.DrawBitmap(pictures[i], (Vector2)plan.Location);
            rulers.PaintAxes(plan);
            legends[i].Paint(canvas, new(panel.Left, panel.Bottom + AxisHeight));
            if (i == 0)
                rulers.PaintScale(new(Math.Max(plan.Right, Left + legends[i].Width + ScaleWidth), plan.Bottom + ScaleOffset));
            Annotate(canvas, (Vector2)plan.Location, maps[i].ShowsBlindSpots);
        }
    }

    /// <summary>A privacy zone often lies just outside the region, as a neighbour's garden does.</summary>
    private static Box ExtentOf(ReportData report)
    {
        Box reach = report.Extent.Grow(PrivacyReach * report.Extent.Size.Length);
        IEnumerable<Box> nearby =
            from zone in report.Placement.Privacy
            from shape in zone.Outlines
            let part = shape.Bounds.Intersect(reach)
            where !part.IsEmpty
            select part;
        return Box.Enclosing(nearby.Append(report.Extent));
    }

    /// <summary>What must stand at one place comes first, and names take the space that is left.</summary>
    private void Annotate(ICanvas canvas, Vector2 corner, bool showsBlindSpots)
    {
        var symbols = new PlanSymbols(canvas, viewport, corner);
        var areas = new PlanAreas(report, storey, viewport, corner);
        List<Camera> cameras = [.. report.Placement.Cameras.Where(camera => IsOnStorey(camera.Pose.Position))];
        areas.PaintZones(canvas);
        symbols.Mark(cameras, showsBlindSpots ? report.BlindSpots.FindAll(spot => IsOnStorey(spot.Centre)) : []);
        areas.WriteZoneNames(canvas, symbols);
        areas.WriteRoomNames(symbols);

        bool IsOnStorey(Vec3 point) => report.StoreyAt(point.Z) == storey;
    }
}
