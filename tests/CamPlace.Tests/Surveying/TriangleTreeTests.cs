using System.Numerics;
using CamPlace.Core.Geometry;

namespace CamPlace.Tests.Surveying;

public sealed class TriangleTreeTests
{
    private static readonly Box Space = new(new(-5, -5, -5), new(5, 5, 5));

    [Fact]
    public void Rays_meet_what_a_test_of_every_triangle_finds()
    {
        var random = new Random(1);
        Mesh mesh = Scatter(random, 500);
        var tree = new TriangleTree([mesh]);
        for (int i = 0; i < 2000; i++)
        {
            Vec3 origin = Space.Sample(random);
            Vec3 direction = i % 4 == 0 ? Vec3.UnitZ : Space.Sample(random).Normalized();
            double expected = RayCaster.FirstHit(mesh, origin, direction);

            Assert.Equal(expected, tree.Cast(origin, direction)?.Distance ?? double.PositiveInfinity, 1e-9);
            Assert.Equal(expected < 3, tree.Separates(origin, origin + direction * 3));
        }
    }

    [Fact]
    public void The_nearest_point_of_a_boxs_faces_is_the_point_clamped_to_the_box()
    {
        var random = new Random(1);
        Box[] boxes = [.. Enumerable.Range(0, 50).Select(_ => Box.Around([Space.Sample(random).Round(0)]).Grow(0.25))];
        var tree = new TriangleTree(boxes.Select(box => Shapes.Cuboid(box.Min, box.Max)));
        for (int i = 0; i < 2000; i++)
        {
            Vec3 point = Space.Sample(random);
            if (boxes.Min(box => box.Clamp(point).DistanceTo(point)) is > 0 and var expected)
            {
                Assert.Equal(expected, tree.Nearest(point)?.Distance ?? -1, 1e-9);
                Assert.Equal(expected < 0.7, tree.Nearest(point, 0.7) is not null);
            }
        }
    }

    [Fact]
    public void A_triangle_with_no_area_is_as_near_as_its_edges()
    {
        var sliver = new Triangle(new(0, 0, 0), new(1, 0, 0), new(4, 0, 0));

        Assert.Equal(new Vec3(3, 0, 0), sliver.Nearest(new(3, 2, 0)));
        Assert.Equal(double.PositiveInfinity, sliver.Hit(new(3, 2, 0), new(0, -1, 0)));
    }

    [Fact]
    public void A_tree_of_nothing_finds_nothing()
    {
        var tree = new TriangleTree([Mesh.Empty]);

        Assert.Null(tree.Nearest(default));
        Assert.Null(tree.Cast(default, Vec3.UnitZ));
    }

    private static Mesh Scatter(Random random, int count) =>
        new([
            .. from triangle in Enumerable.Range(0, count)
            let centre = Space.Sample(random)
            from corner in Enumerable.Range(0, 3)
            select (Vector3)(centre + Space.Sample(random) * (triangle % 50 == 0 ? 1 : 0.1)),
        ]);
}
