using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;

namespace CamPlace.Core.Imaging;

/// <summary>
/// How a camera model whose lens is no pinhole is rendered: as a few pinhole faces, each with a mask. The mask blocks the
/// pixels that the lens does not see, and cuts the others off at the camera's range and at a wanted pixel density. So the
/// rasterizer and the carver need to know pinholes only.
/// </summary>
internal sealed class FaceLayout
{
    private static readonly ConcurrentDictionary<CameraModel, Lazy<FaceLayout>> Known = [];

    private readonly CameraModel model;
    private readonly CameraModel[] faceModels;
    private readonly ConcurrentDictionary<double, Lazy<float[][]>> masks = [];
    private readonly Lazy<Source[]> sources;

    private FaceLayout(CameraModel model)
    {
        this.model = model;
        Faces = FaceFinder.For(model.SimulatedLens);
        SharesDepth = Faces.Count == 1 && !model.Lens.Model!.MeasuresAlongRay;
        Interval range = SharesDepth ? model.Range : new(0, double.PositiveInfinity);
        faceModels = [.. Faces.Select(face => model with { Lens = face.Pinhole, SimulatedSize = null, Range = range })];
        sources = new Lazy<Source[]>(FindSources);
    }

    public IReadOnlyList<Face> Faces { get; }

    /// <summary>Whether depth in the only face is the lens's own, so that the face keeps the camera's range.</summary>
    public bool SharesDepth { get; }

    /// <summary>Null for a pinhole.</summary>
    public static FaceLayout? Of(CameraModel model)
    {
        // A long-lived program may try any number of lenses.
        const int MostKnown = 256;
        if (model.Lens.Model is null)
            return null;
        if (Known.TryGetValue(model, out Lazy<FaceLayout>? layout))
            return layout.Value;
        if (Known.Count >= MostKnown)
            Known.Clear();
        return Known.GetOrAdd(model, key => new(() => new FaceLayout(key))).Value;
    }

    /// <summary>The pinhole camera of each face.</summary>
    public Camera[] CamerasAt(Pose pose)
    {
        var frame = new CameraFrame(pose);
        return [.. Faces.Zip(faceModels, (face, faceModel) => new Camera(faceModel, PoseOf(face)))];

        Pose PoseOf(Face face) =>
            Pose.FromAxes(pose.Position, frame.DirectionToWorld(face.Forward), frame.DirectionToWorld(face.Right));
    }

    /// <summary>The face that a point of the camera's frame is most squarely in.</summary>
    public int FaceOf(Vec3 point)
    {
        int best = 0;
        for (int face = 1; face < Faces.Count; face++)
        {
            if (Faces[face].Forward.Dot(point) > Faces[best].Forward.Dot(point))
                best = face;
        }
        return best;
    }

    /// <summary>Copies the image of a face, with each pixel at least as near as its mask.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Mask(int face, DepthImage image, double minDensity, DepthImage masked)
    {
        float[] mask = masks.GetOrAdd(minDensity, density => new(() => DrawMasks(density))).Value[face];
        masked.Reset(image.Camera);
        ReadOnlySpan<Vector<float>> pixels = MemoryMarshal.Cast<float, Vector<float>>(image.Nearness);
        ReadOnlySpan<Vector<float>> limits = MemoryMarshal.Cast<float, Vector<float>>(mask);
        Span<Vector<float>> result = MemoryMarshal.Cast<float, Vector<float>>(masked.Nearness);
        for (int i = 0; i < result.Length; i++)
            result[i] = Lanes.Max(pixels[i], limits[i]);
    }

    /// <summary>Fills the lens's own image from those of its faces. A pixel that has no ray is blocked.</summary>
    public void Resample(IReadOnlyList<DepthImage> faces, Span<float> pixels, int stride)
    {
        int width = model.SimulatedLens.Width;
        foreach ((int i, Source source) in sources.Value.Index())
        {
            pixels[i / width * stride + i % width] =
                source.Scale == 0 ? float.PositiveInfinity : Interpolate(faces[source.Face], source.Position) * source.Scale;
        }
    }

    /// <summary>Exact on a plane, where nearness is linear in the image. At an edge, the nearest pixel counts.</summary>
    private static float Interpolate(DepthImage image, Vector2 position)
    {
        const float LargestBend = 0.05f;
        int x = (int)(position.X + 0.5f);
        int y = (int)(position.Y + 0.5f);
        float nearest = image[x, y];
        float across = Slope(image[Math.Max(x - 1, 0), y], image[Math.Min(x + 1, image.Width - 1), y]);
        float down = Slope(image[x, Math.Max(y - 1, 0)], image[x, Math.Min(y + 1, image.Height - 1)]);
        return nearest + across * (position.X - x) + down * (position.Y - y);

        float Slope(float before, float after) =>
            Math.Abs(before + after - 2 * nearest) < LargestBend * nearest ? (after - before) / 2 : 0;
    }

    private float[][] DrawMasks(double minDensity) => [.. Faces.Select((_, face) => DrawMask(face, minDensity))];

    /// <summary>For each pixel of a face, the least nearness at which a point counts.</summary>
    private float[] DrawMask(int face, double minDensity)
    {
        Lens pinhole = Faces[face].Pinhole;
        int stride = DepthImage.StrideOf(pinhole.Width);
        float[] mask = new float[stride * pinhole.Height];
        Array.Fill(mask, float.PositiveInfinity);

        // A face keeps one pixel beyond its edge, so that no voxel falls between two faces.
        double reach = Faces.Count == 1 ? double.PositiveInfinity : 1 + 1 / pinhole.FocalX;
        for (int y = 0; y < pinhole.Height; y++)
        {
            for (int x = 0; x < pinhole.Width; x++)
            {
                Vec3 ray = Faces[face].RayThrough(x + 0.5, y + 0.5);
                bool isOwn = Math.Max(Math.Abs(ray.X), Math.Max(Math.Abs(ray.Y), Math.Abs(ray.Z))) <= reach;
                if (!isOwn || model.Lens.PixelOf(ray) is null)
                    continue;
                double ofRange = SharesDepth ? 0 : model.Lens.DepthOf(ray) / model.Range.Max;
                double ofDensity = minDensity > 0 ? minDensity / model.Lens.DensityAt(ray) : 0;
                mask[y * stride + x] = (float)Math.Max(ofRange, ofDensity);
            }
        }
        return mask;
    }

    private Source[] FindSources()
    {
        Lens lens = model.SimulatedLens;
        var found = new Source[lens.Width * lens.Height];
        for (int i = 0; i < found.Length; i++)
        {
            double u = i % lens.Width + 0.5;
            double v = i / lens.Width + 0.5;
            if (!lens.HasRayAt(u, v))
                continue;
            Vec3 ray = lens.RayThrough(u, v);
            int face = FaceOf(ray);
            found[i] = new(face, Faces[face].PositionOf(ray), (float)(Faces[face].Forward.Dot(ray) / lens.DepthOf(ray)));
        }
        return found;
    }

    /// <summary>The place in a face that a pixel of the lens shows.</summary>
    /// <param name="Scale">Turns the face's nearness into the lens's; zero where the lens has no ray.</param>
    private readonly record struct Source(int Face, Vector2 Position, float Scale);
}
