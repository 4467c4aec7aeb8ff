using System.Runtime.CompilerServices;

namespace CamPlace.Core.Geometry;

/// <summary>
/// Cuts flat convex polygons, given as their corners, by planes across the axes (Sutherland and Hodgman, 1974).
/// </summary>
internal static class ConvexPolygon
{
    /// <summary>Room for a triangle that has been cut from every side.</summary>
    public const int MaxCorners = 16;

    /// <summary>
    /// The part of a polygon whose coordinate on an axis is within limits, written to <paramref name="buffer"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Span<Vec3> Clip(scoped ReadOnlySpan<Vec3> polygon, int axis, Interval limits, Span<Vec3> buffer)
    {
        int count = 0;
        for (int i = 0; i < polygon.Length; i++)
        {
            Vec3 from = polygon[i];
            Vec3 to = polygon[i + 1 == polygon.Length ? 0 : i + 1];
            double start = from[axis];
            double end = to[axis];
            if (limits.Contains(start))
                buffer[count++] = from;

            // An edge that crosses both planes meets the lower one first if it rises.
            for (int turn = 0; turn < 2; turn++)
            {
                double plane = (start < end) == (turn == 0) ? limits.Min : limits.Max;
                if ((start < plane && plane < end) || (end < plane && plane < start))
                    buffer[count++] = (from + (to - from) * ((plane - start) / (end - start))).With(axis, plane);
            }
        }
        return buffer[..count];
    }

    public static Vec3 Middle(ReadOnlySpan<Vec3> polygon)
    {
        Vec3 sum = default;
        foreach (Vec3 corner in polygon)
            sum += corner;
        return sum / polygon.Length;
    }
}
