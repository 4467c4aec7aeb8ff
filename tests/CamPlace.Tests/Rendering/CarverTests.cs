using System.Numerics;
using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Regions;
using CamPlace.Rendering.Cpu;
using static CamPlace.Tests.Support.Shapes;

namespace CamPlace.Tests.Rendering;

public sealed class CarverTests
{
    [Theory]
    [InlineData(1, 320, 240, 40, 45, 37)]
    [InlineData(2, 33, 17, 17, 1, 64)]
    [InlineData(3, 9, 200, 1, 1, 1)]
    [InlineData(4, 641, 479, 70, 33, 5)]
    [InlineData(5, 1, 1, 19, 18, 17)]
    public void Carving_by_bricks_equals_testing_every_voxel(int seed, int width, int height, int x, int y, int z)
    {
        var random = new Random(seed);
        var space = new Box(new(-3, -2.5, -2), new(3, 3, 2.2));
        VoxelMask voxels = VoxelMask.Full(new(space, x, y, z));
        foreach (
            Voxel voxel in voxels
                .Clone()
                .Voxels()
                .Where(voxel => seed % 2 == 0 && (voxel.X > 20 && voxel.Y < 17 || random.Next(9) == 0))
        )
            voxels[voxel] = false;
        var carver = new Carver(new(voxels));
        using var renderer = new CpuRenderer(
            SceneOf(Static(RendererContract.RandomTriangles(random, 40)), Dynamic(RendererContract.RandomTriangles(random, 15)))
        );
        Camera[] cameras =
        [
            .. Enumerable
                .Range(0, 24)
                .Select(i => new Camera(
                    Model(width, height, 20 + 6 * i, (Sensor)(i % 2)) with
                    {
                        Range = i % 3 == 0 ? new(0.7, 4) : new(0, 99),
                    },
                    Pose.LookingAt(space.Grow(i % 4).Sample(random), space.Sample(random))
                )),
        ];

        int[] wrong = renderer.Render(cameras, footage =>
        {
            var image = footage.Frame(0, footage.Camera.Model.Sensor);
            var carved = new VoxelMask(voxels.Grid);
            carved.Add(carver.Carve(image));
            return carved.Voxels().Count(voxel => !voxels[voxel])
                + voxels.Voxels().Count(voxel => carved[voxel] != image.Sees((Vector3)voxels.Grid.Centre(voxel)));
        });

        // A centre within rounding of a pixel's border may fall either way.
        Assert.InRange(wrong.Sum(), 0, 24 * voxels.Count() / 100_000);
    }

    [Fact]
    public void A_view_with_no_triangle_in_its_frustum_stores_no_pixels_and_carves_the_frustum()
    {
        var random = new Random(1);
        var space = new Box(new(10, -75, -1), new(160, 75, 1));
        VoxelMask voxels = VoxelMask.Full(new(space, 300, 300, 4));
        var carver = new Carver(new(voxels));
        using var renderer = new CpuRenderer(SceneOf(Static(RendererContract.RandomTriangles(random, 40))));
        CameraModel model = Model(640, 480, 90, Sensor.Depth) with { Range = new(0, 3) };
        var away = new Camera(model, new(new(120, 40, 0), Yaw: 0, Pitch: 0));
        Camera toward = away with { Pose = Pose.LookingAt(new(12, 0, 0), default) };

        (long Carved, bool IsBlank)[] views = renderer.Render([toward, away], footage =>
        {
            var image = footage.Frame(0, Sensor.Depth);
            return (carver.Carve(image).Count, image.IsBlank);
        });
        Assert.False(views[0].IsBlank);
        Assert.True(views[1].IsBlank);

        // The frustum is as wide as twice its depth, and three quarters as high. Centres on its sides may fall either way.
        Vec3[] offsets = [.. voxels.Voxels().Select(voxel => voxels.Grid.Centre(voxel) - away.Pose.Position)];
        Assert.InRange(views[1].Carved, Inside(margin: 1e-3), Inside(margin: -1e-3));

        int Inside(double margin) =>
            offsets.Count(p => p.X < 3 && Math.Abs(p.Y) + margin < p.X && Math.Abs(p.Z) + margin < 0.75 * p.X);
    }

    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(5, 18, 35)]
    [InlineData(16, 32, 4)]
    public void Every_voxel_has_its_own_bit(int x, int y, int z)
    {
        VoxelMask full = VoxelMask.Full(new(new(default, new(1, 1, 1)), x, y, z));
        var expected =
            from i in Enumerable.Range(0, x)
            from j in Enumerable.Range(0, y)
            from k in Enumerable.Range(0, z)
            select new Voxel(i, j, k);

        Assert.True(full.Voxels().ToHashSet().SetEquals(expected));
        Assert.All(expected, voxel => Assert.True(full[voxel]));
        Assert.Equal(x * y * z, VoxelSet.Of(full).Count);
    }
}
