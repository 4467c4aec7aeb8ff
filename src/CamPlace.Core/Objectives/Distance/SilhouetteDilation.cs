using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;

namespace CamPlace.Core.Objectives.Distance;

/// <summary>
/// Grows the dynamic objects of an image by half a voxel and a pixel. A voxel is carved by its centre;
/// with the grown image, that means that no part of it shows a dynamic object.
/// </summary>
internal static class SilhouetteDilation
{
    /// <summary>So many pixels of a row grow as one. It is not the vector width, on which no score may depend.</summary>
    private const int Run = 8;

    /// <summary>Half a pixel from a point to its pixel's centre, and one from an outline to the first centre inside it.</summary>
    private const float Pixels = 1.5f;

    [ThreadStatic]
    private static DepthImage? grown;

    /// <summary>The frame as the camera's sensor reads it, grown. The next call on this thread reuses the image.</summary>
    [MethodImpl(Lanes.Kernel)]
    public static DepthImage Around(IFootage footage, int frame, Vec3 voxelSize)
    {
        Camera camera = footage.Camera;
        DepthImage image = grown ??= new(camera);
        image.Reset(camera);
        ReadOnlySpan<float> still = footage.Background.Nearness,
            all = footage.Frame(frame, Sensor.Depth).Nearness;
        still.CopyTo(image.Nearness);

        Lens lens = image.Pinhole;
        float wide = Extent(camera.Pose.Right),
            tall = Extent(camera.Pose.Down),
            deep = Extent(camera.Pose.Forward);
        for (int y = 0; y < lens.Height; y++)
        {
            for (int x = 0, i = y * image.Stride; x < lens.Width; x += Run, i += Run)
            {
                uint moving =
                    (Nearer(all[i..], still[i..]) | Nearer(all[(i + 4)..], still[(i + 4)..]) << 4)
                    & (1u << Math.Min(Run, lens.Width - x)) - 1;
                if (moving == 0)
                    continue;

                float nearest = 0;
                for (uint left = moving; left != 0; left &= left - 1)
                    nearest = Math.Max(nearest, all[i + BitOperations.TrailingZeroCount(left)]);

                // The nearness of the nearest voxel centre that can touch these pixels' surface, which may slope within them.
                float nearness = 1 / Math.Max((1 - Pixels / (float)lens.FocalX) / nearest - deep, 1e-3f);
                int dx = Radius(wide * lens.FocalX, Math.Abs(x + Run / 2 - lens.CentreX) + Run / 2, nearness);
                int dy = Radius(tall * lens.FocalY, Math.Abs(y - lens.CentreY) + 1, nearness);
                Raise(
                    image,
                    x + BitOperations.TrailingZeroCount(moving) - dx,
                    x + BitOperations.Log2(moving) + dx,
                    y - dy,
                    y + dy,
                    camera.Model.Sensor == Sensor.Depth ? nearness : float.PositiveInfinity
                );
            }
        }
        return image;

        float Extent(Vec3 axis) =>
            (float)(Math.Abs(axis.X) * voxelSize.X + Math.Abs(axis.Y) * voxelSize.Y + Math.Abs(axis.Z) * voxelSize.Z) / 2;

        // Away from the optical axis, a voxel's depth adds to its width in the image.
        int Radius(double across, double offAxis, float nearness) =>
            (int)Math.Min((across + offAxis * deep) * nearness + Pixels, ushort.MaxValue);
    }

    [MethodImpl(Lanes.Inline)]
    private static uint Nearer(ReadOnlySpan<float> a, ReadOnlySpan<float> b) =>
        Vector128.GreaterThan(Vector128.Create(a), Vector128.Create(b)).ExtractMostSignificantBits();

    /// <summary>Makes a rectangle of pixels at least so near.</summary>
    [MethodImpl(Lanes.Inline)]
    private static void Raise(DepthImage image, int left, int right, int top, int bottom, float nearness)
    {
        Span<float> pixels = image.Nearness;
        (right, top, bottom) = (Math.Min(right, image.Width - 1), Math.Max(top, 0), Math.Min(bottom, image.Height - 1));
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
}
