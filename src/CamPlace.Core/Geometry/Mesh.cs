using System.Numerics;

namespace CamPlace.Core.Geometry;

/// <summary>Triangles in world coordinates, three corners each. Both sides of a triangle block.</summary>
public sealed class Mesh
{
    private readonly Vector3[] corners;

    /// <param name="corners">Three for each triangle. The mesh keeps the array.</param>
    public Mesh(Vector3[] corners)
    {
        if (corners.Length % 3 != 0)
            throw new ArgumentException("A mesh needs three corners for each triangle.", nameof(corners));

        this.corners = corners;
        Vector3 min = Vector3.PositiveInfinity;
        Vector3 max = Vector3.NegativeInfinity;
        foreach (Vector3 corner in corners)
        {
            min = Vector3.MinNative(min, corner);
            max = Vector3.MaxNative(max, corner);
        }
        Bounds = new(min, max);
    }

    public static Mesh Empty { get; } = new([]);

    public ReadOnlySpan<Vector3> Corners => corners;

    public int TriangleCount => corners.Length / 3;

    public Box Bounds { get; }

    public static Mesh Join(IEnumerable<Mesh> meshes)
    {
        Mesh[] parts = [.. meshes];
        if (parts.Length == 1)
            return parts[0];

        var joined = new Vector3[parts.Sum(part => part.corners.Length)];
        int start = 0;
        foreach (Mesh part in parts)
        {
            part.corners.CopyTo(joined, start);
            start += part.corners.Length;
        }
        return new(joined);
    }
}
