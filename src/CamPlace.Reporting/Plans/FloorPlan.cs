using System.Drawing;
using System.Numerics;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Reporting.Charts;
using CamPlace.Reporting.Drawings;
using CamPlace.Reporting.Findings;

namespace CamPlace.Reporting.Plans;

/// <summary>One storey from above, twice: under a map of how many cameras see each place, and of how much is blind.</summary>
internal sealed class FloorPlan : Drawing
{
    private const int PageWidth = 1120,
        Left = 40,
        Right = 20,
        Top = 34,
        Bottom = 92,
        Heading = 30,
        MostHeight = 660;

    /// <summary>The plans of a taller building are smaller, which bounds their share of the page's size.</summary>
    private const int MostAtFullSize = 6;

    /// <summary>With more cameras on a storey, each map takes the page's width.</summary>
    private const int MostCamerasSideBySide = 24;

    private static readonly Lettering Small = new(11, Colour.Muted, Anchor.Middle);

    private readonly Review review;
    private readonly Storey storey;
    private readonly PlanFrame frame;
    private readonly int columns;
    private readonly HeatMap[] maps;
    private readonly Bitmap[] pictures;

    public FloorPlan(Review review, Storey storey)
    {
        (this.review, this.storey) = (review, storey);
        Box subject = review.Subject;
        bool isCrowded = review.Placement.Cameras.Count > MostCamerasSideBySide * review.Storeys.Count;
        columns = isCrowded || subject.Size.X > 1.7 * subject.Size.Y ? 1 : 2;
        double shrink = Math.Clamp(Math.Sqrt((double)MostAtFullSize / review.Storeys.Count), 0.2, 1);
        frame = PlanFrame.Fitting(subject, (int)(PanelWidth * shrink), (int)(MostHeight * shrink * (isCrowded ? 1.4 : 1)));

        double cut = review.Sight.Grid.Centre(new(0, 0, storey.SliceLayer)).Z;
        string height = $"{review.Measures.Length(cut - storey.Floor)} {review.Measures.Unit}";
        maps = [HeatMap.OfCameraCount(review.Sight, storey, height), HeatMap.OfBlindShare(review.Sight, storey)];
        pictures = Array.ConvertAll(maps, map => map.Draw(frame.Fine()));
        Array.ForEach(pictures, new TopView(review.Scene, frame.Fine(), storey, (float)cut).DrawOver);
    }

    public override int Width => PageWidth;

    public override int Height => HeadingHeight + maps.Length / columns * PanelHeight;

    public override string Description => $"Floor plan of storey {storey.Number} with cameras and coverage";

    private int HeadingHeight => review.Storeys.Count > 1 ? Heading : 0;

    private int PanelWidth => PageWidth / columns - Left - Right;

    private int PanelHeight => Top + frame.Height + Bottom;

    public override void Paint(ICanvas canvas)
    {
        if (HeadingHeight > 0)
        {
            string level = review.Measures.Place(new(0, 0, storey.Floor))[review.Scene.Axes.UpIndex];
            string heading = $"Storey {storey.Number}, floor at {level} {review.Measures.Unit}";
            canvas.Write(heading, new(Left, 16), new(17, Colour.Ink) { Bold = true });
        }
        for (int i = 0; i < maps.Length; i++)
        {
            (int row, int column) = Math.DivRem(i, columns);
            var panel = new RectangleF(
                Left + column * PageWidth / 2,
                HeadingHeight + row * PanelHeight + Top,
                PanelWidth,
                frame.Height
            );
            var plan = panel with { X = panel.X + (int)(panel.Width - frame.Width) / 4 * 2, Width = frame.Width };
            canvas.Write(maps[i].Title, new(panel.Left, panel.Top - 16), new(14, Colour.Ink) { Bold = true });
            canvas.Place(pictures[i], (Vector2)plan.Location);
            PaintRulers(canvas, plan);
            PaintLegend(canvas, maps[i].Grades, new(panel.Left, panel.Bottom + 48));
            PaintScale(canvas, new(panel.Right, panel.Bottom + 54));

            new PlanSymbols(canvas, frame, (Vector2)plan.Location).Mark(
                [.. review.Placement.Cameras.Where(camera => review.StoreyAt(camera.Pose.Position.Z) == storey)],
                i == 0 ? [] : review.BlindSpots.FindAll(spot => review.StoreyAt(spot.Core.Z) == storey)
            );
        }
    }

    private static void PaintLegend(ICanvas canvas, Grade[] grades, Vector2 at)
    {
        const int Pitch = 50;
        for (int i = 0; i < grades.Length; i++)
        {
            canvas.Fill(Outlines.Of(new(at.X + i * Pitch, at.Y, Pitch - 2, 12)), grades[i].Colour);
            canvas.Write(grades[i].Label, at + new Vector2((i + 0.5f) * Pitch - 1, 23), Small with { Colour = Colour.Ink });
        }
    }

    /// <summary>The scene's own coordinates, along the bottom and the left.</summary>
    private void PaintRulers(ICanvas canvas, RectangleF plan)
    {
        (SceneAxes axes, Measures measures) = (review.Scene.Axes, review.Measures);
        Vec3 first = axes.ToScene(frame.ToWorld(0, frame.Height)),
            last = axes.ToScene(frame.ToWorld(frame.Width, 0));
        int second = axes.Up == UpAxis.Y ? 2 : 1;
        float room = 28 + Typeface.Width($"{Math.Max(first.Length, last.Length):0}", Small.Size);
        double step = Scale.RoundStep(room / frame.PixelsPerMetre / axes.MetresPerUnit);

        canvas.Frame(Outlines.Of(plan), new(Colour.Faint));
        canvas.Write($"x in {measures.Unit}", new(plan.Left + plan.Width / 2, plan.Bottom + 28), Small);
        var beside = new Vector2(plan.Left - 29, plan.Top + plan.Height / 2);
        canvas.Write($"{measures.SecondAxis} in {measures.Unit}", beside, Small with { Upward = true });
        PaintRuler(first.X, last.X, new(plan.Width, 0), Vector2.UnitY);
        PaintRuler(first[second], last[second], new(0, -plan.Height), -Vector2.UnitX);

        void PaintRuler(double from, double to, Vector2 along, Vector2 outward)
        {
            for (double multiple = Math.Ceiling(Math.Min(from, to) / step); multiple * step <= Math.Max(from, to); multiple++)
            {
                Vector2 at = new Vector2(plan.Left, plan.Bottom) + along * (float)((multiple * step - from) / (to - from));
                canvas.Stroke([at, at + 4 * outward], new(Colour.Muted));
                canvas.Write(Round(multiple * step, step), at + 13 * outward, Small with { Upward = along.X == 0 });
            }
        }
    }

    private void PaintScale(ICanvas canvas, Vector2 end)
    {
        double pixelsPerUnit = frame.PixelsPerMetre * review.Scene.Axes.MetresPerUnit;
        double length = Scale.RoundStep(55 / pixelsPerUnit);
        Vector2 start = end - new Vector2((float)(length * pixelsPerUnit), 0),
            up = new(0, -6);
        canvas.Stroke([start + up, start, end, end + up], new(Colour.Ink, 1.5f));
        string label = $"{Round(length, length)} {review.Measures.Unit}";
        canvas.Write(label, (start + end) / 2 + new Vector2(0, 17), Small with { Colour = Colour.Ink });
    }

    private static string Round(double value, double step) =>
        Measures.Number(value, Math.Max(0, -(int)Math.Floor(Math.Log10(step) + 1e-9)));
}
