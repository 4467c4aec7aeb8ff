using System.Drawing;
using System.Numerics;
using CamPlace.Core.Geometry;
using CamPlace.Core.Placing;
using CamPlace.Reporting.Drawings;
using CamPlace.Reporting.Findings;

namespace CamPlace.Reporting.Plans;

/// <summary>One storey from above, with a mark for the score at each place of what roams.</summary>
internal sealed class RoamMap : Drawing
{
    private const int PageWidth = 1120;
    private const int Left = 40;
    private const int Bottom = 44;
    private const int MaxHeight = 640;
    private const int Gap = 40;
    private const int LegendWidth = 290;
    private const int LegendHeight = 290;
    private const int RowHeight = 28;

    /// <summary>The maps of a taller building are smaller, which bounds their share of the page's size.</summary>
    private const int MaxStoreysAtFullSize = 3;

    /// <summary>The pixels of plan that a mark needs at full size.</summary>
    private const float RoomForMark = 700;

    /// <summary>Not white, which a top view turns grey indoors.</summary>
    private static readonly Colour Floor = Colour.Of(0xFDFDFD);

    private static readonly TextStyle Label = new(14, Colour.Dark);

    private readonly ReportData report;
    private readonly RoamPlaces places;
    private readonly Storey storey;
    private readonly (Vec3 Position, double Score)[] marked;
    private readonly PlanViewport viewport;
    private readonly PlaceMarks marks;
    private readonly Bitmap picture;

    private RoamMap(ReportData report, RoamPlaces places, Storey storey)
    {
        this.report = report;
        this.places = places;
        this.storey = storey;
        marked =
        [
            .. from place in places.All
            from position in place.Positions
            where places.StoreyOf(position) == storey
            orderby place.Score descending
            select (position, place.Score),
        ];

        double shrink = Math.Clamp(Math.Sqrt((double)MaxStoreysAtFullSize / places.Storeys.Count), 0.2, 1);
        const int MaxWidth = PageWidth - Left - Gap - LegendWidth;
        viewport = PlanViewport.Fitting(report.Extent, (int)(MaxWidth * shrink), (int)(MaxHeight * shrink));
        float size = MathF.Sqrt(viewport.Width * viewport.Height / (RoomForMark * marked.Length));
        marks = new PlaceMarks(places.Bands, Math.Clamp(size, 0.5f, 1));
        picture = DrawStorey();
    }

    public override int Width => PageWidth;

    public override int Height => Top + Math.Max(viewport.Height + Bottom, LegendHeight);

    public override string Description => "Floor plan with the score at each random place";

    private int Top => places.Storeys.Count > 1 ? 40 : 8;

    /// <summary>A map for each storey that has places, from the lowest.</summary>
    public static RoamMap[] Of(ReportData report, RoamPlaces places)
    {
        HashSet<Storey> visited = [.. places.All.SelectMany(place => place.Positions).Select(places.StoreyOf)];
        return [.. places.Storeys.Where(visited.Contains).Select(storey => new RoamMap(report, places, storey))];
    }

    public override void Paint(ICanvas canvas)
    {
        if (places.Storeys.Count > 1)
            canvas.Write(Heading(), new(Left, 20), new(17, Colour.Dark) { Bold = true });

        var corner = new Vector2(Left, Top);
        var rulers = new PlanRulers(canvas, viewport, report.Scene.Axes);
        canvas.DrawBitmap(picture, corner);
        rulers.PaintAxes(new RectangleF(Left, Top, viewport.Width, viewport.Height));

        var symbols = new PlanSymbols(canvas, viewport, corner);
        var cameras = report.Placement.Cameras.Where(camera => places.StoreyAt(camera.Pose.Position.Z) == storey).ToList();
        symbols.MarkAims(cameras);
        foreach ((Vec3 position, double score) in marked)
            marks.Paint(canvas, places.Bands.IndexOf(score), corner + viewport.ToPixel((Vector3)position));
        symbols.MarkBodies(cameras);
        symbols.Number([.. WorstOnStorey()]);
        cameras.ForEach(symbols.WriteName);
        new PlanAreas(report, storey, viewport, corner).WriteRoomNames(symbols);

        PaintLegend(canvas, new(Left + viewport.Width + Gap, Top + 12));
    }

    private IEnumerable<(int Number, Vec3 Position)> WorstOnStorey()
    {
        foreach ((int index, PlaceScore place) in places.Worst.Index())
        {
            foreach (Vec3 position in place.Positions.Where(position => places.StoreyOf(position) == storey))
                yield return (index + 1, position);
        }
    }

    private string Heading()
    {
        string level = report.Formatter.Height(storey.Floor);
        string name = report.Storeys.Find(other => other.Floor == storey.Floor) is { } planned
            ? $"{report.NameOf(planned)}, floor"
            : "Floor";
        return $"{name} at {level} {report.Formatter.Unit}";
    }

    private Bitmap DrawStorey()
    {
        PlanViewport fine = viewport.AtPixelRatio();
        Bitmap bitmap = HeatMap.OfAir(report.Visibility, storey, Floor).Draw(fine);
        double cut = report.Visibility.Grid.Centre(new(0, 0, storey.SliceLayer)).Z;
        new TopView(report.Scene, fine, storey, (float)cut, places.MovingInPlace()) { ShadesFurniture = true }.DrawOver(bitmap);
        return bitmap;
    }

    /// <summary>A row for each band, from the best down to zero, with the share of this storey's marks that are in it.</summary>
    private void PaintLegend(ICanvas canvas, Vector2 at)
    {
        const float BarLeft = 170;
        const float FullBar = 70;
        canvas.Write("Score", at, Label with { Bold = true });
        canvas.Write("Share of places", at + new Vector2(BarLeft, 0), Label with { Bold = true });
        for (int band = places.Bands.Labels.Count - 1; band >= -1; band--)
        {
            at.Y += RowHeight;
            float share = (float)marked.Count(mark => places.Bands.IndexOf(mark.Score) == band) / marked.Length;
            marks.Paint(canvas, band, at + new Vector2(10, 0));
            canvas.Write(band < 0 ? "zero" : places.Bands.Labels[band], at + new Vector2(28, 0), Label);
            canvas.Fill(Polygons.Of(new(at.X + BarLeft, at.Y - 5, share * FullBar, 10)), Colour.Muted);
            string text = share > 0 ? UnitFormatter.Number(100 * share, 1) + "%" : "none";
            canvas.Write(text, at + new Vector2(BarLeft + share * FullBar + (share > 0 ? 6 : 0), 0), Label with { Size = 13 });
        }
        if (WorstOnStorey().Any())
        {
            at.Y += 1.5f * RowHeight;
            PlanSymbols.PaintNumber(canvas, WorstOnStorey().First().Number, at + new Vector2(10, 0));
            canvas.Write("one of the worst, listed below", at + new Vector2(28, 0), Label);
        }
    }
}
