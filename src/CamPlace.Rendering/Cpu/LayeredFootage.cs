using CamPlace.Core.Cameras;
using CamPlace.Core.Imaging;
using CamPlace.Rendering.Layers;

namespace CamPlace.Rendering.Cpu;

/// <summary>
/// Footage that draws the background and the resting objects once, and only the moving objects for each frame that is asked
/// for. A renderer supplies the first two.
/// </summary>
internal abstract class LayeredFootage(Camera first) : IFootage
{
    private readonly DepthImage resting = new(first);
    private DepthImage? frame;

    /// <summary>The sensor that <see cref="resting"/> is drawn for; null if it is not drawn yet.</summary>
    private Sensor? restingSensor;

    public Camera Camera => Background.Camera;

    public int FrameCount => Moving.FrameCount;

    public DepthImage Background { get; } = new(first);

    protected abstract MovingObjects Moving { get; }

    protected abstract bool HasResting { get; }

    public DepthImage Frame(int index, Sensor sensor) =>
        sensor == Sensor.Silhouette ? Frame<SilhouetteBlend>(index, sensor) : Frame<DepthBlend>(index, sensor);

    /// <summary>Starts the footage of another camera. The caller then draws <see cref="Background"/>.</summary>
    protected void Reset(Camera camera)
    {
        Background.ResetBlank(camera);
        restingSensor = null;
    }

    /// <summary>Fills an image with the background and the resting objects over it.</summary>
    protected abstract void DrawResting<TBlend>(DepthImage image)
        where TBlend : struct, IBlend;

    private DepthImage Frame<TBlend>(int index, Sensor sensor)
        where TBlend : struct, IBlend
    {
        if (HasResting && restingSensor != sensor)
        {
            resting.Reset(Camera);
            DrawResting<TBlend>(resting);
            restingSensor = sensor;
        }
        DepthImage still = HasResting ? resting : Background;
        if (Moving.IsEmpty)
            return still;

        frame ??= new DepthImage(Camera);
        frame.CopyFrom(still);
        Moving.Draw<TBlend>(index, frame);
        return frame;
    }
}
