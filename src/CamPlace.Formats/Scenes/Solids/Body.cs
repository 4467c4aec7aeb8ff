using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Solids;

/// <summary>A solid with its triangles, or a group of placed bodies. Instances share one body, which is meshed once.</summary>
internal sealed class Body
{
    private readonly Solid? solid;
    private readonly (Body Body, Affine Placement)[] parts = [];
    private readonly Vec3[] vertices = [];
    private readonly int[] corners = [];
    private Surface? surface;

    public Body(IEnumerable<(Body Body, Affine Placement)> parts)
    {
        this.parts = [.. parts];
        TriangleCount = this.parts.Sum(part => part.Body.TriangleCount);
    }

    public Body(Solid solid, Precision precision, WorkLimit work)
    {
        this.solid = solid;
        var triangulation = new Triangulation(precision, work);
        var numbers = new OrderedDictionary<Vec3, int>();
        var indices = new List<int>();
        var triangles = new List<Vec3>();
        foreach (Face face in new BoundaryEvaluator(precision, work).Faces(solid))
        {
            triangles.Clear();
            triangulation.Add(face, triangles);
            foreach (Vec3 corner in triangles)
            {
                numbers.TryAdd(corner, 0, out int number);
                indices.Add(number);
            }
        }
        vertices = [.. numbers.Keys];
        corners = [.. indices];
        TriangleCount = corners.Length / 3;
    }

    public long TriangleCount { get; }

    public bool IsInRange => Array.TrueForAll(vertices, vertex => vertex.Length <= SceneLimits.Coordinate);

    /// <summary>Check <see cref="TriangleCount"/> first: this expands every instance.</summary>
    public Surface Surface =>
        surface ??=
            solid is not null ? new(vertices, corners)
            : parts is [var only] ? only.Body.Surface.Transformed(only.Placement)
            : Joined();

    /// <summary>The bodies of one solid each that it consists of.</summary>
    public IEnumerable<(Body Body, Solid Solid, Affine Placement)> Leaves(Affine placement) =>
        solid is not null ? [(this, solid, placement)] : parts.SelectMany(part => part.Body.Leaves(placement * part.Placement));

    private Surface Joined()
    {
        var points = new List<Vec3>();
        int[] indices = new int[3 * TriangleCount];
        int end = 0;
        foreach ((Body leaf, _, Affine placement) in Leaves(Affine.Identity))
        {
            Span<int> own = indices.AsSpan(end, leaf.corners.Length);
            for (int i = 0; i < own.Length; i++)
                own[i] = points.Count + leaf.corners[i];
            if (placement.Mirrors)
                own.Reverse();
            points.AddRange(leaf.vertices.Select(vertex => placement * vertex));
            end += own.Length;
        }
        return new([.. points], indices);
    }
}
