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
        var random = new Random(1);
        foreach (Vector3[] triangle in triangles)
        {
            double area = Cross(triangle).Length / 2;
            var normal = (Vector3)Cross(triangle).Normalized();

            // A Fibonacci lattice: steps in area, and steps of the golden ratio across. Each triangle shifts it at random,
            // so that copies of an object are not all sampled at the same points.
            double shift = random.NextDouble();
            while (Place(facets.Count) * step - passed is var into && into < area)
            {
                double share = (GoldenSequence.At(facets.Count) + shift) % 1;
                Vector3 across = Vector3.Lerp(triangle[1], triangle[2], (float)share);
                facets.Add(new(Vector3.Lerp(triangle[0], across, (float)Math.Sqrt(into / area)), normal));
            }
            passed += area;
        }
        return ([.. facets], step);
    }

    /// <summary>
    /// Where a sample lies in the running area, in steps. At even steps, small objects that are alike would all be sampled on
    /// the same faces. Multiples of √2 spread evenly, and independently of those of the golden ratio.
    /// </summary>
    private static double Place(int sample) => sample + (sample + 0.5) * Math.Sqrt(2) % 1;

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
