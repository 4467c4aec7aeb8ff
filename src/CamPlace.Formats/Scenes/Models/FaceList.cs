using System.Runtime.InteropServices;
using CamPlace.Core.Geometry;

namespace CamPlace.Formats.Scenes.Models;

/// <summary>Collects polygons and cuts each of n corners into n - 2 triangles, once the vertices are known.</summary>
internal sealed class FaceList
{
    private readonly List<int> corners = [];
    private readonly List<(int Start, int Sides)> polygons = [];

    public int TriangleCount => corners.Count / 3;

    /// <summary>Three for each triangle, with polygons as fans.</summary>
    public ReadOnlySpan<int> Corners => CollectionsMarshal.AsSpan(corners);

    /// <summary>Adds a face as a fan. Points and lines add nothing.</summary>
    public void Add(ReadOnlySpan<int> face)
    {
        if (face.Length > 3)
            polygons.Add((corners.Count, face.Length));
        for (int i = 2; i < face.Length; i++)
        {
            corners.Add(face[0]);
            corners.Add(face[i - 1]);
            corners.Add(face[i]);
        }
    }

    public Surface ToSurface(Vec3[] vertices)
    {
        int[] triangles = [.. corners];
        var outline = new List<int>();
        foreach ((int start, int sides) in polygons)
        {
            Span<int> fan = triangles.AsSpan(start, 3 * (sides - 2));
            outline.Clear();
            outline.AddRange(fan[..2]);
            for (int i = 2; i < fan.Length; i += 3)
                outline.Add(fan[i]);
            EarClipping.TriangulateIfConcave(vertices, CollectionsMarshal.AsSpan(outline), fan);
        }
        return new(vertices, triangles);
    }
}
