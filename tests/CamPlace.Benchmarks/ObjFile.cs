using System.Numerics;

namespace CamPlace.Benchmarks;

/// <summary>Writes generated geometry as OBJ.</summary>
internal sealed class ObjFile(string path) : IDisposable
{
    private readonly StreamWriter text = new(path, append: false, System.Text.Encoding.ASCII, bufferSize: 1 << 20);

    public void Object(string name) => text.WriteLine($"o {name}");

    public void Box(Vector3 min, Vector3 size) =>
        Add(
            [.. Enumerable.Range(0, 8).Select(i => min + size * new Vector3(i & 1, i >> 1 & 1, i >> 2))],
            [
                [0, 2, 3, 1],
                [4, 5, 7, 6],
                [0, 1, 5, 4],
                [2, 6, 7, 3],
                [0, 4, 6, 2],
                [1, 3, 7, 5],
            ]
        );

    /// <summary>An ellipsoid of about 2 · <paramref name="detail"/>² triangles.</summary>
    public void Ellipsoid(Vector3 centre, Vector3 radii, int detail)
    {
        Vector3[] points =
        [
            .. Enumerable
                .Range(0, (detail + 1) * detail)
                .Select(i =>
                {
                    ((float ring, float height), (float sin, float cos)) = (
                        float.SinCosPi((float)(i / detail) / detail),
                        float.SinCosPi(2f * (i % detail) / detail)
                    );
                    return centre + radii * new Vector3(ring * cos, ring * sin, height);
                }),
        ];
        Add(points, Enumerable.Range(0, detail * detail).Select(i => new[] { i, i + detail, Next(i) + detail, Next(i) }));

        int Next(int i) => i - i % detail + (i + 1) % detail;
    }

    /// <summary>A triangle as ten: three by three, with the last of those halved.</summary>
    public void TenTriangles(Vector3 a, Vector3 b, Vector3 c)
    {
        (float B, float C)[] thirds =
        [
            (0, 0),
            (1, 0),
            (2, 0),
            (3, 0),
            (0, 1),
            (1, 1),
            (2, 1),
            (0, 2),
            (1, 2),
            (0, 3),
            (0.5f, 2.5f),
        ];
        Add(
            [.. thirds.Select(t => a + (b - a) * t.B / 3 + (c - a) * t.C / 3)],
            [
                [0, 1, 4],
                [1, 5, 4],
                [1, 2, 5],
                [2, 6, 5],
                [2, 3, 6],
                [4, 5, 7],
                [5, 8, 7],
                [5, 6, 8],
                [7, 8, 10],
                [7, 10, 9],
            ]
        );
    }

    public void Dispose() => text.Dispose();

    private void Add(Vector3[] points, IEnumerable<int[]> faces)
    {
        foreach (Vector3 point in points)
            text.WriteLine($"v {point.X} {point.Y} {point.Z}");
        foreach (int[] face in faces)
            text.WriteLine($"f {string.Join(' ', face.Select(corner => corner - points.Length))}");
    }
}
