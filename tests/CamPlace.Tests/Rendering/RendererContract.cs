using System.Numerics;
using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;
using static CamPlace.Tests.Support.Shapes;

namespace CamPlace.Tests.Rendering;

/// <summary>What every renderer must do. The answers come from geometry, or from the scalar ray caster.</summary>
public abstract class RendererContract
{
    private static readonly Region UnitCube = RegionOf(new(0, 0, 0), new(1, 1, 1), 60, 60, 60);

    protected abstract IRenderer Create(Scene scene);

    [Fact]
    public void Camera_looking_down_into_an_empty_scene_carves_a_pyramid()
    {
        // A base of 1 × 0.75 and a height of 1.
        var camera = new Camera(Model(fovDeg: double.RadiansToDegrees(2 * Math.Atan(0.5))), PoseAt(new(0.5, 0.5, 1), 0, -90));

        Assert.Equal(0.75 / 3, Share(SceneOf(), camera), 0.003);
    }

    [Theory]
    [InlineData(Role.Static, Sensor.Silhouette, 1 - 0.25 * 0.5)]
    [InlineData(Role.Dynamic, Sensor.Depth, 1 - 0.25 * 0.5)]
    [InlineData(Role.Dynamic, Sensor.Silhouette, 1 - 0.25)]
    [InlineData(Role.Transparent, Sensor.Depth, 1)]
    [InlineData(Role.Ignored, Sensor.Depth, 1)]
    public void Plate_seen_from_far_above_hides_the_column_below_it_and_its_silhouette_the_whole_column(
        Role role,
        Sensor sensor,
        double share
    )
    {
        Mesh plate = Quad(new(0.25, 0.25, 0.5), new(0.75, 0.25, 0.5), new(0.75, 0.75, 0.5), new(0.25, 0.75, 0.5));
        var camera = new Camera(Model(400, 400, fovDeg: 0.7, sensor), PoseAt(new(0.5, 0.5, 100), 0, -90));

        Assert.Equal(share, Share(SceneOf(new SceneObject("plate", role, [plate])), camera), 0.001);
    }

    [Fact]
    public void Person_behind_a_wall_casts_no_silhouette()
    {
        Scene scene = SceneOf(Static(Cuboid(new(-9, -9, 0.4), new(9, 9, 0.5))), Dynamic(Cuboid(new(0, 0, 0), new(1, 1, 0.3))));

        Assert.Equal(0.5, Share(scene, new(Model(), PoseAt(new(0.5, 0.5, 3), 0, -90))));
    }

    [Fact]
    public void Range_limits_the_voxels_but_not_what_blocks()
    {
        var camera = new Camera(Model() with { Range = new(2.25, 2.75) }, PoseAt(new(0.5, 0.5, 3), 0, -90));

        Assert.Equal(0.5, Share(SceneOf(), camera));
        Assert.Equal(0, Share(SceneOf(Static(Cuboid(new(-9, -9, 2), new(9, 9, 2.1)))), camera));
    }

    [Theory]
    [InlineData(0.0011, 0)]
    [InlineData(0.0011, 40)]
    [InlineData(0.0011, 80)]
    [InlineData(0.02, -55)]
    public void Camera_almost_touching_a_wall_sees_nothing_behind_it(double gap, double yawDeg)
    {
        Mesh wall = Quad(new(0, -20, -20), new(0, 20, -20), new(0, 20, 20), new(0, -20, 20));

        Assert.Equal(0, Share(SceneOf(Static(wall)), new(Model(fovDeg: 100), PoseAt(new(-gap, 0.5, 0.5), yawDeg, -10))));
    }

    [Theory]
    [InlineData(321, 241, 0, -90)]
    [InlineData(320, 240, 45, -90)]
    [InlineData(65, 65, 0, 0)]
    [InlineData(320, 240, 31, -47)]
    public void No_pixel_leaks_through_the_shared_edges_of_a_closed_room(int width, int height, double yawDeg, double pitchDeg)
    {
        using IRenderer renderer = Create(SceneOf(Static(Subdivide(Cuboid(new(-1, -1, -1), new(1, 1, 1)), times: 5))));

        float[] image = Pixels(renderer, new(Model(width, height, 90), PoseAt(default, yawDeg, pitchDeg)));

        Assert.InRange(image.Min(), 1 / Math.Sqrt(3), 2);
    }

