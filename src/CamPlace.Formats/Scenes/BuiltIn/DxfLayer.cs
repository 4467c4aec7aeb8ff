using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.BuiltIn;

/// <summary>The faces on one layer of a DXF block.</summary>
internal sealed class DxfLayer
{
    public const int GridFlag = 16;
    public const int PolyfaceFlag = 64;

    private readonly List<Vec3> vertices = [];
    private readonly FaceList faces = new();

    public int TriangleCount => faces.TriangleCount;

    public Surface Surface => field ??= faces.ToSurface([.. vertices]);

    /// <summary>A 3DFACE. A triangle repeats its third corner, or has no fourth.</summary>
    public void AddFace(DxfEntity face)
    {
        Vec3 third = face.Point(12);
        Vec3 fourth = face.Point(13, third);
        AddPolygons(face, [face.Point(10), face.Point(11), third, fourth], [fourth == third ? [0, 1, 2] : [0, 1, 2, 3]]);
    }

    /// <summary>
    /// A SOLID or a TRACE: a filled triangle or quadrilateral in its own plane, or a prism if it has a thickness.
    /// Its corners zigzag, so the outline visits the fourth before the third.
    /// </summary>
    public void AddFill(DxfEntity fill)
    {
        // Old files give the height of the plane once, as an elevation.
        Vec3 elevation = new(0, 0, fill.Number(38));
        Vec3 first = fill.Point(10, elevation);
        Vec3 third = fill.Point(12, first);
        Vec3[] outline = [.. ((Vec3[])[first, fill.Point(11, first), fill.Point(13, third), third]).Distinct()];
        int n = outline.Length;
        int[] bottom = [.. Enumerable.Range(0, n)];
        List<int[]> polygons = [bottom];
        if (fill.Thickness != 0)
        {
            polygons.Add([.. bottom.Select(i => n + i)]);
            polygons.AddRange(bottom.Select(i => new[] { i, (i + 1) % n, n + (i + 1) % n, n + i }));
            Array.Reverse(bottom);
            outline = [.. outline, .. outline.Select(corner => corner + Vec3.UnitZ * fill.Thickness)];
        }
        Affine axes = fill.Axes;
        AddPolygons(fill, [.. outline.Select(corner => axes * corner)], polygons);
    }

    /// <summary>A POLYLINE that is a polyface mesh. Its faces count vertices from 1, and a minus only hides an edge.</summary>
    public void AddPolyface(DxfEntity polyline, List<DxfEntity> records)
    {
        static int[] Corners(DxfEntity record) =>
            [.. record.Numbers.Where(n => n.Code is >= 71 and <= 74 && n.Value != 0).Select(n => (int)Math.Abs(n.Value) - 1)];

        Vec3[] points = [.. records.Where(record => Corners(record).Length == 0).Select(record => record.Point(10))];
        AddPolygons(polyline, points, records.Select(Corners));
    }

    /// <summary>A POLYLINE that is a grid of M by N vertices, which may be closed either way.</summary>
    public void AddGrid(DxfEntity polyline, List<DxfEntity> records)
    {
        const int ClosedInM = 1;
        const int ClosedInN = 32;
        const int FittedVertex = 8;
        int m = (int)polyline.Number(71);
        int n = (int)polyline.Number(72);
        Vec3[] points = [.. records.Where(record => !record.HasFlag(FittedVertex)).Select(record => record.Point(10))];
        if (m < 1 || n < 1 || (long)m * n != points.Length)
            throw polyline.Error($"a grid of {m} by {n} has {points.Length} vertices. {Remedies.Export}");

        int At(int i, int j) => i % m * n + j % n;
        AddPolygons(
            polyline,
            points,
            from i in Enumerable.Range(0, polyline.HasFlag(ClosedInM) ? m : m - 1)
            from j in Enumerable.Range(0, polyline.HasFlag(ClosedInN) ? n : n - 1)
            select new[] { At(i, j), At(i + 1, j), At(i + 1, j + 1), At(i, j + 1) }
        );
    }

    /// <summary>A MESH, unsmoothed: its vertices, then code 93 and each face as a length and its corners.</summary>
    public void AddMesh(DxfEntity mesh)
    {
        double[] coordinates = [.. mesh.Numbers.Where(n => n.Code is 10 or 20 or 30).Select(n => n.Value)];
        int[] list =
        [
            .. mesh.Numbers.SkipWhile(n => n.Code != 93).Skip(1).TakeWhile(n => n.Code == 90).Select(n => (int)n.Value),
        ];
        var polygons = new List<int[]>();
        for (int at = 0; at < list.Length; at += 1 + list[at])
        {
            polygons.Add(
                list[at] >= 0 && list[at] < list.Length - at
                    ? list[(at + 1)..(at + 1 + list[at])]
                    : throw mesh.Error($"the face list of this mesh is cut short. {Remedies.Export}")
            );
        }
        AddPolygons(mesh, [.. coordinates.Chunk(3).Where(c => c.Length == 3).Select(c => new Vec3(c[0], c[1], c[2]))], polygons);
    }

    private void AddPolygons(DxfEntity entity, Vec3[] points, IEnumerable<int[]> polygons)
    {
        if (!points.All(point => point.Length <= SceneLimits.Coordinate))
            throw entity.Error(SceneLimits.BadCoordinate);

        foreach (int[] polygon in polygons)
        {
            if (polygon.Any(index => index < 0 || index >= points.Length))
                throw entity.Error($"a face uses a vertex beyond the {points.Length} of its mesh. {Remedies.Export}");
            if (polygon.Length > SceneLimits.PolygonCorners)
                SceneLimits.CheckPolygon(entity.Location, polygon.Length);
            faces.Add([.. polygon.Select(index => vertices.Count + index)]);
        }
        vertices.AddRange(points);
    }
}
