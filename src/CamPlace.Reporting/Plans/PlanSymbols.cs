using System.Drawing;
using System.Numerics;
using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Reporting.Drawings;
using CamPlace.Reporting.Findings;

namespace CamPlace.Reporting.Plans;

/// <summary>Marks cameras, blind spots and places on a plan, and keeps all names on it from covering one another.</summary>
/// <param name="corner">The plan's top left on the canvas.</param>
internal sealed class PlanSymbols(ICanvas canvas, PlanViewport viewport, Vector2 corner)
{
    private const float BodyRadius = 5.5f;
    private const float SpotRadius = 9;
    private const float RingRadius = 11;
    private const float WedgeLength = 36;
    private const int MaxNameLength = 14;
    private const int NameRings = 3;
    private const int MaxAreaNameLength = 32;
    private const float SmallText = 0.8f;

    // In pixels. A letter that was moved further would mark the wrong place.
    private const int MaxLetterShift = 40;

    // Steeper than this, a camera looks to every side and gets a disc in place of a wedge.
    private const double MaxWedgePitchDeg = 80;

    /// <summary>Where a name is tried on each ring around its symbol, in eighths of a turn from the first choice.</summary>
    private static readonly int[] NameTurns = [0, 1, -1, 2, -2, 3, -3, 4];

    private static readonly TextStyle Name = new(13, Palette.Camera, Anchor.Middle) { Bold = true, Halo = true };

    private readonly List<RectangleF> taken = [];
    private readonly RectangleF plan = new(corner.X, corner.Y, viewport.Width, viewport.Height);

    /// <summary>A camera's field of view on a plan. For a portrait camera it is the lens's vertical one.</summary>
    public static double LevelFieldOf(Camera camera)
    {
        bool isPortrait = Math.Abs(Math.Tan(camera.Pose.Roll)) > 1;
        return isPortrait ? camera.Model.Lens.VerticalFieldOfView : camera.Model.Lens.FieldOfView;
    }

    public void Mark(List<Camera> cameras, List<BlindSpot> spots)
    {
        MarkAims(cameras);
        MarkBodies(cameras);
        spots.ForEach(WriteLetter);
        cameras.ForEach(WriteName);
    }

    public void MarkAims(List<Camera> cameras)
    {
        foreach (Camera camera in cameras)
        {
            Vector2[] wedge = Wedge(camera);
            canvas.Fill(wedge, Palette.Camera with { Opacity = 0.22f });
            canvas.StrokePolygon(wedge, new(Colour.White with { Opacity = 0.7f }, 3));
            canvas.StrokePolygon(wedge, new(Palette.Camera, 1.2f));
        }
    }

    public void MarkBodies(List<Camera> cameras)
    {
        foreach (Camera camera in cameras)
        {
            Disc(PositionOf(camera), BodyRadius, Palette.Camera);
            if (camera.IsFixed)
                canvas.Fill(Polygons.Circle(PositionOf(camera), BodyRadius / 2), Colour.White);
        }
    }

    /// <summary>Rings each place, and puts its number beside the ring so that its mark still shows.</summary>
    public void Number(List<(int Number, Vec3 Position)> places)
    {
        List<Vector2> centres = places.ConvertAll(place => corner + viewport.ToPixel((Vector3)place.Position));
        taken.AddRange(centres.Select(centre => Around(centre, new(RingRadius))));
        List<Vector2> tags = centres.ConvertAll(centre => Reserve(centre, RingRadius, new(SpotRadius), Math.PI / 4));
        foreach ((Vector2 centre, Vector2 tag) in centres.Zip(tags))
        {
            var pen = new Pen(Colour.Dark, 1.6f);
            canvas.StrokePolygon(Polygons.Circle(centre, RingRadius), pen);
            canvas.Stroke([centre + RingRadius * Vector2.Normalize(tag - centre), tag], pen);
        }
        for (int i = 0; i < places.Count; i++)
            PaintNumber(canvas, places[i].Number, tags[i]);
    }

    /// <summary>A number in a white square, which cannot be taken for the mark of a place.</summary>
    public static void PaintNumber(ICanvas canvas, int number, Vector2 at)
    {
        Vector2[] square = Polygons.Of(Around(at, new(SpotRadius)));
        canvas.Fill(square, Colour.White);
        canvas.StrokePolygon(square, new(Colour.Dark, 1.6f));
        canvas.Write($"{number}", at, new(13, Colour.Dark, Anchor.Middle) { Bold = true });
    }

    /// <summary>Writes behind the camera, or else at the nearest turn from there that is free.</summary>
    public void WriteName(Camera camera)
    {
        string name = Shortened(camera.Name, MaxNameLength);
        var halfSize = new Vector2(Typeface.RoomFor(name, Name) / 2 + 1, Name.Size / 2);
        canvas.Write(name, Reserve(PositionOf(camera), BodyRadius, halfSize, camera.Pose.Yaw + Math.PI), Name);
    }

    /// <summary>Keeps later names off something that was drawn.</summary>
    public void KeepClear(RectangleF box) => taken.Add(box);

