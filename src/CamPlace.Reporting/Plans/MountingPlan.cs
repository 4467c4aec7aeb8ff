using System.Drawing;
using System.Numerics;
using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Installing;
using CamPlace.Reporting.Drawings;
using CamPlace.Reporting.Findings;

namespace CamPlace.Reporting.Plans;

/// <summary>A small dimensioned plan of one camera, with its walls, the spot to aim at, and its height.</summary>
internal sealed class MountingPlan : Drawing
{
    private const int PlanWidth = 400;
    private const int PlanHeight = 300;
    private const int ElevationWidth = 100;

    /// <summary>Room around the camera, its walls and its spot, in pixels, for their labels.</summary>
    private const float Margin = 52;

    /// <summary>The least that the plan spans, in metres, so that the room can be recognized.</summary>
    private const double LeastSpanM = 3;

    // Sizes in pixels.
    private const float CameraRadius = 5;
    private const float ArcRadius = 44;
    private const float WallMarkLength = 36;
    private const float LabelBehindWall = 32;
    private const float LabelHalfLength = 68;
    private const float LabelMargin = 10;
    private const float LeastLengthForLabel = 110;

    private static readonly TextStyle Label = new(13, Colour.Dark, Anchor.Middle) { Bold = true, Halo = true };
    private static readonly TextStyle Remark = new(11, Colour.Muted, Anchor.Middle);
    private static readonly Pen DimensionPen = new(Palette.Mount, 1.2f);

    private readonly MountingText text;
    private readonly Mounting mounting;
    private readonly PlanLines lines;
    private readonly PlanViewport viewport;
    private readonly Vector2 lens;

    public MountingPlan(MountingText text, PlanLines lines)
    {
        this.text = text;
        this.lines = lines;
        mounting = text.Mounting;
        Vec3 spot = mounting.Target?.Position ?? Pose.Position + Pose.Forward * LeastSpanM;
        Box shown = Box.Around([Pose.Position, spot, .. mounting.Walls.Select(wall => wall.Position)]);
        double scale = Math.Min(
            (PlanWidth - 2 * Margin) / Math.Max(shown.Size.X, LeastSpanM),
            (PlanHeight - 2 * Margin) / Math.Max(shown.Size.Y, LeastSpanM)
        );
        Vec3 topLeft = shown.Centre + new Vec3(-PlanWidth, PlanHeight, 0) / (2 * scale);
        viewport = new PlanViewport(new((float)topLeft.X, (float)topLeft.Y), (float)scale, PlanWidth, PlanHeight);
        lens = ToPixel(Pose.Position);
    }

    public override int Width => PlanWidth + ElevationWidth;

    public override int Height => PlanHeight;

    public override string Description => $"Where to mount {mounting.Camera.Name}";

    private static RectangleF Area => new(0, 0, PlanWidth, PlanHeight);

    private Pose Pose => mounting.Camera.Pose;

    public override void Paint(ICanvas canvas)
    {
        foreach ((Vector2 from, Vector2 to) in lines.Within(viewport, mounting.Floor + Storey.SliceHeight))
            canvas.Stroke([from, to], new(Colour.Muted));
        canvas.StrokePolygon(Polygons.Of(RectangleF.Inflate(Area, -0.5f, -0.5f)), new(Colour.Faint));
        PaintAim(canvas);
        foreach ((int index, SurfacePoint wall) in mounting.Walls.Index())
            PaintWall(canvas, wall, index);
        canvas.Fill(Polygons.Circle(lens, CameraRadius), Palette.Camera);
        PaintElevation(canvas);
    }

    /// <summary>The direction on the page of a yaw.</summary>
    private static Vector2 Heading(double yaw) => new((float)Math.Cos(yaw), (float)-Math.Sin(yaw));

    private static Vector2 OnPage(Vec3 direction) => new((float)direction.X, (float)-direction.Y);

    private static void PaintDimension(ICanvas canvas, Vector2 from, Vector2 to)
    {
        var slash = new Vector2(3, -3);
        canvas.Stroke([from, to], DimensionPen);
        canvas.Stroke([from - slash, from + slash], DimensionPen);
        canvas.Stroke([to - slash, to + slash], DimensionPen);
    }

    private Vector2 ToPixel(Vec3 point) => viewport.ToPixel((Vector3)point);

    private void PaintAim(ICanvas canvas)
    {
        const float SpotRadius = 5;
        Vector2 spot = mounting.Target is { } target ? ToPixel(target.Position) : lens + Heading(Pose.Yaw) * 2 * ArcRadius;
        canvas.Stroke([lens, lens + Heading(Pose.Yaw) * ArcRadius], new(Palette.Camera, 2));
        canvas.Stroke([lens, spot], new(Palette.Camera, 2));
        if (mounting.Target is not null)
        {
            var pen = new Pen(Palette.Leak, 1.5f);
            canvas.StrokePolygon(Polygons.Circle(spot, SpotRadius), pen);
            canvas.Stroke([spot - 2 * SpotRadius * Vector2.UnitX, spot + 2 * SpotRadius * Vector2.UnitX], pen);
            canvas.Stroke([spot - 2 * SpotRadius * Vector2.UnitY, spot + 2 * SpotRadius * Vector2.UnitY], pen);
        }
        if (mounting.Turn is { } turn && Math.Abs(turn) >= MountingText.LeastAngle)
            PaintTurn(canvas, turn);
    }

