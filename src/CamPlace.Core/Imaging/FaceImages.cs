using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;

namespace CamPlace.Core.Imaging;

/// <summary>One moment of a camera whose lens is no pinhole, as the image of each of its faces.</summary>
internal sealed class FaceImages(Camera camera, FaceLayout layout, DepthImage[] images)
{
    [ThreadStatic]
    private static DepthImage? masked;

    private readonly CameraFrame frame = new(camera.Pose);

    public Camera Camera => camera;

    public int Count => images.Length;

    /// <summary>The depth under which a point must still be dropped from what the masked faces see.</summary>
    public double UnmaskedNear => layout.SharesDepth ? 0 : camera.Model.Range.Min;

    /// <summary>A face that sees only what the lens does, at a density. The next call on this thread reuses the image.</summary>
    public DepthImage Masked(int face, double minDensity)
    {
        masked ??= new DepthImage(images[face].Camera);
        layout.Mask(face, images[face], minDensity, masked);
        return masked;
    }

    public double DepthOf(Vec3 point) => camera.Model.Lens.DepthOf(frame.ToCamera(point));

    public double DensityAt(Vec3 point) => camera.Model.Lens.DensityAt(frame.ToCamera(point));

    /// <inheritdoc cref="DepthImage.Sees"/>
    public bool Sees(Vec3 point)
    {
        Vec3 local = frame.ToCamera(point);
        Lens lens = camera.Model.Lens;
        if (lens.PixelOf(local) is null || !camera.Model.Range.Contains(lens.DepthOf(local)))
            return false;
        int index = layout.FaceOf(local);
        Face face = layout.Faces[index];
        (int x, int y) = face.PixelOf(local);
        return 1 / face.Forward.Dot(local) > images[index][x, y];
    }

    /// <inheritdoc cref="FaceLayout.Resample"/>
    public void Resample(Span<float> pixels, int stride) => layout.Resample(images, pixels, stride);
}
