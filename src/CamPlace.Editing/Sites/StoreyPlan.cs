using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Reporting.Drawings;
using CamPlace.Reporting.Findings;
using CamPlace.Reporting.Plans;

namespace CamPlace.Editing.Sites;

/// <summary>The floor plan of one storey, or a drawing that has no scale yet. Its boxes and heights are the world's.</summary>
/// <param name="Heights">From its floor to just under the next.</param>
/// <param name="Focus">What to show at first.</param>
/// <param name="Viewport">What its picture shows.</param>
/// <param name="Picture">The walls and the drawing on white, as a PNG.</param>
internal sealed record StoreyPlan(string Name, Interval Heights, Box Focus, PlanViewport Viewport, Lazy<byte[]> Picture)
{
    // The picture is about twice as large as it is shown at first, so that it stays sharp for some zooming in.
    private const int PicturePixels = 2000;
    private const float Boldness = 2;

    /// <summary>How far beyond a small region the picture still shows the scene.</summary>
    private const double LeastReachM = 30;

    /// <summary>Keeps what is drawn on a storey clear of the floor above.</summary>
    private const double UnderNextFloorM = 0.02;

    /// <summary>The plan turns what is white and indoors grey, so the air is one step darker.</summary>
    private static readonly Colour Air = Colour.Of(0xFEFEFE);

    /// <summary>The drawing that it was traced from, if any.</summary>
    public Underlay? Drawing { get; private init; }

    /// <param name="top">The highest point of the scene, the region and the mounts.</param>
    public static StoreyPlan Of(ReportData report, Storey storey, double top)
    {
        Underlay? drawing = UnderlayPainter.DrawingOf(report.Scene, storey);

        // A stray object or a sheet far larger than the building would leave the building few pixels.
        Box near = report.Extent.Grow(Math.Max(report.Extent.Size.Length, LeastReachM));
        Box all = drawing is null ? report.Scene.Bounds : report.Scene.Bounds.Union(BoundsOf(drawing));
        var viewport = PlanViewport.Fitting(report.Extent.Union(all.Intersect(near)), PicturePixels, PicturePixels);
        double next = report.Placement.Site.Region.Floors.Value.FirstOrDefault(floor => floor > storey.Floor, double.NaN);
        var heights = new Interval(storey.Floor, double.IsNaN(next) ? top : next - UnderNextFloorM);
        return new(report.NameOf(storey), heights, report.Extent, viewport, new(Draw)) { Drawing = drawing };

        byte[] Draw()
        {
            Bitmap picture = HeatMap.OfAir(report.Visibility, storey, Air).Draw(viewport);
            new TopView(report.Scene, viewport, storey, (float)report.CutOf(storey), boldness: Boldness).DrawOver(picture);
            return Encode(picture);
        }
    }

    public static StoreyPlan OfUnscaled(Underlay sheet, string name)
    {
        var viewport = PlanViewport.Fitting(BoundsOf(sheet), PicturePixels, PicturePixels);
        return new(name, default, BoundsOf(sheet), viewport, new(Draw)) { Drawing = sheet };

        byte[] Draw()
        {
            var picture = new Bitmap(viewport.Width, viewport.Height, Colour.White);
            new UnderlayPainter(sheet, viewport, lineWidth: Boldness).PaintDrawing(picture);
            return Encode(picture);
        }
    }

    private static Box BoundsOf(Underlay sheet) =>
        Box.Around([
            sheet.TopLeft,
            sheet.TopLeft + sheet.Across,
            sheet.TopLeft + sheet.Down,
            sheet.TopLeft + sheet.Across + sheet.Down,
        ]);

    private static byte[] Encode(Bitmap picture)
    {
        using var file = new MemoryStream();
        Png.Write(picture, file);
        return file.ToArray();
    }
}
