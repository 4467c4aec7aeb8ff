using CamPlace.Core.Geometry;

namespace CamPlace.Formats.Scenes.Solids;

/// <summary>
/// A curved surface as a grid of points, bilinear in each cell. A place on it is (u, v, 0), counted in cells.
/// Its normal is the direction of u crossed with that of v.
/// </summary>
/// <param name="points">Indexed by u and then by v, at least two each way.</param>
internal sealed class GridSurface(Vec3[][] points, double tolerance)
{
    private const int NewtonSteps = 8;

    private readonly bool[] isClosed =
    [
        points[0].Zip(points[^1]).All(pair => pair.First.DistanceTo(pair.Second) <= tolerance),
        points.All(row => row[0].DistanceTo(row[^1]) <= tolerance),
    ];

    public long PointCount => (long)points.Length * points[0].Length;

    /// <param name="axis">0 for u and 1 for v.</param>
    public int Cells(int axis) => (axis == 0 ? points.Length : points[0].Length) - 1;

    public bool IsClosed(int axis) => isClosed[axis];

    public Vec3 At(Vec3 place) => Evaluate(place).Point;

    public Vec3 NormalAt(Vec3 place)
    {
        (_, Vec3 alongU, Vec3 alongV) = Evaluate(place);
        return alongU.Cross(alongV);
    }

    /// <summary>Whether the surface shrinks to a point along the axis there, as a sphere does at its poles.</summary>
    public bool IsPole(Vec3 place, int axis) =>
        Enumerable.Range(0, Cells(axis) + 1).All(i => At(place.With(axis, i)).DistanceTo(At(place)) <= tolerance);

    /// <summary>The place nearest to a point, by Gauss-Newton steps from the cells around the nearest grid point.</summary>
    public Vec3 Locate(Vec3 point)
    {
        Vec3 best = default;
        double least = double.PositiveInfinity;
        for (int u = 0; u < points.Length; u++)
        {
            for (int v = 0; v < points[u].Length; v++)
            {
                // Of the points of a pole, which all coincide, the one whose next point is nearest wins.
                double distance = point.DistanceTo(points[u][v]);
                if (distance > least)
                    continue;
                distance += 1e-6 * point.DistanceTo(points[u == 0 ? 1 : u - 1][v == 0 ? 1 : v - 1]);
                if (distance < least)
                {
                    least = distance;
                    best = new(u, v, 0);
                }
            }
        }
        return Outlines
            .Rectangle(0.5, 0.5)
            .Select(corner => Refine(Within(best + corner), point))
            .Prepend(best)
            .MinBy(place => At(place).DistanceTo(point));
    }

    private Vec3 Refine(Vec3 place, Vec3 target)
    {
        for (int step = 0; step < NewtonSteps; step++)
        {
            (Vec3 point, Vec3 alongU, Vec3 alongV) = Evaluate(place);
            Vec3 normal = alongU.Cross(alongV);
            Vec3 miss = target - point;
            Vec3 move = new Vec3(miss.Cross(alongV).Dot(normal), alongU.Cross(miss).Dot(normal), 0) / normal.Dot(normal);
            if (!(move.Length > 1e-9 && double.IsFinite(move.Length)))
                break;
            place = Within(place + move / Math.Max(1, move.Length));
        }
        return place;
    }

    private Vec3 Within(Vec3 place) => new(Within(place.X, 0), Within(place.Y, 1), 0);

    private double Within(double value, int axis) =>
        isClosed[axis] ? value - Cells(axis) * Math.Floor(value / Cells(axis)) : Math.Clamp(value, 0, Cells(axis));

    private (Vec3 Point, Vec3 AlongU, Vec3 AlongV) Evaluate(Vec3 place)
    {
        place = Within(place);
        int u = Math.Clamp((int)place.X, 0, Cells(0) - 1);
        int v = Math.Clamp((int)place.Y, 0, Cells(1) - 1);
        Vec3 corner = points[u][v];
        Vec3 alongU = points[u + 1][v] - corner;
        Vec3 alongV = points[u][v + 1] - corner;
        Vec3 twist = points[u + 1][v + 1] - corner - alongU - alongV;
        double s = place.X - u;
        double t = place.Y - v;
        return (corner + alongU * s + alongV * t + twist * (s * t), alongU + twist * t, alongV + twist * s);
    }
}
