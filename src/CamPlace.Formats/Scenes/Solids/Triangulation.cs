using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;
using Clipper2Lib;

namespace CamPlace.Formats.Scenes.Solids;

/// <summary>
/// Cuts faces into triangles by bridging holes and clipping ears. A face on which that would be slow or goes wrong, as where
/// loops cross or touch, is halved with Clipper2 first.
/// </summary>
internal sealed class Triangulation(Precision precision, WorkLimit work)
{
    private const int MaxCorners = 600;
    private const int MaxHalvings = 16;
    private const double AreaTolerance = 1e-6;

    /// <summary>Adds three corners for each triangle.</summary>
    public void Add(Face face, List<Vec3> corners) => Add(face, corners, 0);

    private void Add(Face face, List<Vec3> corners, int halvings)
    {
        if (face.Outline.Length < 3)
            return;
        if (face is { Outline.Length: 3, Holes: [] })
        {
            corners.AddRange(face.Outline);
            return;
        }

        Vec3 area = face.Area;
        if (!(area.Length > 0))
            return;

        if (
            face is { Outline: [var a, var b, var c, var d], Holes: [] }
            && Face.AreaOf([a, b, c]).Dot(Face.AreaOf([a, c, d])) >= 0
        )
        {
            corners.AddRange(a, b, c, a, c, d);
            return;
        }

        int start = corners.Count;
        bool isLastTry = halvings == MaxHalvings;
        if (face.CornerCount <= MaxCorners || isLastTry)
        {
            double wrong = ClipEars(face, area, corners);
            if (wrong <= AreaTolerance * area.Length + precision.Contact * precision.Contact || isLastTry)
                return;
            corners.RemoveRange(start, corners.Count - start);
        }
        foreach (Face half in Halves(face, area))
            Add(half, corners, halvings + 1);
    }

    /// <returns>The area of the holes that found no bridge, and of the triangles that came out facing backward.</returns>
    private double ClipEars(Face face, Vec3 area, List<Vec3> corners)
    {
        Vec3[] outline = face.Holes.Length == 0 ? face.Outline : HoleBridging.Join(face);
        if (outline.Length < 3)
            return 0;

        work.AddSteps((long)outline.Length * outline.Length);
        int[] order = [.. Enumerable.Range(0, outline.Length)];
        int[] triangles = new int[3 * (outline.Length - 2)];
        for (int i = 0; i < outline.Length - 2; i++)
        {
            triangles[3 * i + 1] = i + 1;
            triangles[3 * i + 2] = i + 2;
        }
        EarClipping.TriangulateIfConcave(outline, order, triangles);

        double wrong = (Face.AreaOf(outline) - area).Length;
        Vec3 normal = area.Normalized();
        for (int i = 0; i < triangles.Length; i += 3)
        {
            ReadOnlySpan<Vec3> triangle = [outline[triangles[i]], outline[triangles[i + 1]], outline[triangles[i + 2]]];
            wrong -= Math.Min(0, Face.AreaOf(triangle).Dot(normal));
            corners.AddRange(triangle);
        }
        return wrong;
    }

    private List<Face> Halves(Face face, Vec3 normal)
    {
        work.AddCorners(face.CornerCount);
        var plane = new PlaneGrid(face.Outline[0], normal, precision.Resolution);
        Paths64 region = plane.Project(face);
        Rect64 bounds = Clipper.GetBounds(region);
        Point64 middle = bounds.MidPoint();
        Paths64 half =
            bounds.Width > bounds.Height
                ? PlaneGrid.Rectangle(bounds.left - 1, bounds.top - 1, middle.X, bounds.bottom + 1)
                : PlaneGrid.Rectangle(bounds.left - 1, bounds.top - 1, bounds.right + 1, middle.Y);
        return [.. plane.Faces(PlaneGrid.Intersect(region, half)), .. plane.Faces(PlaneGrid.Subtract(region, half))];
    }
}
