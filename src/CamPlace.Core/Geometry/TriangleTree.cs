using System.Numerics;
using System.Runtime.CompilerServices;

namespace CamPlace.Core.Geometry;

/// <summary>Where a query met a triangle.</summary>
/// <param name="Mesh">The mesh's place in the list that the tree was built from.</param>
/// <param name="Triangle">The triangle's place in that mesh.</param>
internal readonly record struct Contact(Vec3 Point, double Distance, int Mesh, int Triangle);

/// <summary>
/// A bounding volume hierarchy for rays and nearest points. It copies no triangle, and serves any number of threads.
/// </summary>
internal sealed partial class TriangleTree
{
    // A level for each bit of a sort key, and for each halving of a run of equal keys.
    private const int MaxDepth = 96;

    private readonly Mesh[] meshes;
    private readonly (int Mesh, int Triangle)[] order;
    private readonly Node[] nodes;

    public Triangle this[Contact contact] => Triangle.Of(meshes[contact.Mesh], contact.Triangle);

    /// <summary>A tree for finding the nearest of some points: <see cref="Contact.Triangle"/> is its index.</summary>
    public static TriangleTree OfPoints(IReadOnlyList<Vec3> points)
    {
        var corners = new Vector3[3 * points.Count];
        for (int i = 0; i < corners.Length; i++)
            corners[i] = (Vector3)points[i / 3];
        return new([new Mesh(corners)]);
    }

    /// <summary>The nearest point of any triangle, if one is nearer than the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization), SkipLocalsInit]
    public Contact? Nearest(Vec3 point, double limit = double.PositiveInfinity)
    {
        var at = (Vector3)point;
        Contact? best = null;
        double least = limit * limit;
        Span<(int Node, float Gap)> stack = stackalloc (int, float)[MaxDepth];
        int pending = 0;
        if (order.Length > 0)
            stack[pending++] = (0, nodes[0].SquaredGap(at));
        while (pending > 0)
        {
            (int index, float gap) = stack[--pending];
            if (gap >= least)
                continue;

            ref Node node = ref nodes[index];
            if (node.Count == 0)
            {
                Push(stack, ref pending, node.First, nodes[node.First].SquaredGap(at), nodes[node.First + 1].SquaredGap(at));
                continue;
            }
            foreach ((int mesh, int triangle) in order.AsSpan(node.First, node.Count))
            {
                Vec3 nearest = Triangle.Of(meshes[mesh], triangle).Nearest(point);
                Vec3 offset = nearest - point;
                double squared = offset.Dot(offset);
                if (squared < least)
                {
                    least = squared;
                    best = new Contact(nearest, Math.Sqrt(squared), mesh, triangle);
                }
            }
        }
        return best;
    }

    /// <summary>Branch and bound: visits the triangles of each box whose bound is under the limit, the lowest first.</summary>
    /// <param name="lowerBound">The least value that any triangle in a box can have.</param>
    /// <param name="limit">The least value found so far, which <paramref name="visit"/> may lower.</param>
    public void Minimize(Func<Box, double> lowerBound, Func<double> limit, Action<Triangle> visit)
    {
        var pending = new PriorityQueue<int, double>();
        if (order.Length > 0)
            pending.Enqueue(0, double.NegativeInfinity);
        while (pending.TryDequeue(out int index, out double bound) && bound < limit())
        {
            Node node = nodes[index];
            foreach ((int mesh, int triangle) in order.AsSpan(node.Count == 0 ? 0 : node.First, node.Count))
                visit(Triangle.Of(meshes[mesh], triangle));
            for (int child = node.First; node.Count == 0 && child <= node.First + 1; child++)
                pending.Enqueue(child, lowerBound(new Box(nodes[child].Min, nodes[child].Max)));
        }
    }

    /// <summary>The first triangle that a ray meets within the limit.</summary>
    /// <param name="direction">Of unit length.</param>
    public Contact? Cast(Vec3 origin, Vec3 direction, double limit = double.PositiveInfinity) =>
        Trace(origin, direction, limit, meshes.Length, anyHit: false);

    /// <summary>Whether a triangle lies between two points.</summary>
    /// <param name="meshCount">Only this many meshes, from the first, are tested.</param>
    public bool Separates(Vec3 from, Vec3 to, int meshCount = int.MaxValue) => Between(from, to, meshCount) is not null;

    /// <summary>Any triangle that lies between two points.</summary>
    public Contact? Between(Vec3 from, Vec3 to, int meshCount = int.MaxValue) =>
        Trace(from, to - from, 1, meshCount, anyHit: true);

    [MethodImpl(MethodImplOptions.AggressiveOptimization), SkipLocalsInit]
    private Contact? Trace(Vec3 origin, Vec3 ray, double limit, int meshCount, bool anyHit)
    {
        // Clamped, because zero times infinity would spoil the test of a ray that runs along a box's side.
        Vector3 from = (Vector3)origin;
        Vector3 inverse = Vector3.ClampNative(Vector3.One / (Vector3)ray, new(-1e20f), new(1e20f));
        Contact? first = null;
        Span<(int Node, float Entry)> stack = stackalloc (int, float)[MaxDepth];
        int pending = 0;
        if (order.Length > 0)
            stack[pending++] = (0, nodes[0].Entry(from, inverse));
        while (pending > 0)
        {
            (int index, float entry) = stack[--pending];
            if (entry >= limit)
                continue;

            ref Node node = ref nodes[index];
            if (node.Count == 0)
            {
                float left = nodes[node.First].Entry(from, inverse);
                float right = nodes[node.First + 1].Entry(from, inverse);
                Push(stack, ref pending, node.First, left, right);
                continue;
            }
            foreach ((int mesh, int triangle) in order.AsSpan(node.First, node.Count))
            {
                double distance = mesh < meshCount ? Triangle.Of(meshes[mesh], triangle).Hit(origin, ray) : limit;
                if (distance >= limit)
                    continue;
                limit = distance;
                first = new Contact(origin + ray * distance, distance, mesh, triangle);
                if (anyHit)
                    return first;
            }
        }
        return first;
    }

    /// <summary>Pushes two children so that the nearer is popped first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Push(Span<(int, float)> stack, ref int pending, int left, float toLeft, float toRight)
    {
        stack[pending++] = toLeft < toRight ? (left + 1, toRight) : (left, toLeft);
        stack[pending++] = toLeft < toRight ? (left, toLeft) : (left + 1, toRight);
    }

    /// <param name="First">A leaf's first triangle, or else the first of two adjacent children.</param>
    /// <param name="Count">A leaf's number of triangles, or else zero.</param>
    private readonly record struct Node(Vector3 Min, int First, Vector3 Max, int Count)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public float SquaredGap(Vector3 point) => (Vector3.ClampNative(point, Min, Max) - point).LengthSquared();

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public float Entry(Vector3 origin, Vector3 inverse)
        {
            Vector3 a = (Min - origin) * inverse;
            Vector3 b = (Max - origin) * inverse;
            Vector3 near = Vector3.MinNative(a, b);
            Vector3 far = Vector3.MaxNative(a, b);
            float entry = float.MaxNative(float.MaxNative(near.X, near.Y), float.MaxNative(near.Z, 0));
            float exit = float.MinNative(float.MinNative(far.X, far.Y), far.Z);

            // The rounding error grows with the distance that the ray has come.
            entry *= 1 - 1e-6f;
            return entry <= exit ? entry : float.PositiveInfinity;
        }
    }
}
