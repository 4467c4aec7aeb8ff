using System.Numerics;
using System.Runtime.CompilerServices;
using CamPlace.Core.Geometry;

namespace CamPlace.Reporting.Plans;

internal static class Sections
{
    /// <summary>The segments in which a mesh meets the plane at a coordinate on an axis.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static List<(Vector3 From, Vector3 To)> Of(Mesh mesh, int axis, float coordinate)
    {
        List<(Vector3, Vector3)> segments = [];
        ReadOnlySpan<Vector3> corners = mesh.Corners;
        Span<Vector3> ends = stackalloc Vector3[2];
        for (int i = 0; i < corners.Length; i += 3)
        {
            int found = 0;
            for (int side = 0; side < 3; side++)
            {
                Vector3 from = corners[i + side];
                Vector3 to = corners[i + (side + 1) % 3];
                if (from[axis] < coordinate != to[axis] < coordinate)
                    ends[found++] = Vector3.Lerp(from, to, (coordinate - from[axis]) / (to[axis] - from[axis]));
            }
            if (found == 2)
                segments.Add((ends[0], ends[1]));
        }
        return segments;
    }
}
