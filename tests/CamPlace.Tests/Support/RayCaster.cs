using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Core.Scenes;

namespace CamPlace.Tests.Support;

/// <summary>The scalar twin of the renderers: every ray against every triangle, in double precision.</summary>
internal sealed class RayCaster(Scene scene) : IRenderer
{
    public string Name => "rays";

    public T[] Render<T>(IReadOnlyList<Camera> cameras, Func<IFootage, T> observe) =>
        [.. cameras.Select(camera => observe(new Footage(scene, camera)))];

    public void Dispose() { }

    /// <summary>How many lengths of <paramref name="ray"/> away the first triangle is (Möller and Trumbore, 1997).</summary>
    public static double FirstHit(Mesh mesh, Vec3 origin, Vec3 ray)
    {
        const double Slack = 1e-9;
        double nearest = double.PositiveInfinity;
        for (int i = 0; i < mesh.Corners.Length; i += 3)
        {
            Vec3 a = mesh.Corners[i],
                ab = (Vec3)mesh.Corners[i + 1] - a,
                ac = (Vec3)mesh.Corners[i + 2] - a;
            Vec3 p = ray.Cross(ac),
                q = (origin - a).Cross(ab);
            double determinant = ab.Dot(p);
            double u = (origin - a).Dot(p) / determinant,
                v = ray.Dot(q) / determinant,
                t = ac.Dot(q) / determinant;
            if (u >= -Slack && v >= -Slack && u + v <= 1 + Slack && t > 0)
                nearest = Math.Min(nearest, t);
        }
        return nearest;
    }

    private sealed class Footage(Scene scene, Camera camera) : IFootage
    {
        public Camera Camera => camera;

        public int FrameCount => scene.FrameCount;

        public DepthImage Background => Cast(Mesh.Empty, Sensor.Depth);

        public DepthImage Frame(int index, Sensor sensor) => Cast(Mesh.Join(scene.Meshes(Role.Dynamic, index)), sensor);

        private DepthImage Cast(Mesh moving, Sensor sensor)
        {
            Mesh still = Mesh.Join(scene.Meshes(Role.Static));
            (Pose pose, Lens lens) = (camera.Pose, camera.Model.SimulatedLens);
            (Vec3 forward, Vec3 right, Vec3 down) = (pose.Forward, pose.Right, pose.Down);
            var image = new DepthImage(camera);
            for (int y = 0; y < lens.Height; y++)
            {
                for (int x = 0; x < lens.Width; x++)
                {
                    Vec3 ray =
                        forward
                        + right * ((x + 0.5 - lens.CentreX) / lens.FocalX)
                        + down * ((y + 0.5 - lens.CentreY) / lens.FocalY);
                    double s = FirstHit(still, pose.Position, ray),
                        d = FirstHit(moving, pose.Position, ray);
                    double free = sensor == Sensor.Silhouette && d < s ? 0 : Math.Min(s, d);
                    image.Nearness[y * image.Stride + x] = (float)(1 / free);
                }
            }
            return image;
        }
    }
}
