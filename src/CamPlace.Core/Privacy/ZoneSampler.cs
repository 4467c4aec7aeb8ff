using System.Numerics;
using CamPlace.Core.Geometry;
using CamPlace.Core.Zones;

namespace CamPlace.Core.Privacy;

/// <param name="Volume">What it stands for, in m³. It is zero on the boundary.</param>
internal readonly record struct ZonePoint(Vec3 Position, double Volume);

/// <summary>
/// Samples a shape with no regard to the region's voxels. Points in its volume measure how much is seen. Points on its faces and
/// edges find a narrow view, since every line of sight from outside crosses the boundary first.
/// </summary>
internal sealed class ZoneSampler(ZoneShape shape, Box bounds, int count)
{
    /// <summary>How far points keep inside, so that a wall on the boundary hides them even if it has no thickness.</summary>
    public const double InsetM = 0.005;

    /// <summary>What gives a flat zone a volume.</summary>
    private const double LeastSideM = 1e-3;

    /// <summary>A shape may fill little of its box.</summary>
    private const int DrawsPerPoint = 64;

    /// <summary>Toward the faces and the corners of a cube.</summary>
    private static readonly Vec3[] Around =
    [
        .. Enumerable.Range(0, 6).Select(side => default(Vec3).With(side / 2, side % 2 * 2 - 1)),
        .. Enumerable.Range(0, 8).Select(corner => new Box(new(-1, -1, -1), new(1, 1, 1)).Corner(corner).Normalized()),
    ];

    private readonly HaltonSequence sequence = new(new Random(1));

    /// <summary>The points, and the typical distance between those on the boundary.</summary>
    public (ZonePoint[] Points, double Spacing) Sample()
    {
        Vec3[][] faces = [.. shape.Room is { } room ? Triangles(room) : Sides()];
        double capArea = shape.Room is null ? bounds.Size.X * bounds.Size.Y : 0;
        double spacing = Math.Max(InsetM, Math.Sqrt((faces.Sum(AreaOf) + 2 * capArea) / count));
        IEnumerable<Vec3> boundary = OnFaces(faces, spacing * spacing)
            .Concat(OnCaps((int)(capArea / (spacing * spacing))))
            .Concat(OnEdges(faces));
        return ([.. InVolume(), .. boundary.Select(point => new ZonePoint(Inset(point), 0))], spacing);
    }

    private static double AreaOf(Vec3[] triangle) => new Triangle(triangle[0], triangle[1], triangle[2]).AreaVector.Length;

    private static IEnumerable<Vec3[]> Triangles(Mesh room) =>
        room.Corners.ToArray().Select((Vector3 corner) => (Vec3)corner).Chunk(3);

    /// <summary>The upright faces of a box or a prism, as triangles.</summary>
    private IEnumerable<Vec3[]> Sides()
    {
        Vec3[] outline = shape.Corners ?? [bounds.Corner(0), bounds.Corner(1), bounds.Corner(3), bounds.Corner(2)];
        Vec3 start = outline[^1];
        foreach (Vec3 end in outline)
        {
            yield return [start with { Z = bounds.Min.Z }, end with { Z = bounds.Min.Z }, end with { Z = bounds.Max.Z }];
            yield return [start with { Z = bounds.Min.Z }, end with { Z = bounds.Max.Z }, start with { Z = bounds.Max.Z }];
            start = end;
        }
    }

    private IEnumerable<ZonePoint> InVolume()
    {
        List<Vec3> inside = [];
        int draws = 0;
        for (; inside.Count < count / 2 && draws < DrawsPerPoint * count; draws++)
        {
            double[] shares = sequence.Next();
            Vec3 point = bounds.At(new(shares[0], shares[1], shares[2]));
            if (shape.Space.Contains(point))
                inside.Add(point);
        }
        Vec3 size = Vec3.Max(bounds.Size, new(LeastSideM, LeastSideM, LeastSideM));
        return inside.Select(point => new ZonePoint(Inset(point), size.X * size.Y * size.Z / draws));
    }

    private IEnumerable<Vec3> OnFaces(Vec3[][] faces, double areaPerPoint)
    {
        double owed = 0;
        foreach (Vec3[] face in faces)
        {
            for (owed += AreaOf(face) / areaPerPoint; owed >= 1; owed--)
            {
                double[] shares = sequence.Next();
                Vec3 across = face[1] + (face[2] - face[1]) * shares[1];
                yield return face[0] + (across - face[0]) * Math.Sqrt(shares[0]);
            }
        }
    }

    /// <summary>On the bottom and the top of a box or a prism.</summary>
    private IEnumerable<Vec3> OnCaps(int draws) =>
        from _ in Enumerable.Range(0, draws)
        let shares = sequence.Next()
        where shape.Space.Contains(bounds.At(new(shares[0], shares[1], 0.5)))
        from height in Enumerable.Range(0, 2)
        select bounds.At(new(shares[0], shares[1], height));

    /// <summary>A view that only clips a shape meets it at an edge or a corner.</summary>
    private IEnumerable<Vec3> OnEdges(Vec3[][] faces)
    {
        (Vec3 Start, Vec3 End)[] edges = [.. faces.SelectMany(face => face.Select((start, i) => (start, face[(i + 1) % 3])))];
        double step = Math.Max(InsetM, edges.Sum(edge => edge.Start.DistanceTo(edge.End)) / (count / 2));
        foreach ((Vec3 start, Vec3 end) in edges)
        {
            int steps = (int)Math.Ceiling(start.DistanceTo(end) / step);
            for (int i = 0; i < steps; i++)
                yield return start + (end - start) * i / steps;
        }
    }

    /// <summary>Moves a point near the boundary toward the side where the shape is. In a flat shape it stays.</summary>
    private Vec3 Inset(Vec3 point)
    {
        const double LeastImbalance = 0.1;
        Vec3 inward = default;
        foreach (Vec3 direction in Around)
        {
            if (shape.Space.Contains(point + direction * InsetM))
                inward += direction;
        }
        if (inward.Length < LeastImbalance)
            return point;
        Vec3 moved = point + inward.Normalized() * InsetM;
        return shape.Space.Contains(moved) ? moved : point;
    }
}
