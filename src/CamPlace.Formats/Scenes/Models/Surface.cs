using CamPlace.Core.Geometry;

namespace CamPlace.Formats.Scenes.Models;

/// <summary>
/// Indexed triangles under a transform. Instances and frames share the arrays, so nothing is copied until the scene is built.
/// </summary>
/// <param name="corners">Three indices into <paramref name="vertices"/> for each triangle.</param>
internal sealed class Surface(Vec3[] vertices, int[] corners, Affine transform)
{
    private readonly bool mirrors = transform.Mirrors;
    private Box? bounds;

    public Surface(Vec3[] vertices, int[] corners)
        : this(vertices, corners, Affine.Identity) { }

    public int TriangleCount => corners.Length / 3;

    /// <summary>The box around its triangles. A coordinate that is NaN makes the box NaN.</summary>
    public Box Bounds => bounds ??= Measure();

    /// <summary>A surface whose triangles share no vertex.</summary>
    public static Surface Unindexed(Vec3[] corners) => new(corners, [.. Enumerable.Range(0, corners.Length)]);

    public static Surface Join(IReadOnlyList<Surface> parts) =>
        parts.Count == 1
            ? parts[0]
            : Unindexed([.. parts.SelectMany(part => Enumerable.Range(0, 3 * part.TriangleCount).Select(part.Corner))]);

    public Vec3 Corner(int index) => transform * vertices[corners[index]];

    /// <summary>The corners of a triangle, wound as in the file even where the transform mirrors.</summary>
    public (Vec3 A, Vec3 B, Vec3 C) Triangle(int index) =>
        mirrors
            ? (Corner(3 * index), Corner(3 * index + 2), Corner(3 * index + 1))
            : (Corner(3 * index), Corner(3 * index + 1), Corner(3 * index + 2));

    public Surface Transformed(Affine map) => new(vertices, corners, map * transform);

    private Box Measure()
    {
        (Vec3 min, Vec3 max) = Box.Empty;
        for (int i = 0; i < corners.Length; i++)
        {
            Vec3 corner = Corner(i);
            min = Vec3.Min(min, corner);
            max = Vec3.Max(max, corner);
        }
        return new(min, max);
    }
}
