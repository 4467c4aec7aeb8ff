using CamPlace.Core.Geometry;

namespace CamPlace.Core.Objectives.Distance;

/// <summary>The least distance between two surfaces, by branch and bound over the triangles of one.</summary>
internal sealed class MeshDistance
{
    public const double Tolerance = 1e-4;

    private readonly TriangleTree other;

    public MeshDistance(Mesh mesh, TriangleTree other)
    {
        this.other = other;

        // A close first guess lets most triangles be dismissed by a single short query.
        for (int i = 0; i < mesh.Corners.Length; i += 1 + mesh.Corners.Length / 100)
            Probe(mesh.Corners[i], Distance);
        for (int i = 0; i < mesh.TriangleCount; i++)
        {
            (Vec3 a, Vec3 b, Vec3 c) = Triangle.Of(mesh, i);
            double limit = Distance + Math.Max(a.DistanceTo(b), a.DistanceTo(c));
            if (Probe(a, limit) is var first && first.Distance < limit)
                Refine(first, Probe(b, limit), Probe(c, limit));
        }
    }

    /// <summary>No more than a tenth of a millimetre above the true distance.</summary>
    public double Distance { get; private set; } = double.PositiveInfinity;

    /// <summary>The point of the mesh at which <see cref="Distance"/> was found.</summary>
    public Vec3 Point { get; private set; }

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
