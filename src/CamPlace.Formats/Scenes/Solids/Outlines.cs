using CamPlace.Core.Geometry;

namespace CamPlace.Formats.Scenes.Solids;

/// <summary>Polygons and arcs as lists of corners. Closed ones lie in the XY plane and run counter-clockwise.</summary>
internal sealed class Outlines(Precision precision)
{
    public static Vec3[] Rectangle(double halfX, double halfY) =>
        [new(-halfX, -halfY, 0), new(halfX, -halfY, 0), new(halfX, halfY, 0), new(-halfX, halfY, 0)];

    public static Vec3 OnEllipse(double a, double b, double radians)
    {
        (double sin, double cos) = double.SinCosPi(radians / Math.PI);
        return new(a * cos, b * sin, 0);
    }

    public Vec3[] Ellipse(double a, double b) => Arc(a, b, 0, Math.Tau)[..^1];

    /// <summary>A disk, with a hole if the inner radius is positive. Both have as many corners, so they never cross.</summary>
    public Face Ring(double outer, double inner)
    {
        Vec3[] circle = Ellipse(outer, outer);
        return Face.Of(inner > 0 ? [circle, Array.ConvertAll(circle, corner => corner * (inner / outer))] : [circle]);
    }

    public Vec3[] Arc(double a, double b, double from, double to) =>
        Array.ConvertAll(precision.Angles(Math.Max(a, b), from, to), angle => OnEllipse(a, b, angle));

    /// <summary>The arc through three points, or the points themselves if they lie in a line.</summary>
    public Vec3[] Arc(Vec3 start, Vec3 middle, Vec3 end)
    {
        Vec3 a = middle - start;
        Vec3 b = end - start;
        Vec3 normal = a.Cross(b);
        if (normal.Length <= precision.Contact * b.Length)
            return [start, middle, end];

        Vec3 toCentre = (b * a.Dot(a) - a * b.Dot(b)).Cross(normal) / (2 * normal.Dot(normal));
        Vec3 x = -toCentre;
        Vec3 y = normal.Normalized().Cross(x);
        double angle = Math.Atan2((b - toCentre).Dot(y), (b - toCentre).Dot(x));
        double[] angles = precision.Angles(x.Length, 0, angle > 0 ? angle : angle + Math.Tau);
        return [start, .. angles[1..^1].Select(turn => start + toCentre + x * Math.Cos(turn) + y * Math.Sin(turn)), end];
    }

    /// <summary>A polygon with each corner rounded by its radius.</summary>
    public Vec3[] Rounded(params (double X, double Y, double Radius)[] corners)
    {
        Vec3 At(int i) => new(corners[i % corners.Length].X, corners[i % corners.Length].Y, 0);
        return Distinct(corners.SelectMany((corner, i) => Fillet(At(i + corners.Length - 1), At(i), At(i + 1), corner.Radius)));
    }

    /// <summary>The arc that replaces a corner. Its radius shrinks if a side is too short for it.</summary>
    public Vec3[] Fillet(Vec3 before, Vec3 corner, Vec3 after, double radius)
    {
        Vec3 back = (before - corner).Normalized();
        Vec3 on = (after - corner).Normalized();
        double half = Math.Acos(Math.Clamp(back.Dot(on), -1, 1)) / 2;
        double reach = Math.Min(radius / Math.Tan(half), Math.Min(before.DistanceTo(corner), after.DistanceTo(corner)));
        double depth = reach * (1 - Math.Sin(half)) / Math.Cos(half);
        return depth > precision.Chord
            ? Arc(corner + back * reach, corner + (back + on).Normalized() * depth, corner + on * reach)
            : [corner];
    }

    /// <summary>The points without those that repeat the one before.</summary>
    public Vec3[] Distinct(IEnumerable<Vec3> points)
    {
        var kept = new List<Vec3>();
        foreach (Vec3 point in points)
        {
            if (kept.Count == 0 || !(kept[^1].DistanceTo(point) <= precision.Contact / 10))
                kept.Add(point);
        }
        return [.. kept];
    }

    /// <summary>The corners of a closed curve, each once.</summary>
    public Vec3[] Loop(IEnumerable<Vec3> points)
    {
        Vec3[] loop = Distinct(points);
        return loop.Length > 1 && loop[0].DistanceTo(loop[^1]) <= precision.Contact ? loop[..^1] : loop;
    }
}
