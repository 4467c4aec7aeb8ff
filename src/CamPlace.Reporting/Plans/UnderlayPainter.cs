using System.Numerics;
using System.Runtime.CompilerServices;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Reporting.Drawings;
using CamPlace.Reporting.Findings;

namespace CamPlace.Reporting.Plans;

/// <summary>Shows the user's own drawing through the colours of a plan.</summary>
internal sealed class UnderlayPainter
{
    /// <summary>How dark the drawing's black comes out, so that the walls traced over it stand out.</summary>
    private const float Strength = 0.65f;

    private const int MaxSamplesAcross = 4;

    private readonly Underlay underlay;
    private readonly PlanViewport viewport;
    private readonly Bitmap ink;

    /// <param name="lineWidth">That of a vector drawing's lines, in pixels.</param>
    public UnderlayPainter(Underlay underlay, PlanViewport viewport, float lineWidth)
    {
        this.underlay = underlay;
        this.viewport = viewport;
        ink = new(viewport.Width, viewport.Height, Colour.White);
        if (underlay.Image is { } image)
            Resample(image);
        Stroke(ink, underlay.Lines, new(Colour.Of(0), lineWidth));
    }

    /// <summary>The drawing of a storey, if it was traced from one.</summary>
    public static Underlay? DrawingOf(Scene scene, Storey storey) =>
        scene.Underlays.FirstOrDefault(each => Math.Abs(each.TopLeft.Z - storey.Floor) < 0.5);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void PaintDrawing(Bitmap bitmap)
    {
        for (int y = 0; y < bitmap.Height; y++)
        {
            for (int x = 0; x < bitmap.Width; x++)
            {
                // Few shades, and none for the grain of paper, keep the picture small.
                int darkness = (255 - ink[x, y].R) / 32;
                bitmap[x, y] = bitmap[x, y].Blend(Colour.Dark, Strength * darkness / 7);
            }
        }
    }

    public void PaintLeaks(Bitmap bitmap) => Stroke(bitmap, underlay.Leaks, new(Palette.Leak, 7));

    private void Stroke(Bitmap bitmap, IEnumerable<Vec3[]> lines, Pen pen)
    {
        var rasterizer = new PolygonRasterizer(bitmap);
        foreach ((Vec3 from, Vec3 to) in lines.SelectMany(line => line.Zip(line.Skip(1))))
            rasterizer.Add(viewport.ToPixel((Vector3)from), viewport.ToPixel((Vector3)to), pen.Width);
        rasterizer.Paint(pen.Colour);
    }

    /// <summary>Takes the mean of several samples for each pixel, so that thin lines survive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Resample(GreyImage image)
    {
        Vector2 corner = viewport.ToPixel((Vector3)underlay.TopLeft);
        Vector2 across = (viewport.ToPixel((Vector3)(underlay.TopLeft + underlay.Across)) - corner) / image.Width;
        Vector2 down = (viewport.ToPixel((Vector3)(underlay.TopLeft + underlay.Down)) - corner) / image.Height;
        if (!Matrix3x2.Invert(Matrix3x2.Create(across, down, corner), out Matrix3x2 toImage))
            return;

        int samples = (int)Math.Clamp(Math.Ceiling(1 / across.Length()), 1, MaxSamplesAcross);
        for (int y = 0; y < ink.Height; y++)
        {
            for (int x = 0; x < ink.Width; x++)
            {
                int sum = 0;
                for (int i = 0; i < samples * samples; i++)
                {
                    Vector2 offset = new Vector2(i % samples + 0.5f, i / samples + 0.5f) / samples;
                    Vector2 at = Vector2.Transform(new Vector2(x, y) + offset, toImage);
                    bool isOnSheet = at.X >= 0 && at.Y >= 0 && at.X < image.Width && at.Y < image.Height;
                    sum += isOnSheet ? image.Pixels[(int)at.Y * image.Width + (int)at.X] : 255;
                }
                byte grey = (byte)(sum / (samples * samples));
                ink[x, y] = new(grey, grey, grey);
            }
        }
    }
}
