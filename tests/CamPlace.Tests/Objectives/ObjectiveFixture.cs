using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Objectives;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;
using CamPlace.Optimization;
using CamPlace.Rendering.Cpu;

namespace CamPlace.Tests.Objectives;

/// <summary>An objective on a scene, ready to score cameras.</summary>
internal sealed class ObjectiveFixture(ObjectiveConfig config, Scene scene, Region region)
{
    public IObjective Objective { get; } = ObjectiveCatalog.Create(config, scene, region);

    public static Camera Aimed(Vec3 from, Vec3 at, CameraModel model = null) =>
        new(model ?? Shapes.Model(), Pose.LookingAt(from, at));

    /// <summary>A reference pinhole test, in double precision and without occlusion.</summary>
    public static bool InFrustum(Camera camera, Vec3 point, double far = double.PositiveInfinity)
    {
        Lens lens = camera.Model.Lens;
        Vec3 ray = point - camera.Pose.Position;
        double depth = ray.Dot(camera.Pose.Forward);
        return depth > 0
            && depth <= far
            && Math.Abs(ray.Dot(camera.Pose.Right)) * lens.FocalX < depth * lens.Width / 2
            && Math.Abs(ray.Dot(camera.Pose.Down)) * lens.FocalY < depth * lens.Height / 2;
    }

    public static Vec3[] Centres(Region region) => [.. region.Voxels.Voxels().Select(region.Grid.Centre)];

    public IView[] Views(params Camera[] cameras)
    {
        using var renderer = new CpuRenderer(scene);
        return renderer.Render(cameras, Objective.Observe);
    }

    public double Score(params Camera[] cameras) => Objective.Fuse(Views(cameras));

    public Dictionary<string, double> Figures(params Camera[] cameras) =>
        Objective.Figures(Views(cameras), cameras).ToDictionary(figure => figure.Key, figure => figure.Value);
}
