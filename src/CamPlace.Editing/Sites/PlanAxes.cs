using CamPlace.Core.Geometry;
using CamPlace.Core.Placing;
using CamPlace.Core.Scenes;

namespace CamPlace.Editing.Sites;

/// <summary>A point on the floor plan as a config gives it: the scene's x and y, or its x and z if Y is up.</summary>
internal sealed record PlanPoint(double X, double Y);

/// <summary>The page works in the scene's own coordinates, split into a point on the plan and a height.</summary>
internal static class PlanAxes
{
    public static PlanPoint OnPlan(this SceneAxes axes, Vec3 scene) => new(scene.X, axes.Up == UpAxis.Y ? scene.Z : scene.Y);

    public static Vec3 InScene(this SceneAxes axes, PlanPoint point, double height) =>
        axes.Up == UpAxis.Y ? new(point.X, height, point.Y) : new(point.X, point.Y, height);

    public static PlanPoint WorldToPlan(this SceneAxes axes, Vec3 world) => axes.OnPlan(axes.ToScene(world));

    public static Vec3 PlanToWorld(this SceneAxes axes, PlanPoint point, double height = 0) =>
        axes.ToWorld(axes.InScene(point, height));

    /// <summary>The coordinate on the scene's up axis of a height in the world.</summary>
    public static double HeightInScene(this SceneAxes axes, double z) => axes.ToScene(Vec3.UnitZ * z)[axes.UpIndex];

    /// <summary>Rounds a coordinate to about a millimetre, which keeps a saved config readable.</summary>
    public static double Round(this SceneAxes axes, double coordinate) =>
        Math.Round(coordinate, WrittenPose.Decimals(axes, ofMetre: 3)) + 0.0;

    public static PlanPoint Round(this SceneAxes axes, PlanPoint point) => new(axes.Round(point.X), axes.Round(point.Y));
}