    private void PaintTurn(ICanvas canvas, double turn)
    {
        const int Steps = 12;
        double normal = Pose.Yaw - turn;
        canvas.Stroke([lens, lens + Heading(normal) * 1.3f * ArcRadius], new(Palette.Camera, 1, Dash: 3));
        canvas.Stroke(
            [.. Enumerable.Range(0, Steps + 1).Select(step => lens + Heading(normal + turn * step / Steps) * ArcRadius)],
            new(Palette.Camera)
        );
        Vector2 at = lens + Heading(normal + turn / 2) * 1.55f * ArcRadius;
        canvas.Write(UnitFormatter.Degrees(Math.Abs(turn)), at, Label with { Colour = Palette.Camera });
    }

    /// <summary>The label stands behind the wall. It has the distance too where the dimension line is too short.</summary>
    private void PaintWall(ICanvas canvas, SurfacePoint wall, int index)
    {
        Vector2 foot = ToPixel(wall.Position);
        Vector2 outward = -OnPage(wall.Normal);
        var along = new Vector2(-outward.Y, outward.X);

        // The mark runs away from the other wall, so that the two do not cross in a corner.
        SurfacePoint? other = mounting.Walls.FirstOrDefault(each => each != wall);
        if (other is not null && Vector2.Dot(along, OnPage(other.Normal)) < 0)
            along = -along;
        canvas.Stroke([foot, foot + along * WallMarkLength], DimensionPen with { Width = 3.5f });
        PaintDimension(canvas, lens, foot);

        string distance = text.Tape.Read(wall.DistanceTo(Pose.Position));
        bool isLong = Vector2.Distance(lens, foot) >= LeastLengthForLabel;
        bool isUpward = Math.Abs(outward.X) > Math.Abs(outward.Y);
        TextStyle style = Label with { Colour = Palette.Mount, Upward = isUpward };
        string name = $"wall {MountingText.Letter(index)}";
        Vector2 behind = foot + outward * LabelBehindWall + along * (isLong ? WallMarkLength / 2 : LabelHalfLength - LabelMargin);
        canvas.Write(isLong ? name : $"{distance} from {name}", Inside(behind, isUpward), style);
        if (isLong)
            canvas.Write(distance, (lens + foot) / 2 + along * LabelMargin, style with { Upward = !isUpward });
    }

    /// <summary>The nearest place at which the longest label stays on the plan.</summary>
    private static Vector2 Inside(Vector2 at, bool isUpward)
    {
        Vector2 half = isUpward ? new(LabelMargin, LabelHalfLength) : new(LabelHalfLength, LabelMargin);
        return Vector2.Clamp(at, half, new Vector2(PlanWidth, PlanHeight) - half);
    }

    private void PaintElevation(ICanvas canvas)
    {
        const float Left = PlanWidth + 14;
        const float Right = PlanWidth + ElevationWidth - 4;
        const float Bottom = PlanHeight - 24;
        const float Top = 24;
        const float AxisLength = 34;
        double? ceiling = mounting.Overhead is { Kind: SurfaceKind.Ceiling } above ? above.Position.Z - mounting.Floor : null;
        double highest = Math.Max(ceiling ?? mounting.Height, Storey.SliceHeight);
        var camera = new Vector2(Left + 34, Bottom - (float)Math.Max(0, mounting.Height / highest) * (Bottom - Top));
        var surface = new Pen(Colour.Muted, 2);
        canvas.Stroke([new(Left, Bottom), new(Right, Bottom)], surface);
        canvas.Write("floor", new((Left + Right) / 2, Bottom + 12), Remark);
        if (ceiling is { } height)
        {
            float y = Bottom - (float)(height / highest) * (Bottom - Top);
            canvas.Stroke([new(Left, y), new(Right, y)], surface);
            canvas.Write("ceiling", new((Left + Right) / 2, y - 12), Remark);
        }

        PaintDimension(canvas, camera, camera with { Y = Bottom });
        canvas.Write(
            text.Tape.Read(mounting.Height),
            new(camera.X - 12, (camera.Y + Bottom) / 2),
            Label with { Colour = Palette.Mount, Upward = true }
        );
        canvas.Stroke([camera, camera + Heading(Pose.Pitch) * AxisLength], new(Palette.Camera, 2));
        canvas.Fill(Polygons.Circle(camera, CameraRadius), Palette.Camera);
    }
}
