using System.Runtime.CompilerServices;

namespace CamPlace.Core.Geometry;

/// <summary>A triangle in double precision. It may be degenerate, down to a point.</summary>
internal readonly record struct Triangle(Vec3 A, Vec3 B, Vec3 C)
{
    /// <summary>The normal on the side from which the corners run anticlockwise. Its length is the area.</summary>
    public Vec3 AreaVector => (B - A).Cross(C - A) / 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Triangle Of(Mesh mesh, int index)
    {
        ReadOnlySpan<System.Numerics.Vector3> corners = mesh.Corners.Slice(3 * index, 3);
        return new(corners[0], corners[1], corners[2]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 NearestOnSegment(Vec3 from, Vec3 to, Vec3 point)
    {
        Vec3 along = to - from;
        double reach = along.Dot(point - from);
        double length = along.Dot(along);
        return reach <= 0 ? from
            : reach >= length ? to
            : from + along * (reach / length);
    }

    public Vec3 Sample(Random random)
    {
        double u = random.NextDouble();
        double v = random.NextDouble();
        return u + v <= 1 ? A + (B - A) * u + (C - A) * v : A + (B - A) * (1 - u) + (C - A) * (1 - v);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vec3 Nearest(Vec3 point)
    {
        Vec3 ab = B - A;
        Vec3 ac = C - A;
        Vec3 ap = point - A;
        Vec3 normal = ab.Cross(ac);
        double scale = normal.Dot(normal);
        double u = ap.Cross(ac).Dot(normal);
        double v = ab.Cross(ap).Dot(normal);
        if (u > 0 && v > 0 && u + v < scale)
            return point - normal * (ap.Dot(normal) / scale);

        // The nearest point is on an edge that has the point on its outer side.
        Vec3 best = A;
        double least = double.PositiveInfinity;
        if (v <= 0)
            Consider(A, B);
        if (u <= 0)
            Consider(A, C);
        if (u + v >= scale)
            Consider(B, C);
        return best;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        void Consider(Vec3 from, Vec3 to)
        {
            Vec3 candidate = NearestOnSegment(from, to, point);
            Vec3 gap = candidate - point;
            if (gap.Dot(gap) < least)
            {
                best = candidate;
                least = gap.Dot(gap);
            }
        }
    }

    /// <summary>
    /// The distance to the hit in multiples of the ray's length, or infinity for a miss (Möller and Trumbore, 1997).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Hit(Vec3 origin, Vec3 ray)
    {
        // With a little slack, no ray slips through the edge that two triangles share.
        const double Slack = 1e-7;
        Vec3 ab = B - A;
        Vec3 ac = C - A;
        Vec3 offset = origin - A;
        Vec3 p = ray.Cross(ac);
        double inverse = 1 / ab.Dot(p);
        double u = offset.Dot(p) * inverse;
        if (!(u >= -Slack && u <= 1 + Slack))
            return double.PositiveInfinity;

        Vec3 q = offset.Cross(ab);
        double v = ray.Dot(q) * inverse;
        double t = ac.Dot(q) * inverse;
        return v >= -Slack && u + v <= 1 + Slack && t >= 0 ? t : double.PositiveInfinity;
    }
}
