using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;

namespace CamPlace.Formats.Rigs;

/// <summary>
/// A pose as computer vision writes it: a point p of the scene lies at R p + t in the camera's right, down, forward frame.
/// </summary>
internal readonly record struct Extrinsics(Rotation R, Vec3 T)
{
    /// <summary>Where the camera stands.</summary>
    public Vec3 Centre => R.Inverse.Apply(-T);

    public static Extrinsics At(Vec3 centre, Rotation toCamera) => new(toCamera, -toCamera.Apply(centre));

    public static Extrinsics Of(Pose pose, SceneAxes axes)
    {
        Rotation toCamera = Rotation
            .FromAxes(axes.DirectionToScene(pose.Right), axes.DirectionToScene(pose.Down), axes.DirectionToScene(pose.Forward))
            .Inverse;
        return new(toCamera, -toCamera.Apply(axes.ToScene(pose.Position)));
    }

    /// <summary>A row of R, which is the camera's right, down or forward axis in the scene.</summary>
    public Vec3 Row(int index) => R.Inverse.Apply(default(Vec3).With(index, 1));
}
