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
