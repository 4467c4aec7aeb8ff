using System.Drawing;
using System.Numerics;
using CamPlace.Core.Geometry;
using CamPlace.Core.Objectives;
using CamPlace.Core.Zones;
using CamPlace.Reporting.Drawings;
using CamPlace.Reporting.Findings;

namespace CamPlace.Reporting.Plans;

/// <summary>Draws the zones and privacy zones of one storey, and names them and its rooms.</summary>
internal sealed class PlanAreas
{
    private const float HatchPitch = 9;
    private const float ArrowLength = 24;
    private const float ArrowHead = 6;

    /// <summary>The names of more zones than this would hide the map. The table has them all.</summary>
    private const int MostZonesNamed = 40;

    /// <summary>A shape must reach this far into a storey to be drawn on it, as floor heights are not exact.</summary>
    private const double LeastOverlapM = 0.5;

    private static readonly TextStyle RoomName = new(13, Colour.Dark, Anchor.Middle) { Halo = true };

    private readonly ReportData report;
    private readonly Storey storey;
    private readonly PlanViewport viewport;
    private readonly RectangleF plan;
    private readonly List<Area> zones;

    /// <param name="corner">The plan's top left on the canvas.</param>
    public PlanAreas(ReportData report, Storey storey, PlanViewport viewport, Vector2 corner)
    {
        this.report = report;
        this.storey = storey;
        this.viewport = viewport;
        plan = new(corner.X, corner.Y, viewport.Width, viewport.Height);
        zones = [.. CoverageZones(), .. PrivacyZones()];
    }

    /// <summary>Zones are dashed, and privacy zones hatched, so that they differ without colour too.</summary>
    public void PaintZones(ICanvas canvas)
    {
        foreach (Area zone in zones)
        {
            if (zone.IsPrivate)
            {
                (Vector2, Vector2)[] hatching = [.. zone.Outline.Hatching(plan, HatchPitch)];
                Stroke(canvas, hatching, new(Colour.White with { Opacity = 0.8f }, 3));
                Stroke(canvas, hatching, new(zone.Colour));
            }
            Stroke(canvas, zone.Outline.Edges, new(Colour.White with { Opacity = 0.8f }, 4));
            Stroke(canvas, zone.Outline.Edges, new(zone.Colour, 2, zone.IsPrivate ? 0 : 6));
        }
    }

    public void WriteZoneNames(ICanvas canvas, PlanSymbols symbols)
    {
        foreach (Area zone in zones.Count <= MostZonesNamed ? zones : [])
        {
            if (zone.Facing is { } facing && zone.Outline.InnerPoints(plan) is [var middle, ..])
                PaintArrow(canvas, symbols, middle, new((float)facing.X, -(float)facing.Y));
            TextStyle style = RoomName with { Colour = zone.Colour, Bold = true };
            if (!Array.Exists(zone.Labels, label => symbols.WriteWithin(zone.Outline, label, style)))
                symbols.WriteBeside(zone.Outline, zone.Labels[^1], style);
        }
    }

    /// <summary>A room that has no space left for its name goes without.</summary>
    public void WriteRoomNames(PlanSymbols symbols)
    {
        foreach (NamedRoom room in report.Rooms)
        {
            double height = storey.Floor + Storey.SliceHeight;
            if (room.Shape.Bounds.Min.Z >= height || room.Shape.Bounds.Max.Z <= height)
                continue;
            PlanOutline outline = Section(room.Shape, height);
            if (!symbols.WriteWithin(outline, room.Name, RoomName))
                symbols.WriteOver(outline, room.Name, RoomName);
        }
    }

    private static void PaintArrow(ICanvas canvas, PlanSymbols symbols, Vector2 middle, Vector2 direction)
    {
        Vector2 tip = middle + direction * ArrowLength / 2;
        Vector2 back = tip - direction * ArrowHead;
        Vector2 side = new Vector2(-direction.Y, direction.X) * ArrowHead;
        Vector2[] arrow = [middle - direction * ArrowLength / 2, tip, back + side, tip, back - side];
        canvas.Stroke(arrow, new(Colour.White, 5));
        canvas.Stroke(arrow, new(Palette.Zone, 2.5f));
        symbols.KeepClear(PlanOutline.Through(arrow).Bounds);
    }

    private IEnumerable<Area> CoverageZones() =>
        from zone in report.Placement.Site.Objective.Traits.Zones
        from shape in zone.Outlines.Where(IsOnStorey)
        select new Area([$"Zone {zone.Name}", zone.Name!], OutlineOf(shape), IsPrivate: false, zone.Facing);

    private IEnumerable<Area> PrivacyZones() =>
        from zone in report.Placement.Privacy
        from shape in zone.Outlines.Where(IsOnStorey)
        select new Area([$"Private: {zone.Zone}", "Private"], OutlineOf(shape), IsPrivate: true, Facing: null);

    private bool IsOnStorey(ZoneOutline shape)
    {
        double inset = Math.Min(LeastOverlapM, shape.Bounds.Size.Z / 2);
        return report.StoreyAt(shape.Bounds.Min.Z + inset).Number <= storey.Number
            && report.StoreyAt(shape.Bounds.Max.Z - inset).Number >= storey.Number;
    }

    private PlanOutline OutlineOf(ZoneOutline shape)
    {
        (Vec3 min, Vec3 max) = shape.Bounds;
        if (shape.Room is { } room)
            return Section(room, shape.Bounds.Centre.Z);
        IReadOnlyList<Vec3> corners = shape.Corners ?? [min, min with { X = max.X }, max, min with { Y = max.Y }];
        return PlanOutline.Through([.. corners.Select(corner => ToCanvas((Vector3)corner))]);
    }

    private PlanOutline Section(Mesh mesh, double height) =>
        new(Sections.Of(mesh, axis: 2, (float)height).ConvertAll(edge => (ToCanvas(edge.From), ToCanvas(edge.To))));

    private Vector2 ToCanvas(Vector3 point) => (Vector2)plan.Location + viewport.ToPixel(point);

    private void Stroke(ICanvas canvas, IEnumerable<(Vector2 From, Vector2 To)> lines, Pen pen)
    {
        foreach ((Vector2 From, Vector2 To) line in lines)
        {
            if (PlanOutline.Clip(line, plan) is var (from, to))
                canvas.Stroke([from, to], pen);
        }
    }

    /// <param name="Labels">From the longest. The first that fits is written.</param>
    /// <param name="Facing">See <see cref="ZoneDemand.Facing"/>.</param>
    private sealed record Area(string[] Labels, PlanOutline Outline, bool IsPrivate, Vec3? Facing)
    {
        public Colour Colour => IsPrivate ? Palette.Private : Palette.Zone;
    }
}
