using System.Drawing;
using System.Numerics;
using CamPlace.Core.Cameras;
using CamPlace.Reporting.Drawings;
using CamPlace.Reporting.Findings;

namespace CamPlace.Reporting.Plans;

/// <summary>Marks cameras and blind spots on a plan, and keeps their names from covering one another.</summary>
/// <param name="corner">The plan's top left on the canvas.</param>
internal sealed class PlanSymbols(ICanvas canvas, PlanFrame frame, Vector2 corner)
{
    private const float BodyRadius = 5.5f,
        SpotRadius = 9,
        WedgeLength = 36;
    private const int LongestName = 14;

    // Steeper than this, a camera looks to every side and gets a disc in place of a wedge.
    private const double SteepestWedgeDeg = 80;

    private static readonly Lettering Name = new(12, Palette.Camera, Anchor.Middle) { Bold = true, Halo = true };

    private readonly List<RectangleF> taken = [];

    public void Mark(List<Camera> cameras, List<BlindSpot> spots)
    {
        foreach (Camera camera in cameras)
        {
            Vector2[] wedge = Wedge(camera);
            canvas.Fill(wedge, Palette.Camera with { Opacity = 0.22f });
            canvas.Frame(wedge, new(Colour.White with { Opacity = 0.7f }, 3));
            canvas.Frame(wedge, new(Palette.Camera, 1.2f));
        }
        foreach (BlindSpot spot in spots)
        {
            Vector2 at = corner + frame.ToPixel((Vector3)spot.Core);
            Disc(at, SpotRadius, Colour.Ink);
            canvas.Write(spot.Label, at, new(12, Colour.White, Anchor.Middle) { Bold = true });
        }
        foreach (Camera camera in cameras)
        {
            Disc(Place(camera), BodyRadius, Palette.Camera);
            if (camera.IsFixed)
                canvas.Fill(Outlines.Circle(Place(camera), BodyRadius / 2), Colour.White);
        }
        foreach (Camera camera in cameras)
            WriteName(camera);
    }

    private static Vector2 Heading(double yaw) => new((float)Math.Cos(yaw), -(float)Math.Sin(yaw));

    private static RectangleF Around(Vector2 centre, Vector2 reach) => new((PointF)(centre - reach), (SizeF)(2 * reach));

    private Vector2 Place(Camera camera) => corner + frame.ToPixel((Vector3)camera.Pose.Position);

    private void Disc(Vector2 at, float radius, Colour colour)
    {
        canvas.Fill(Outlines.Circle(at, radius + 1.5f), Colour.White);
        canvas.Fill(Outlines.Circle(at, radius), colour);
        taken.Add(Around(at, new(radius)));
    }

    private Vector2[] Wedge(Camera camera)
    {
        (Pose pose, Lens lens, Vector2 apex) = (camera.Pose, camera.Model.Lens, Place(camera));
        if (Math.Abs(double.RadiansToDegrees(pose.Pitch)) > SteepestWedgeDeg)
            return Outlines.Circle(apex, WedgeLength / 2);

        const int Steps = 8;
        double field = Math.Abs(Math.Sin(pose.Roll)) > 0.7 ? 2 * Math.Atan(lens.Height / 2.0 / lens.FocalY) : lens.FieldOfView;
        var wedge = new Vector2[Steps + 2];
        for (int i = 0; i <= Steps; i++)
            wedge[i] = apex + WedgeLength * Heading(pose.Yaw + field * ((double)i / Steps - 0.5));
        wedge[^1] = apex;
        return wedge;
    }

    /// <summary>Writes behind the camera, or else at the nearest turn from there that is free.</summary>
    private void WriteName(Camera camera)
    {
        string name = camera.Name.Length > LongestName ? camera.Name[..(LongestName - 1)] + "…" : camera.Name;
        var reach = new Vector2(Typeface.Width(name, Name.Size) / 2 + 2, Name.Size / 2);
        Vector2 place = default;
        for (int attempt = 0; attempt < 24; attempt++)
        {
            int eighths = (attempt % 8 + 1) / 2 * (attempt % 2 * 2 - 1);
            Vector2 away = -Heading(camera.Pose.Yaw + eighths * Math.PI / 4);
            away /= Math.Max(Math.Abs(away.X), Math.Abs(away.Y));
            place = Place(camera) + away * (reach + new Vector2(BodyRadius + 2 + attempt / 8 * Name.Size));
            RectangleF box = Around(place, reach);
            if (new RectangleF(corner.X, corner.Y, frame.Width, frame.Height).Contains(box) && !taken.Exists(box.IntersectsWith))
                break;
        }
        taken.Add(Around(place, reach));
        canvas.Write(name, place, Name);
    }
}
