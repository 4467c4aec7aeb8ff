using System.Numerics;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Mounts;
using CamPlace.Core.Scenes;
using CamPlace.Core.Surveying;

namespace CamPlace.Tests.Surveying;

public sealed class OddSceneTests
{
    [Theory]
    [InlineData(0.003, 2)]
    [InlineData(1, 6)]
    [InlineData(12, 10)]
    [InlineData(500, 1)]
    public void Any_jumble_of_boxes_and_sheets_gets_a_region_and_cameras_clear_of_it(double size, int scenes)
    {
        for (int seed = 0; seed < scenes; seed++)
        {
            var random = new Random(seed);
            Box[] boxes = [.. Enumerable.Range(0, random.Next(1, 9)).Select(_ => RandomBox(random, size))];
            Scene scene = Shapes.SceneOf([.. boxes.Select(box => Shapes.Static(Shapes.Cuboid(box.Min, box.Max)))]);
            IMount mount = new Survey(scene, new() { Voxels = [12, 12, 12] }).Mount(null, size / 200, "mount");
            for (int i = 0; i < 200; i++)
            {
                Vec3 position = mount.Nearest(mount.Bounds.Sample(random));
                Assert.True(
                    boxes.All(box => ToFaces(box, position) >= size / 200 * 0.999),
                    $"Seed {seed}: {position} is too near."
                );
            }
        }
    }

    [Fact]
    public void A_single_upright_triangle_is_a_lone_object()
    {
        var survey = new Survey(Shapes.SceneOf(Shapes.Static(new([new(0, 0, 0), new(2, 0, 0), new Vector3(0, 0, 1)]))), new());

        Assert.Equal(Building.Box(-1, -1, 0, 3, 1, 2), survey.Region.Grid.Bounds);
        Assert.Equal(survey.Region.Grid.Count, survey.Region.Count);
    }

    [Fact]
    public void A_part_smaller_than_the_clearance_has_cameras_around_it()
    {
        Box part = Building.Box(0, 0, 0, 0.02, 0.02, 0.02);
        IMount mount = new Survey(new Building().Solid("part", part).Scene(), new()).Mount(null, 0.05, "mount");

        Assert.InRange(ToFaces(part, mount.Nearest(part.Centre)), 0.05, 0.07);
    }

    [Fact]
    public void The_hollow_of_a_large_round_body_is_no_room()
    {
        Vec3 At(int turn, int rise) =>
            4
            * new Vec3(
                double.CosPi(turn / 8.0) * double.SinPi(rise / 8.0),
                double.SinPi(turn / 8.0) * double.SinPi(rise / 8.0),
                double.CosPi(rise / 8.0)
            );
        Mesh ball = Mesh.Join(
            from turn in Enumerable.Range(0, 16)
            from rise in Enumerable.Range(0, 8)
            select Shapes.Quad(At(turn, rise), At(turn + 1, rise), At(turn + 1, rise + 1), At(turn, rise + 1))
        );
        var survey = new Survey(Shapes.SceneOf(Shapes.Static(ball, "tank")), new() { VoxelSizeM = 0.5 });

        Assert.Equal("is inside 'tank'", survey.Obstruction(default, 0.05));
    }

    [Fact]
    public void A_line_of_no_length_is_a_point()
    {
        MountConfig line = new() { Line = [new(1, 1, 2), new(1, 1, 2)] };
        var survey = new Survey(Buildings.Office().Scene(), new() { VoxelSizeM = 0.5 });

        Assert.Equal(new Vec3(1, 1, 2), survey.Mount([line], 0.05, "mount").Sample(new(1)));
        Assert.Equal(new Vec3(1, 1, 2), survey.Mount([line with { StepM = 0.1 }], 0.05, "mount").Sample(new(1)));
    }

    /// <summary>One in four is flat.</summary>
    private static Box RandomBox(Random random, double size)
    {
        var space = new Box(default, new(size, size, size / 2));
        Box box = Box.Around([space.Sample(random), space.Sample(random)]);
        int axis = random.Next(12);
        return axis < 3 ? box with { Max = box.Max.With(axis, box.Min[axis]) } : box;
    }

    private static double ToFaces(Box box, Vec3 point) =>
        box.Contains(point)
            ? Enumerable.Range(0, 3).Min(axis => Math.Min(point[axis] - box.Min[axis], box.Max[axis] - point[axis]))
            : box.Clamp(point).DistanceTo(point);
}
