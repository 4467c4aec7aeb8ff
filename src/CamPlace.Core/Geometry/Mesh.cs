using System.Numerics;
using System.Runtime.CompilerServices;

namespace CamPlace.Core.Geometry;

/// <summary>Triangles in world coordinates, three corners each. Both sides of a triangle block.</summary>
public sealed class Mesh
{
    private readonly Lazy<TriangleTree> sourceTree;

    /// <summary>Null for a moved mesh until its corners are asked for.</summary>
    private Vector3[]? corners;

    /// <param name="corners">Three for each triangle. The mesh keeps the array.</param>
    public Mesh(Vector3[] corners)
    {
        if (corners.Length % 3 != 0)
            throw new ArgumentException("A mesh needs three corners for each triangle.", nameof(corners));

        this.corners = corners;
        sourceTree = new Lazy<TriangleTree>(() => new([this]));
        Source = this;
        TriangleCount = corners.Length / 3;
        Bounds = Measure();
    }

    private Mesh(Mesh source, Matrix4x4 transform)
    {
        sourceTree = source.sourceTree;
        Source = source;
        Transform = transform;
        TriangleCount = source.TriangleCount;
        Bounds = Measure();
    }

    public static Mesh Empty { get; } = new([]);

    /// <summary>A moved mesh computes these on the first call, and from then on takes as much memory as any other.</summary>
    public ReadOnlySpan<Vector3> Corners => corners ??= MovedCorners();

    public int TriangleCount { get; }

    public Box Bounds { get; }

    /// <summary>The mesh that this one was moved from, or else itself.</summary>
    internal Mesh Source { get; }

    /// <summary>Takes <see cref="Source"/> to this mesh.</summary>
    internal Matrix4x4 Transform { get; } = Matrix4x4.Identity;

    /// <summary>The tree of <see cref="Source"/>, built on first use and shared by all that are moved from it.</summary>
    internal TriangleTree SourceTree => sourceTree.Value;

    /// <summary>One mesh that has the triangles of all, and is its own <see cref="Source"/>.</summary>
    public static Mesh Join(IEnumerable<Mesh> meshes)
    {
        Mesh[] parts = [.. meshes];
        if (parts is [var only] && only.Source == only)
            return only;

        var joined = new Vector3[parts.Sum(part => 3 * part.TriangleCount)];
        int start = 0;
        foreach (Mesh part in parts)
        {
            (part.corners ?? part.MovedCorners()).CopyTo(joined, start);
            start += 3 * part.TriangleCount;
        }
        return new(joined);
    }

    /// <summary>The mesh in another place. It shares this one's triangles, so many places take little memory.</summary>
    /// <param name="rigid">A turn and a shift, with no scaling.</param>
    public Mesh Moved(Matrix4x4 rigid) => new(Source, Transform * rigid);

    /// <summary>Where a point of <see cref="Source"/> lies in this mesh.</summary>
    internal Vec3 FromSource(Vec3 point) => Axis(0) * point.X + Axis(1) * point.Y + Axis(2) * point.Z + Axis(3);

    internal Vec3 ToSource(Vec3 point)
    {
        Vec3 offset = point - Axis(3);
        return new(Axis(0).Dot(offset), Axis(1).Dot(offset), Axis(2).Dot(offset));
    }

    private Vec3 Axis(int row) => Transform.GetRow(row).AsVector3();

    private Vector3[] MovedCorners() => Array.ConvertAll(Source.corners!, corner => Vector3.Transform(corner, Transform));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Box Measure()
    {
        Matrix4x4 transform = Transform;
        bool isMoved = Source != this;
        Vector3 min = Vector3.PositiveInfinity;
        Vector3 max = Vector3.NegativeInfinity;
        foreach (Vector3 own in Source.corners!)
        {
            Vector3 corner = isMoved ? Vector3.Transform(own, transform) : own;
            min = Vector3.MinNative(min, corner);
            max = Vector3.MaxNative(max, corner);
        }
        return new(min, max);
    }
}
