using System.Numerics;
using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;

namespace CamPlace.Tests.Support;

/// <summary>Short ways to build test scenes, in world coordinates.</summary>
internal static class Shapes
{
    public static Mesh Quad(Vec3 a, Vec3 b, Vec3 c, Vec3 d) => new([.. new[] { a, b, c, a, c, d }.Select(v => (Vector3)v)]);

    /// <summary>The six sides of a box, wound to face outward.</summary>
    public static Mesh Cuboid(Vec3 min, Vec3 max)
    {
        Vec3 At(int corner) => new Box(min, max).At(new(corner & 1, corner >> 1 & 1, corner >> 2));
        int[][] sides =
        [
            [0, 2, 3, 1],
            [4, 5, 7, 6],
            [0, 1, 5, 4],
            [2, 6, 7, 3],
            [0, 4, 6, 2],
            [1, 3, 7, 5],
        ];
        return Mesh.Join(sides.Select(side => Quad(At(side[0]), At(side[1]), At(side[2]), At(side[3]))));
    }

    public static SceneObject Static(Mesh mesh, string name = "wall") => new(name, Role.Static, [mesh]);

    public static SceneObject Dynamic(params Mesh[] frames) => new("person", Role.Dynamic, frames);

    public static Scene SceneOf(params SceneObject[] objects) => new(objects, SceneAxes.World);

    public static Region RegionOf(Vec3 min, Vec3 max, int x, int y, int z) => new(VoxelMask.Full(new(new(min, max), x, y, z)));

    public static CameraModel Model(int width = 320, int height = 240, double fovDeg = 70, Sensor sensor = Sensor.Silhouette) =>
        new(Lens.FromFieldOfView(width, height, double.DegreesToRadians(fovDeg)), sensor);

    public static Pose PoseAt(Vec3 position, double yawDeg, double pitchDeg) =>
        new(position, double.DegreesToRadians(yawDeg), double.DegreesToRadians(pitchDeg));
}
