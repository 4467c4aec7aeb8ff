using System.Numerics;
using System.Runtime.CompilerServices;
using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Reporting.Drawings;

namespace CamPlace.Reporting.Findings;

/// <summary>What a camera sees, shaded from its depth image, so that it shows just what the score was computed from.</summary>
internal static class CameraPicture
{
    /// <summary>The pixels of all pictures together. It bounds their share of the page's size and time.</summary>
    private const double MaxTotalPixels = 1.8e6;
    private const double MaxPixels = 400 * 300;

    /// <summary>Where the second difference of nearness exceeds this share of it, an object's edge is drawn.</summary>
    private const float EdgeThreshold = 0.025f;

    private static readonly Vector3 Light = Vector3.Normalize(new(0.45f, 0.25f, 0.85f));

    /// <summary>A picture for each camera, as a data URL.</summary>
    public static string[] Of(IReadOnlyList<Camera> cameras, IRenderer renderer)
    {
        double pixels = Math.Min(MaxPixels, MaxTotalPixels / cameras.Count);
        return renderer.Render([.. cameras.Select(camera => Resized(camera, pixels))], footage => Png.ToDataUrl(Shade(footage)));
    }

    private static Camera Resized(Camera camera, double pixels)
    {
        Lens lens = camera.Model.Lens;
        double scale = Math.Sqrt(pixels / lens.Width / lens.Height);
        var size = (Math.Max(3, (int)Math.Round(lens.Width * scale)), Math.Max(3, (int)Math.Round(lens.Height * scale)));
        return camera with { Model = camera.Model with { SimulatedSize = size } };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static Bitmap Shade(IFootage footage)
    {
        float[] background = footage.Background.Nearness.ToArray();
        DepthImage image = footage.Frame(0, Sensor.Depth);
        Pose pose = image.Camera.Pose;
        Lens lens = image.Camera.Model.SimulatedLens;
        Interval range = image.Camera.Model.Range;
        var light = new Vector3((float)pose.Right.Dot(Light), (float)pose.Down.Dot(Light), (float)pose.Forward.Dot(Light));
        var bitmap = new Bitmap(image.Width, image.Height, Colour.White);
        for (int y = 0; y < image.Height; y++)
        {
            for (int x = 0; x < image.Width; x++)
            {
                float nearness = image[x, y];
                if (nearness == 0)
                    continue;

                // A plane's nearness is linear in the pixel coordinates, and its coefficients are the plane's normal.
                int column = Math.Clamp(x, 1, image.Width - 2);
                int row = Math.Clamp(y, 1, image.Height - 2);
                (float slopeX, float curvatureX) = Slope(image[column - 1, y], image[column, y], image[column + 1, y]);
                (float slopeY, float curvatureY) = Slope(image[x, row - 1], image[x, row], image[x, row + 1]);
                var normal = -Vector3.Normalize(
                    new(
                        slopeX * (float)lens.FocalX,
                        slopeY * (float)lens.FocalY,
                        nearness - slopeX * (x + 0.5f - (float)lens.CentreX) - slopeY * (y + 0.5f - (float)lens.CentreY)
                    )
                );

                bool isEdge = Math.Max(curvatureX, curvatureY) > EdgeThreshold * nearness;
                float shadow = 0.24f * (1 - Vector3.Dot(normal, light)) + (isEdge ? 0.3f : 0);
                Colour paint = nearness > background[y * image.Stride + x] ? Palette.Dynamic : Palette.Static;
                paint = paint.Blend(Colour.Dark, shadow);
                bitmap[x, y] = range.Contains(1 / nearness) ? paint : paint.Blend(Colour.White, 0.7f);
            }
        }
        return bitmap;
    }

    /// <summary>
    /// The smaller of the two one-sided differences, as the other may cross an edge, and the negated second difference.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (float Slope, float Curvature) Slope(float before, float middle, float after) =>
        (Math.Abs(middle - before) < Math.Abs(after - middle) ? middle - before : after - middle, 2 * middle - before - after);
}
