using CamPlace.Core.Geometry;

namespace CamPlace.Core.Mounts;

/// <summary>Triangles of camera positions, and what a camera there is fixed to.</summary>
internal sealed record Sheet(Mesh Mesh, string Description);

/// <summary>Anywhere on some sheets, which stand off from the walls, ceilings or objects that they follow.</summary>
internal sealed class SurfaceMount : IMount
{
    private readonly IReadOnlyList<Sheet> sheets;
    private readonly TriangleTree tree;
    private readonly DiscreteDistribution[] triangles;
    private readonly DiscreteDistribution bySheet;

    /// <param name="sheets">At least one, none of them empty.</param>
    public SurfaceMount(IReadOnlyList<Sheet> sheets)
    {
        this.sheets = sheets;
        tree = new(sheets.Select(sheet => sheet.Mesh));
        triangles = [.. sheets.Select(TrianglesByArea)];
        bySheet = new(triangles.Select(lottery => lottery.Total));
        Bounds = Box.Enclosing(sheets.Select(sheet => sheet.Mesh.Bounds));
    }

    public Box Bounds { get; }

    public double Area => bySheet.Total;

    public Vec3 Nearest(Vec3 point)
    {
        // A position on the mount must come back bit for bit, not moved by a rounding error.
        Contact nearest = tree.Nearest(point)!.Value;
        return Bounds.Clamp(nearest.Distance < 1e-9 ? point : nearest.Point);
    }

    public Vec3 Sample(Random random)
    {
        int sheet = bySheet.Draw(random);
        return Bounds.Clamp(Triangle.Of(sheets[sheet].Mesh, triangles[sheet].Draw(random)).Sample(random));
    }

    public string Describe(Vec3 position) => sheets[tree.Nearest(position)!.Value.Mesh].Description;

    /// <summary>The positions where the lines of a cubic grid pass through the sheets.</summary>
    public IEnumerable<Vec3> Detents(Vec3 origin, double step) =>
        sheets
            .SelectMany(TrianglesOf)
            .SelectMany(triangle => Piercings(triangle, origin, step))
            .DistinctBy(point => point.Round(4));

    private static IEnumerable<Triangle> TrianglesOf(Sheet sheet) =>
        Enumerable.Range(0, sheet.Mesh.TriangleCount).Select(index => Triangle.Of(sheet.Mesh, index));

    private static DiscreteDistribution TrianglesByArea(Sheet sheet) =>
        new(TrianglesOf(sheet).Select(triangle => triangle.AreaVector.Length));

    private static IEnumerable<Vec3> Piercings(Triangle triangle, Vec3 origin, double step)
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
