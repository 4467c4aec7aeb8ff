using System.IO.Compression;
using System.Numerics;
using System.Runtime.InteropServices;
using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;
using CamPlace.Reporting.Findings;
using CamPlace.Reporting.Pages;

namespace CamPlace.Tests.Reporting;

public sealed class PageSizeTests
{
    [Fact]
    public void A_hall_of_clutter_with_millions_of_voxels_and_sixty_cameras_stays_under_15_MB_and_says_how()
    {
        // Triangles strewn at random compress worse than any real model, and so do the shadows that they cast.
        var random = new Random(1);
        var hall = new Box(default, new(60, 40, 6));
        Vector3[] corners = new Vector3[3 * 400_000];
        for (int i = 0; i < corners.Length; i++)
            corners[i] = i % 3 == 0 ? (Vector3)hall.Sample(random) : corners[i - 1] + (Vector3)new Box().Grow(0.1).Sample(random);
        Camera[] cameras =
        [
            .. Enumerable
                .Range(0, 60)
                .Select(i => new Camera(Shapes.Model(), Pose.LookingAt(hall.Sample(random), hall.Sample(random)))
                {
                    Name = $"cam{i}",
                }),
        ];
        using var folder = new TempFolder();

        string page = TwoStoreys
            .Score(Shapes.SceneOf(Shapes.Static(new(corners))), Shapes.RegionOf(hall.Min, hall.Max, 300, 200, 30), cameras)
            .WriteReport(folder);

        Assert.InRange(new FileInfo(page).Length, 0, 15_000_000);
        Assert.Matches(@"merges details under [\d.]+ cm.* \d times as wide", File.ReadAllText(page));
    }

    [Fact]
    public void A_simplified_floor_keeps_its_area_and_its_height()
    {
        IEnumerable<Mesh> tiles =
            from x in Enumerable.Range(0, 100)
            from y in Enumerable.Range(0, 100)
            select Shapes.Quad(new(x, y, 1), new(x + 1, y, 1), new(x + 1, y + 1, 1), new(x, y + 1, 1));
        Scene scene = Shapes.SceneOf(Shapes.Static(Mesh.Join(tiles)));

        var packed = PackedMesh.Of(scene, new(default, new(100, 100, 3)), maxTriangles: 2000);

        Vec3[] corners =
        [
            .. MemoryMarshal
                .Cast<byte, ushort>(Unpack(packed.Data))
                .ToArray()
                .Chunk(3)
                .Select(steps => packed.Bounds.At(new Vec3(steps[0], steps[1], steps[2]) / ushort.MaxValue)),
        ];
        Assert.InRange(corners.Length / 3, 1000, 2000);
        Assert.All(corners, corner => Assert.Equal(1, corner.Z, 1e-4));

        // Its rim may move inward by a cell on each side.
        double area = corners.Chunk(3).Sum(t => (t[1] - t[0]).Cross(t[2] - t[0]).Length / 2);
        Assert.InRange(area, Math.Pow(100 - 2 * packed.Detail, 2), 10_000);
    }

    [Theory]
    [InlineData(30 * 30 * 30, 1)]
    [InlineData(15 * 15 * 15, 2)]
    [InlineData(10 * 10 * 10, 3)]
    [InlineData(6 * 6 * 6, 5)]
    public void A_coarse_voxel_copies_the_first_of_its_fine_ones(int maxVoxels, int stride)
    {
        var all = VoxelMask.Full(new(new(default, new(1, 1, 1)), 30, 30, 30));
        var blind = new VoxelMask(all.Grid);
        var random = new Random(1);
        foreach (Voxel voxel in all.Voxels())
            blind[voxel] = random.Next(2) == 0;

        var packed = PackedVoxels.Of(new Visibility(all, all, blind, [], []), maxVoxels);

        var coarse = new VoxelMask(packed.Grid);
        Unpack(packed.Data).CopyTo(MemoryMarshal.AsBytes(coarse.Words));
        Assert.Equal(stride, packed.Stride);
        Assert.All(VoxelMask.Full(packed.Grid).Voxels(), v =>
            Assert.Equal(blind[new(v.X * stride, v.Y * stride, v.Z * stride)], coarse[v])
        );
    }

    private static byte[] Unpack(string data)
    {
        using var zlib = new ZLibStream(new MemoryStream(Convert.FromBase64String(data)), CompressionMode.Decompress);
        using var bytes = new MemoryStream();
        zlib.CopyTo(bytes);
        return bytes.ToArray();
    }
}