    /// <summary>Writes a name as near to the middle of an area as it fits, and returns whether it does.</summary>
    public bool WriteWithin(PlanOutline outline, string name, TextStyle style)
    {
        Vector2[] points = outline.InnerPoints(plan);
        TextStyle small = style with { Size = SmallText * style.Size };
        TextBlock[] layouts = [.. LayoutsOf(name, style), .. LayoutsOf(name, small)];
        return Array.Exists(layouts, text => WriteAtFirstFree(points, text, box => !outline.Crosses(box)));
    }

    /// <summary>Writes a name over an area that is too small for it, if that covers no other.</summary>
    public void WriteOver(PlanOutline outline, string name, TextStyle style)
    {
        TextBlock text = LayoutsOf(name, style with { Size = SmallText * style.Size })[1];
        WriteAtFirstFree(outline.InnerPoints(plan), text, _ => true);
    }

    /// <summary>Writes a name next to an area that is too small for it, unless the area lies off the plan.</summary>
    public void WriteBeside(PlanOutline outline, string name, TextStyle style)
    {
        if (!outline.Bounds.IntersectsWith(plan))
            return;
        RectangleF shown = RectangleF.Intersect(outline.Bounds, plan);
        TextBlock text = LayoutsOf(name, style)[0];
        Vector2 middle = (Vector2)shown.Location + (Vector2)shown.Size / 2;
        text.Paint(canvas, Reserve(middle, Math.Min(shown.Width, shown.Height) / 2, text.HalfSize, Math.PI / 2));
    }

    private static string Shortened(string name, int length) => name.Length > length ? name[..(length - 1)] + "…" : name;

    /// <summary>On one line, on two, and upward.</summary>
    private static TextBlock[] LayoutsOf(string name, TextStyle style)
    {
        var line = new TextBlock([Shortened(name, MaxAreaNameLength)], style);
        return [line, line.Wrapped(), line with { Style = style with { Upward = true } }];
    }

    private static Vector2 Heading(double yaw) => new((float)Math.Cos(yaw), -(float)Math.Sin(yaw));

    private static RectangleF Around(Vector2 centre, Vector2 halfSize) => new((PointF)(centre - halfSize), (SizeF)(2 * halfSize));

    private Vector2 PositionOf(Camera camera) => corner + viewport.ToPixel((Vector3)camera.Pose.Position);

    private bool IsFree(RectangleF box) => plan.Contains(box) && !taken.Exists(box.IntersectsWith);

    private bool WriteAtFirstFree(Vector2[] points, TextBlock text, Func<RectangleF, bool> fits)
    {
        Vector2 halfSize = text.HalfSize;
        foreach (Vector2 point in points)
        {
            RectangleF box = Around(point, halfSize);
            if (!fits(box) || !IsFree(box))
                continue;
            taken.Add(box);
            text.Paint(canvas, point);
            return true;
        }
        return false;
    }

    private void Disc(Vector2 at, float radius, Colour colour)
    {
        canvas.Fill(Polygons.Circle(at, radius + 1.5f), Colour.White);
        canvas.Fill(Polygons.Circle(at, radius), colour);
        taken.Add(Around(at, new(radius)));
    }

    private Vector2[] Wedge(Camera camera)
    {
        Pose pose = camera.Pose;
        Vector2 apex = PositionOf(camera);
        if (Math.Abs(double.RadiansToDegrees(pose.Pitch)) > MaxWedgePitchDeg)
            return Polygons.Circle(apex, WedgeLength / 2);

        const int Steps = 24;
        double field = LevelFieldOf(camera);
        var wedge = new Vector2[Steps + 2];
        for (int i = 0; i <= Steps; i++)
            wedge[i] = apex + WedgeLength * Heading(pose.Yaw + field * ((double)i / Steps - 0.5));
        wedge[^1] = apex;
        return wedge;
    }

    /// <summary>A spot may lie under another or under a camera, and its letter is then moved aside.</summary>
    private void WriteLetter(BlindSpot spot)
    {
        Vector2 at = corner + viewport.ToPixel((Vector3)spot.Centre);
        float inward = at.X < corner.X + viewport.Width / 2f ? 1 : -1;
        for (int moved = 0; moved < MaxLetterShift && taken.Exists(Around(at, new(SpotRadius)).IntersectsWith); moved++)
            at.X += inward;
        Disc(at, SpotRadius, Colour.Dark);
        canvas.Write(spot.Label, at, new(12, Colour.White, Anchor.Middle) { Bold = true });
    }

    /// <summary>Takes a free box beside a symbol, as near to a direction as it can, and returns the box's centre.</summary>
    private Vector2 Reserve(Vector2 symbol, float radius, Vector2 halfSize, double yaw)
    {
        Vector2 position = default;
        for (int attempt = 0; attempt < NameRings * NameTurns.Length; attempt++)
        {
            (int ring, int turn) = Math.DivRem(attempt, NameTurns.Length);
            Vector2 away = Heading(yaw + NameTurns[turn] * Math.PI / 4);
            away /= Math.Max(Math.Abs(away.X), Math.Abs(away.Y));
            position = symbol + away * (halfSize + new Vector2(radius + 2 + ring * Name.Size));
            if (IsFree(Around(position, halfSize)))
                break;
        }
        taken.Add(Around(position, halfSize));
        return position;
    }
}