    [Theory]
    [InlineData(1, 64, 48, Sensor.Silhouette)]
    [InlineData(2, 37, 53, Sensor.Depth)]
    [InlineData(3, 81, 7, Sensor.Silhouette)]
    [InlineData(4, 1, 1, Sensor.Depth)]
    [InlineData(5, 97, 61, Sensor.Silhouette)]
    public void Random_triangles_all_around_the_camera_match_the_ray_caster(int seed, int width, int height, Sensor sensor)
    {
        var random = new Random(seed);
        Scene scene = SceneOf(
            Static(RandomTriangles(random, 150)),
            Dynamic(RandomTriangles(random, 40)),
            Dynamic(RandomTriangles(random, 30), RandomTriangles(random, 30))
        );
        using IRenderer renderer = Create(scene);
        using var reference = new RayCaster(scene);

        int wrong = 0;
        for (int shot = 0; shot < 4; shot++)
        {
            Pose pose = new(
                new Box(new(-1, -1, -1), new(1, 1, 1)).Sample(random),
                random.Next(360),
                random.NextDouble() * 3 - 1.5,
                shot
            );
            var camera = new Camera(Model(width, height, 30 + 35 * shot, sensor), pose);
            wrong += Pixels(renderer, camera, shot % 2)
                .Zip(Pixels(reference, camera, shot % 2))
                .Count(pair => pair.First != pair.Second && !(Math.Abs(pair.First / pair.Second - 1) < 0.002));
        }

        // A pixel centre within rounding of an edge may fall either way.
        Assert.InRange(wrong, 0, 4 * width * height / 1000);
    }

    [Fact]
    public void Batch_of_mixed_cameras_comes_back_in_order()
    {
        using IRenderer renderer = Create(
            SceneOf(Static(Quad(new(-99, -99, 0), new(99, -99, 0), new(99, 99, 0), new(-99, 99, 0))))
        );
        Camera[] cameras =
        [
            .. Enumerable.Range(1, 40).Select(i => new Camera(Model(20 + i % 3 * 31, 9 + i), PoseAt(new(0, 0, i), i, -90))),
        ];

        float[] nearness = renderer.Render(cameras, footage => footage.Background[footage.Background.Width - 1, 8]);

        Assert.All(Enumerable.Range(1, 40), i => Assert.Equal(i, 1 / nearness[i - 1], 0.01));
    }

    [Fact]
    public void Failure_of_the_observer_reaches_the_caller_and_leaves_the_renderer_usable()
    {
        using IRenderer renderer = Create(SceneOf());
        Camera[] cameras = [.. Enumerable.Repeat(new Camera(Model(), default), 20)];

        Assert.Throws<FormatException>(() => renderer.Render<int>(cameras, _ => throw new FormatException()));
        Assert.Equal(20 * 320, renderer.Render(cameras, footage => footage.Background.Width).Sum());
    }

    /// <summary>From specks to triangles wider than the scene, many of which cross the camera's plane.</summary>
    internal static Mesh RandomTriangles(Random random, int count)
    {
        var space = new Box(new(-3, -3, -3), new(3, 3, 3));
        return new([
            .. Enumerable
                .Range(0, count)
                .SelectMany(_ =>
                {
                    Vec3 centre = space.Sample(random);
                    double size = Math.Pow(10, random.NextDouble() * 2 - 2);
                    return Enumerable.Range(0, 3).Select(_ => (Vector3)(centre + space.Sample(random) * size)).ToArray();
                }),
        ]);
    }

    private static Mesh Subdivide(Mesh mesh, int times) =>
        times == 0
            ? mesh
            : Subdivide(
                new([
                    .. mesh
                        .Corners.ToArray()
                        .Chunk(3)
                        .SelectMany(t =>
                        {
                            Vector3 ab = (t[0] + t[1]) / 2;
                            Vector3 bc = (t[1] + t[2]) / 2;
                            Vector3 ca = (t[2] + t[0]) / 2;
                            return new[] { t[0], ab, ca, ab, t[1], bc, ca, bc, t[2], ab, ca, bc };
                        }),
                ]),
                times - 1
            );

    private static float[] Pixels(IRenderer renderer, Camera camera, int frame = 0) => renderer.Render([camera], footage =>
        {
            DepthImage image = footage.Frame(frame, camera.Model.Sensor);
            return Enumerable.Range(0, image.Width * image.Height).Select(i => image[i % image.Width, i / image.Width]).ToArray();
        })[0];

    private double Share(Scene scene, Camera camera)
    {
        using IRenderer renderer = Create(scene);
        return renderer.Render([camera], footage => new Carver(UnitCube).Carve(footage.Frame(0, camera.Model.Sensor)).Count)[0]
            / (double)UnitCube.Count;
    }
}
