using System.ComponentModel;
using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Placing;

/// <summary>A pose as a result states it: in scene coordinates to a micrometre, and in degrees to four decimals.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class WrittenPose
{
    public static Vec3 Position(Vec3 world, SceneAxes axes) =>
        axes.ToScene(world).Round(Decimals(axes, ofMetre: 6));

    /// <summary>The decimals of the scene's unit that are about as fine as so many decimals of a metre.</summary>
    public static int Decimals(SceneAxes axes, int ofMetre) => ofMetre + (int)Math.Round(Math.Log10(axes.MetresPerUnit));

    public static double Degrees(double radians) => Math.Round(double.RadiansToDegrees(radians), 4) + 0.0;

    public static Pose Read(Vec3 position, double yawDeg, double pitchDeg, double rollDeg, SceneAxes axes) =>
        new(
            axes.ToWorld(position),
            double.DegreesToRadians(yawDeg),
            double.DegreesToRadians(pitchDeg),
            double.DegreesToRadians(rollDeg)
        );

    /// <summary>The pose that comes back when this one is written and read.</summary>
    public static Pose Round(Pose pose, SceneAxes axes) =>
        Read(Position(pose.Position, axes), Degrees(pose.Yaw), Degrees(pose.Pitch), Degrees(pose.Roll), axes);
}
