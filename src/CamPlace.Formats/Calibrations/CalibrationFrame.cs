using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Rigs;

namespace CamPlace.Formats.Calibrations;

/// <summary>Moves a calibration's poses into the scene, in the order in which a scene's parts are moved.</summary>
internal sealed class CalibrationFrame(Calibration calibration, CalibrationConfig keys, SceneAxes scene)
{
    private readonly SceneAxes own = new(
        new[] { keys.Units, calibration.Units, scene.Units }.First(units => units != LengthUnit.Auto),
        new[] { keys.Up, calibration.Up, scene.Up }.First(up => up != UpAxis.Auto)
    );

    public Pose ToWorld(Extrinsics pose)
    {
        double scale = (keys.Scale ?? 1) * (own.MetresPerUnit / scene.MetresPerUnit);
        Vec3 position = ToScene(pose.Centre) * scale + (keys.Translate ?? default);
        return Pose.FromAxes(
            scene.ToWorld(position),
            scene.DirectionToWorld(ToScene(pose.Row(2))),
            scene.DirectionToWorld(ToScene(pose.Row(0)))
        );
    }

    private Vec3 ToScene(Vec3 direction)
    {
        Vec3 turned = scene.DirectionToScene(own.DirectionToWorld(direction));
        Vec3 radians = (keys.RotateDeg ?? default) * (Math.PI / 180);
        for (int axis = 0; axis < 3; axis++)
            turned = Rotation.FromRodrigues(default(Vec3).With(axis, radians[axis])).Apply(turned);
        return turned;
    }
}
