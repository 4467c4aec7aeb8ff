using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;

namespace CamPlace.Core.Objectives.Distance;

/// <summary>
/// Dilates the dynamic objects of an image by half a voxel and a pixel. A voxel is carved by its centre;
/// in the dilated image, a carved centre means that no part of the voxel shows a dynamic object.
/// </summary>
internal static class SilhouetteDilation
{
    /// <summary>The pixels of a row that are dilated together. Fixed, as no score may depend on the vector width.</summary>
    private const int RunLength = 8;

    /// <summary>Half a pixel from a point to its pixel's centre, and one from an outline to the first centre inside it.</summary>
    private const float MarginPixels = 1.5f;

    /// <summary>An image for each face of a camera.</summary>
    [ThreadStatic]
    private static List<DepthImage>? dilated;

    /// <summary>The frame as the camera's sensor reads it, dilated. The next call on this thread reuses the image.</summary>
    public static DepthImage Dilate(IFootage footage, int frame, Vec3 voxelSize) =>
        footage.FromPinholes((pinhole, face) => DilatePinhole(pinhole, face, frame, voxelSize));

    [MethodImpl(Lanes.Kernel)]
    private static DepthImage DilatePinhole(IFootage footage, int face, int frame, Vec3 voxelSize)
    {
        Camera camera = footage.Camera;
        dilated ??= [];
        if (face == dilated.Count)
            dilated.Add(new DepthImage(camera));
        DepthImage image = dilated[face];
        image.Reset(camera);
        ReadOnlySpan<float> background = footage.Background.Nearness;
        ReadOnlySpan<float> full = footage.Frame(frame, Sensor.Depth).Nearness;
        background.CopyTo(image.Nearness);

        Lens lens = image.Pinhole;

        // Cutting a radius to whole pixels loses half a pixel on average, at any size. The rest shrinks with a draft's image.
        float marginPixels = 0.5f + (MarginPixels - 0.5f) * camera.Model.DraftScale;
        float halfWidth = Extent(camera.Pose.Right);
        float halfHeight = Extent(camera.Pose.Down);
        float halfDepth = Extent(camera.Pose.Forward);
        var filledAbove = new Patch[image.Stride / RunLength];
        for (int y = 0; y < lens.Height; y++)
        {
            for (int x = 0, i = y * image.Stride; x < lens.Width; x += RunLength, i += RunLength)
            {
                uint dynamicPixels =
                    (Nearer(full[i..], background[i..]) | Nearer(full[(i + 4)..], background[(i + 4)..]) << 4)
                    & (1u << Math.Min(RunLength, lens.Width - x)) - 1;
                if (dynamicPixels == 0)
                    continue;

                float nearest = 0;
                for (uint left = dynamicPixels; left != 0; left &= left - 1)
                    nearest = Math.Max(nearest, full[i + BitOperations.TrailingZeroCount(left)]);

                // The nearness of the nearest voxel centre that can touch these pixels' surface, which may slope within them.
                float nearness = 1 / Math.Max((1 - marginPixels / (float)lens.FocalX) / nearest - halfDepth, 1e-3f);
                int dx = Radius(halfWidth * lens.FocalX, Math.Abs(x + RunLength / 2 - lens.CentreX) + RunLength / 2, nearness);
                int dy = Radius(halfHeight * lens.FocalY, Math.Abs(y - lens.CentreY) + 1, nearness);
                var patch = new Patch(
                    x + BitOperations.TrailingZeroCount(dynamicPixels) - dx,
                    x + BitOperations.Log2(dynamicPixels) + dx,
                    y - dy,
                    y + dy,
                    camera.Model.Sensor == Sensor.Depth ? nearness : float.PositiveInfinity
                );

                // Within a silhouette, the run above has filled all but the last row already.
                ref Patch above = ref filledAbove[x / RunLength];
                FillNearer(image, above.HoldsTopOf(patch) ? patch with { Top = above.Bottom + 1 } : patch);
                above = patch;
            }
        }
        return image;

        float Extent(Vec3 axis) =>
            (float)(Math.Abs(axis.X) * voxelSize.X + Math.Abs(axis.Y) * voxelSize.Y + Math.Abs(axis.Z) * voxelSize.Z) / 2;

        // Away from the optical axis, a voxel's depth adds to its width in the image.
        [MethodImpl(Lanes.Inline)]
        int Radius(double across, double offAxis, float nearness) =>
            (int)Math.Min((across + offAxis * halfDepth) * nearness + marginPixels, ushort.MaxValue);
    }

    [MethodImpl(Lanes.Inline)]
    private static uint Nearer(ReadOnlySpan<float> a, ReadOnlySpan<float> b) =>
        Vector128.GreaterThan(Vector128.Create(a), Vector128.Create(b)).ExtractMostSignificantBits();

    [MethodImpl(Lanes.Inline)]
    private static void FillNearer(DepthImage image, Patch patch)
    {
        (int left, int right, int top, int bottom, float nearness) = patch;
        Span<float> pixels = image.Nearness;
        right = Math.Min(right, image.Width - 1);
        top = Math.Max(top, 0);
        bottom = Math.Min(bottom, image.Height - 1);
        for (int x = Math.Max(left, 0) & -Lanes.Count; x <= right; x += Lanes.Count)
        {
            Vector<int> columns = Vector.Create(x) + Vector<int>.Indices;
            Vector<float> value =
                Lanes.All(nearness)
                & Vector.AsVectorSingle(
                    Vector.GreaterThanOrEqual(columns, Vector.Create(left))
                        & Vector.LessThanOrEqual(columns, Vector.Create(right))
                );
            for (int i = top * image.Stride + x; i <= bottom * image.Stride + x; i += image.Stride)
                Lanes.Max(new(pixels[i..]), value).CopyTo(pixels[i..]);
        }
    }

    /// <summary>A rectangle of pixels, with its last column and row, that is made at least so near.</summary>
    private readonly record struct Patch(int Left, int Right, int Top, int Bottom, float Nearness)
    {
        [MethodImpl(Lanes.Inline)]
        public bool HoldsTopOf(Patch other) =>
            Left <= other.Left && Right >= other.Right && Top <= other.Top && Bottom >= other.Top && Nearness >= other.Nearness;
    }
}
