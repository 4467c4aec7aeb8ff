using CamPlace.Core.Cameras;
using CamPlace.Core.Imaging;

namespace CamPlace.Rendering.Layers;

/// <summary>The pinhole cameras that a renderer draws for one camera: itself, or its faces.</summary>
internal readonly struct Pinholes
{
    private readonly Camera camera;
    private readonly FaceLayout? layout;

    public Pinholes(Camera camera)
    {
        this.camera = camera;
        layout = FaceLayout.Of(camera.Model);
        Cameras = layout?.CamerasAt(camera.Pose) ?? [camera];
    }

    public Camera[] Cameras { get; }

    /// <summary>The camera's footage, from that of each of <see cref="Cameras"/>.</summary>
    public IFootage Join(IFootage[] drawn) => layout is null ? drawn[0] : new FaceFootage(camera, layout, drawn);
}
