using System.Collections.Concurrent;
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
    public static string[] Of(IReadOnlyList<Camera> cameras, IRenderer renderer, double maxPixels = MaxPixels)
    {
        double pixels = Math.Min(maxPixels, MaxTotalPixels / cameras.Count);
        Camera[] resized = [.. cameras.Select(camera => Resized(camera, pixels))];
        ConcurrentDictionary<Lens, Vector3[]> raysByLens = [];
        return renderer.Render(resized, footage => Png.ToDataUrl(Shade(footage, raysByLens)));
    }

    private static Camera Resized(Camera camera, double pixels)
    {
        Lens lens = camera.Model.Lens;
        double scale = Math.Sqrt(pixels / lens.Width / lens.Height);
        var size = (Math.Max(3, (int)Math.Round(lens.Width * scale)), Math.Max(3, (int)Math.Round(lens.Height * scale)));
        return camera with { Model = camera.Model with { SimulatedSize = size } };
    }

    /// <param name="raysByLens">A cache of <see cref="PixelRays"/>, since most cameras share a lens.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static Bitmap Shade(IFootage footage, ConcurrentDictionary<Lens, Vector3[]> raysByLens)
    {
        float[] background = footage.Background.Nearness.ToArray();
        DepthImage image = footage.Frame(0, Sensor.Depth);
        Pose pose = image.Camera.Pose;
        Vector3[] rays = raysByLens.GetOrAdd(image.Camera.Model.SimulatedLens, PixelRays);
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

                // The lens has no ray here, as in the corners of a fisheye's image.
                if (float.IsPositiveInfinity(nearness))
                {
                    bitmap[x, y] = Colour.Dark;
                    continue;
                }

                int at = y * image.Width + x;
                int column = Math.Clamp(x, 1, image.Width - 2);
                int row = Math.Clamp(y, 1, image.Height - 2);
                Difference across = DifferenceOf(image[column - 1, y], image[column, y], image[column + 1, y]);
                Difference down = DifferenceOf(image[x, row - 1], image[x, row], image[x, row + 1]);
                int left = y * image.Width + column + across.Start;
                int top = (row + down.Start) * image.Width + x;

                // A pixel sees the point ray / nearness. Its derivatives along a row and a column are tangent to the surface.
                Vector3 point = rays[at] * (1 / nearness);
                Vector3 tangentX = rays[left + 1] - rays[left] - point * across.Slope;
                Vector3 tangentY = rays[top + image.Width] - rays[top] - point * down.Slope;
                var normal = Vector3.Normalize(Vector3.Cross(tangentY, tangentX));

                bool isEdge = Math.Max(across.Curvature, down.Curvature) > EdgeThreshold * nearness;
                float shadow = 0.24f * (1 - Vector3.Dot(normal, light)) + (isEdge ? 0.3f : 0);
                Colour paint = nearness > background[y * image.Stride + x] ? Palette.Dynamic : Palette.Static;
                paint = paint.Blend(Colour.Dark, shadow);
                bitmap[x, y] = range.Contains(1 / nearness) ? paint : paint.Blend(Colour.White, 0.7f);
            }
        }
        return bitmap;
    }

    /// <summary>The ray through each pixel's centre, row by row, scaled to a depth of one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Vector3[] PixelRays(Lens lens)
    {
        var rays = new Vector3[lens.Width * lens.Height];
        for (int y = 0; y < lens.Height; y++)
        {
            for (int x = 0; x < lens.Width; x++)
            {
                Vec3 ray = lens.RayThrough(x + 0.5, y + 0.5);
                rays[y * lens.Width + x] = (Vector3)(ray / lens.DepthOf(ray));
            }
        }
        return rays;
    }

    /// <summary>Takes the smaller of the two one-sided differences, as the other may cross an object's edge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Difference DifferenceOf(float before, float middle, float after)
    {
        float curvature = 2 * middle - before - after;
        return Math.Abs(middle - before) < Math.Abs(after - middle)
            ? new(-1, middle - before, curvature)
            : new(0, after - middle, curvature);
    }

    /// <summary>How nearness changes over three pixels in a line.</summary>
    /// <param name="Start">The first of the two pixels that give the slope, counted from the middle one: -1 or 0.</param>
    /// <param name="Curvature">The second difference, negated: positive where the middle pixel stands out.</param>
    private readonly record struct Difference(int Start, float Slope, float Curvature);
}
