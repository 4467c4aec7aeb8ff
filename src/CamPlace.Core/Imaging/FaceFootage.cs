using CamPlace.Core.Cameras;

namespace CamPlace.Core.Imaging;

/// <summary>The footage of a camera whose lens is no pinhole, made of that of its faces.</summary>
internal sealed class FaceFootage(Camera camera, FaceLayout layout, IFootage[] faces) : IFootage
{
    public Camera Camera => camera;

    public int FrameCount => faces[0].FrameCount;

    public DepthImage Background => field ??= FromPinholes((face, _) => face.Background);

    public DepthImage Frame(int index, Sensor sensor) => FromPinholes((face, _) => face.Frame(index, sensor));

    public DepthImage FromPinholes(Func<IFootage, int, DepthImage> draw) =>
        new(new FaceImages(camera, layout, [.. faces.Select(draw)]));
}
