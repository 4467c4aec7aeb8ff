using System.Numerics;
using CamPlace.Core.Geometry;
using CamPlace.Rendering.Cpu;

namespace CamPlace.Tests.Rendering;

public class VertexClusteringTests
{
    [Fact]
    public void Fine_sphere_loses_most_triangles_and_stays_a_sphere()
    {
        Mesh sphere = UnitSphere(rings: 120);
        Mesh coarse = VertexClustering.Simplify(sphere, 0.2f);

        // A chord across a cell, of at most 0.35, sags by 0.015.
        Assert.All(coarse.Corners.ToArray(), corner => Assert.InRange(corner.Length(), 0.985f, 1.0001f));
        Assert.InRange(coarse.Corners.Length, 1, sphere.Corners.Length / 30);
        Assert.Equal(4 * Math.PI, coarse.Corners.ToArray().Chunk(3).Sum(Area), 0.5);
    }

    [Fact]
    public void Triangles_larger_than_a_cell_stay_as_they_are()
    {
        Mesh box = Shapes.Cuboid(new(1, 2, 3), new(2, 4, 6));
        Mesh same = VertexClustering.Simplify(box, 0.1f);

        Assert.Equal(22, same.Corners.ToArray().Chunk(3).Sum(Area), 1e-5);
        Assert.Equal(box.Corners.ToArray().ToHashSet(), same.Corners.ToArray().ToHashSet());
    }

    private static double Area(Vector3[] triangle) =>
        Vector3.Cross(triangle[1] - triangle[0], triangle[2] - triangle[0]).Length() / 2;

    private static Mesh UnitSphere(int rings)
    {
        Vec3 At(int ring, int step)
        {
            double down = Math.PI * ring / rings;
            double around = Math.PI * step / rings;
            return new(Math.Sin(down) * Math.Cos(around), Math.Sin(down) * Math.Sin(around), Math.Cos(down));
        }
        return Mesh.Join(
            from ring in Enumerable.Range(0, rings)
            from step in Enumerable.Range(0, 2 * rings)
            select Shapes.Quad(At(ring, step), At(ring + 1, step), At(ring + 1, step + 1), At(ring, step + 1))
        );
    }
}
