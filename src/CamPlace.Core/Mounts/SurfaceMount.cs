using CamPlace.Core.Geometry;

namespace CamPlace.Core.Mounts;

/// <summary>
/// Camera positions at a fixed distance from a wall, ceiling or object, and the name of what they are fixed to.
/// </summary>
internal sealed record OffsetSurface(Mesh Mesh, string Description);

/// <summary>Anywhere on some offset surfaces.</summary>
internal sealed class SurfaceMount : IMount
{
    private readonly IReadOnlyList<OffsetSurface> surfaces;
    private readonly TriangleTree tree;
    private readonly DiscreteDistribution[] triangles;
    private readonly DiscreteDistribution surfacesByArea;

    /// <param name="surfaces">At least one, none of them empty.</param>
    public SurfaceMount(IReadOnlyList<OffsetSurface> surfaces)
    {
        this.surfaces = surfaces;
        tree = new(surfaces.Select(surface => surface.Mesh));
        triangles = [.. surfaces.Select(TrianglesByArea)];
        surfacesByArea = new(triangles.Select(distribution => distribution.Total));
        Bounds = Box.Enclosing(surfaces.Select(surface => surface.Mesh.Bounds));
    }

    public Box Bounds { get; }

    public double Area => surfacesByArea.Total;

    public Vec3 Nearest(Vec3 point)
    {
        // A position on the mount must come back bit for bit, not moved by a rounding error.
        Contact nearest = tree.Nearest(point)!.Value;
        return Bounds.Clamp(nearest.Distance < 1e-9 ? point : nearest.Point);
    }

    public Vec3 Sample(Random random)
    {
        int surface = surfacesByArea.Draw(random);
        return Bounds.Clamp(Triangle.Of(surfaces[surface].Mesh, triangles[surface].Draw(random)).Sample(random));
    }

    public string Describe(Vec3 position) => surfaces[tree.Nearest(position)!.Value.Mesh].Description;

    /// <summary>The positions where the lines of a cubic grid cross the surfaces.</summary>
    public IEnumerable<Vec3> StepPositions(Vec3 origin, double step) =>
        surfaces
            .SelectMany(TrianglesOf)
            .SelectMany(triangle => GridCrossings(triangle, origin, step))
            .DistinctBy(point => point.Round(4));

    private static IEnumerable<Triangle> TrianglesOf(OffsetSurface surface) =>
        Enumerable.Range(0, surface.Mesh.TriangleCount).Select(index => Triangle.Of(surface.Mesh, index));

    private static DiscreteDistribution TrianglesByArea(OffsetSurface surface) =>
        new(TrianglesOf(surface).Select(triangle => triangle.AreaVector.Length));

    private static IEnumerable<Vec3> GridCrossings(Triangle triangle, Vec3 origin, double step)
    {
        Vec3 normal = triangle.AreaVector;
        int across = Enumerable.Range(0, 3).MaxBy(axis => Math.Abs(normal[axis]));
        int u = (across + 1) % 3;
        int v = (across + 2) % 3;
        Box box = Box.Around([triangle.A, triangle.B, triangle.C]).Grow(1e-5);
        Vec3 from = (box.Min - origin) / step;
        Vec3 to = (box.Max - origin) / step;
        for (double i = Math.Ceiling(from[u]); i <= to[u]; i++)
        {
            for (double j = Math.Ceiling(from[v]); j <= to[v]; j++)
            {
                Vec3 point = triangle.A.With(u, origin[u] + i * step).With(v, origin[v] + j * step);
                point = point.With(across, point[across] - normal.Dot(point - triangle.A) / normal[across]);
                if (triangle.Nearest(point).DistanceTo(point) < 1e-5)
                    yield return point;
            }
        }
    }
}
