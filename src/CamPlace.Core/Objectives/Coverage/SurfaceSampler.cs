using System.Numerics;
using CamPlace.Core.Geometry;

namespace CamPlace.Core.Objectives.Coverage;

/// <summary>Samples a mesh evenly by area.</summary>
internal static class SurfaceSampler
{
    /// <summary>The points, none if the mesh has no area, and the area that each stands for.</summary>
    public static (Facet[] Facets, double Area) Sample(Mesh mesh, int count)
    {
        Vector3[][] triangles = [.. Distinct(mesh)];
        double step = triangles.Sum(triangle => Cross(triangle).Length / 2) / count;
        double passed = 0;
        List<Facet> facets = new(count);
        foreach (Vector3[] triangle in triangles)
        {
            double area = Cross(triangle).Length / 2;
            var normal = (Vector3)Cross(triangle).Normalized();

            // A Fibonacci lattice: even steps in area, and steps of the golden ratio across.
            while ((facets.Count + 0.5) * step - passed is var into && into < area)
            {
                Vector3 across = Vector3.Lerp(triangle[1], triangle[2], (float)GoldenSequence.At(facets.Count + 0.5));
                facets.Add(new(Vector3.Lerp(triangle[0], across, (float)Math.Sqrt(into / area)), normal));
            }
            passed += area;
        }
        return ([.. facets], step);
    }

    private static Vec3 Cross(Vector3[] triangle) => ((Vec3)triangle[1] - triangle[0]).Cross((Vec3)triangle[2] - triangle[0]);

    /// <summary>The triangles that have an area, each once: exporters repeat faces to make them two-sided.</summary>
    private static IEnumerable<Vector3[]> Distinct(Mesh mesh) =>
        mesh.Corners.ToArray().Chunk(3).Where(triangle => Cross(triangle).Length > 0).DistinctBy(SortedCorners);

    private static (Vector3, Vector3, Vector3) SortedCorners(Vector3[] triangle)
    {
        Vector3[] sorted = [.. triangle.OrderBy(corner => (corner.X, corner.Y, corner.Z))];
        return (sorted[0], sorted[1], sorted[2]);
    }
}
