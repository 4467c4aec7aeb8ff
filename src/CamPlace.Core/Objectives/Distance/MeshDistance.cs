using CamPlace.Core.Geometry;

namespace CamPlace.Core.Objectives.Distance;

/// <summary>The least distance between two surfaces, by branch and bound over the triangles of one.</summary>
internal sealed class MeshDistance
{
    public const double Tolerance = 1e-4;

    private readonly TriangleTree other;

    public MeshDistance(IEnumerable<Mesh> meshes, TriangleTree other)
    {
        this.other = other;
        foreach (Mesh mesh in meshes)
        {
            mesh.SourceTree.Minimize(
                box => LowerBound(mesh.FromSource(box.Centre), box.Size.Length / 2),
                () => Distance - Tolerance,
                triangle => Measure(mesh.FromSource(triangle.A), mesh.FromSource(triangle.B), mesh.FromSource(triangle.C))
            );
        }
    }

    /// <summary>No more than a tenth of a millimetre above the true distance.</summary>
    public double Distance { get; private set; } = double.PositiveInfinity;

    /// <summary>The point of the mesh at which <see cref="Distance"/> was found.</summary>
    public Vec3 Point { get; private set; }

    /// <summary>The least distance that any point of a ball can have.</summary>
    private double LowerBound(Vec3 centre, double radius) =>
        other.Nearest(centre, Distance + radius)?.Distance - radius ?? double.PositiveInfinity;

    private void Measure(Vec3 a, Vec3 b, Vec3 c)
    {
        double limit = Distance + Math.Max(a.DistanceTo(b), a.DistanceTo(c));
        if (Probe(a, limit) is var first && first.Distance < limit)
            Refine(first, Probe(b, limit), Probe(c, limit));
    }

    private Corner Probe(Vec3 point, double limit)
    {
        double distance = other.Nearest(point, limit)?.Distance ?? limit;
        if (distance < Distance)
        {
            Distance = distance;
            Point = point;
        }
        return new(point, distance);
    }

    private void Refine(Corner a, Corner b, Corner c)
    {
        double ab = a.Point.DistanceTo(b.Point);
        double bc = b.Point.DistanceTo(c.Point);
        double ca = c.Point.DistanceTo(a.Point);
        (a, b, c) =
            bc > ab && bc >= ca ? (b, c, a)
            : ca > ab ? (c, a, b)
            : (a, b, c);

        // The squared distance to any set, less |x|², is concave. So within a triangle it falls below its least value
        // at a corner by no more than the squared radius of the smallest circle around the triangle.
        double longest = Math.Max(ab, Math.Max(bc, ca));
        double nearest = Math.Min(a.Distance, Math.Min(b.Distance, c.Distance));
        if (Math.Sqrt(Math.Max(0, nearest * nearest - longest * longest / 3)) >= Distance - Tolerance)
            return;

        Corner middle = Probe((a.Point + b.Point) / 2, Distance + longest);
        (a, b) = a.Distance <= b.Distance ? (a, b) : (b, a);
        Refine(a, middle, c);
        Refine(middle, b, c);
    }

    /// <param name="Distance">A lower bound on its distance to the other surface.</param>
    private readonly record struct Corner(Vec3 Point, double Distance);
}
