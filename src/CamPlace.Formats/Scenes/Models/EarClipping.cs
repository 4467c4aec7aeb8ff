using CamPlace.Core.Geometry;

namespace CamPlace.Formats.Scenes.Models;

/// <summary>
/// Triangulates a concave polygon by cutting off ears (Meisters 1975). The outline may touch itself, as it does
/// where an exporter has bridged a hole.
/// </summary>
internal sealed class EarClipping
{
    private readonly Vec3[] points;
    private readonly Vec3 normal;
    private readonly int[] next;
    private readonly int[] previous;

    // An outline that crosses itself can run out of ears, and searching for one then costs cubic time.
    private long testsLeft;

    private EarClipping(Vec3[] points, Vec3 normal)
    {
        int count = points.Length;
        this.points = points;
        this.normal = normal;
        testsLeft = 8L * count * count + 1_000_000;
        next = [.. Enumerable.Range(0, count).Select(i => (i + 1) % count)];
        previous = [.. Enumerable.Range(0, count).Select(i => (i + count - 1) % count)];
    }

    /// <summary>Replaces the triangles of a <paramref name="fan"/> that reaches outside its polygon.</summary>
    public static void TriangulateIfConcave(Vec3[] vertices, ReadOnlySpan<int> outline, Span<int> fan)
    {
        Vec3 apex = vertices[outline[0]];
        Vec3 normal = default;
        for (int i = 2; i < outline.Length; i++)
            normal += (vertices[outline[i - 1]] - apex).Cross(vertices[outline[i]] - apex);

        for (int i = 2; i < outline.Length; i++)
        {
            if ((vertices[outline[i - 1]] - apex).Cross(vertices[outline[i]] - apex).Dot(normal) < 0)
            {
                new EarClipping([.. outline.ToArray().Select(index => vertices[index] - apex)], normal).Triangulate(outline, fan);
                return;
            }
        }
    }

    private void Triangulate(ReadOnlySpan<int> outline, Span<int> triangles)
    {
        int tip = 0;
        for (int left = points.Length; left >= 3; left--, triangles = triangles[3..])
        {
            for (int tried = 0; tried < left && testsLeft > 0 && !IsEar(tip); tried++)
                tip = next[tip];

            int before = previous[tip];
            int after = next[tip];
            triangles[0] = outline[before];
            triangles[1] = outline[tip];
            triangles[2] = outline[after];
            next[before] = after;
            previous[after] = before;
            tip = before;
        }
    }

    private bool IsEar(int tip)
    {
        Vec3 a = points[previous[tip]];
        Vec3 b = points[tip];
        Vec3 c = points[next[tip]];
        double turn = Turn(a, b, c);
        testsLeft--;
        if (turn <= 0)
            return turn == 0;

        for (int other = next[next[tip]]; other != previous[tip]; other = next[other], testsLeft--)
        {
            Vec3 p = points[other];
            if (Turn(a, b, p) >= 0 && Turn(b, c, p) >= 0 && Turn(c, a, p) >= 0 && p != a && p != b && p != c)
                return false;
        }
        return true;
    }

    private double Turn(Vec3 a, Vec3 b, Vec3 c) => (b - a).Cross(c - a).Dot(normal);
}
