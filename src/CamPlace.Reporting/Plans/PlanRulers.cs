using System.Drawing;
using System.Numerics;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Reporting.Charts;
using CamPlace.Reporting.Drawings;
using CamPlace.Reporting.Findings;

namespace CamPlace.Reporting.Plans;

/// <summary>The axes and the scale bar of a plan, in the scene's units.</summary>
internal sealed class PlanRulers(ICanvas canvas, PlanViewport viewport, SceneAxes axes)
{
    private static readonly TextStyle Small = new(11, Colour.Muted, Anchor.Middle);

    private readonly UnitFormatter formatter = new(axes);

    /// <summary>The scene's own coordinates, along the bottom and the left.</summary>
    public void PaintAxes(RectangleF plan)
    {
        Vec3 first = axes.ToScene(viewport.ToWorld(0, viewport.Height));
        Vec3 last = axes.ToScene(viewport.ToWorld(viewport.Width, 0));
        int second = axes.Up == UpAxis.Y ? 2 : 1;
        float room = 28 + Typeface.Width($"{Math.Max(first.Length, last.Length):0}", Small.Size);
        double step = Scale.RoundStep(room / viewport.PixelsPerMetre / axes.MetresPerUnit);

        canvas.StrokePolygon(Polygons.Of(plan), new(Colour.Faint));
        canvas.Write($"x in {formatter.Unit}", new(plan.Left + plan.Width / 2, plan.Bottom + 28), Small);
        var beside = new Vector2(plan.Left - 29, plan.Top + plan.Height / 2);
        canvas.Write($"{formatter.SecondAxis} in {formatter.Unit}", beside, Small with { Upward = true });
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

    public void PaintScale(Vector2 end)
    {
        double pixelsPerUnit = viewport.PixelsPerMetre * axes.MetresPerUnit;
        double length = Scale.RoundStep(55 / pixelsPerUnit);
        Vector2 start = end - new Vector2((float)(length * pixelsPerUnit), 0);
        Vector2 up = new(0, -6);
        canvas.Stroke([start + up, start, end, end + up], new(Colour.Dark, 1.5f));
        string label = $"{Round(length, length)} {formatter.Unit}";
        canvas.Write(label, (start + end) / 2 + new Vector2(0, 17), Small with { Colour = Colour.Dark });
    }

    private static string Round(double value, double step) =>
        UnitFormatter.Number(value, Math.Max(0, -(int)Math.Floor(Math.Log10(step) + 1e-9)));
}
