using Clipper2Lib;

namespace CamPlace.Formats.Scenes.Plans.Images;

/// <summary>Turns a mask into polygons with straight sides and sharp corners.</summary>
internal static class Contours
{
    /// <summary>A wall has longer sides than this, and lettering or a texture has shorter ones.</summary>
    public const double LongSideM = 0.5;

    private const double TolerancePixels = 1.6;

    // A shorter side is a corner that blur has rounded, if its neighbours meet close by.
    private const double ChamferPixels = 6;

    /// <summary>In pixels from the top left. Holes wind against outlines.</summary>
    public static PathsD Of(Mask mask)
    {
        PathsD polygons = [];
        Mask visited = mask.Blank();
        foreach (Run run in mask.Runs())
        {
            if (!visited[run.Start, run.Y] && Simplified(Follow(mask, run.Start, run.Y, visited)) is { Count: >= 3 } polygon)
                polygons.Add(polygon);
        }
        return polygons;
    }

    public static IEnumerable<Side> Sides(PathD polygon) =>
        polygon.Select((corner, i) => new Side(corner, polygon[(i + 1) % polygon.Count]));

    /// <summary>Walks along the sides of pixels, starting down the left side of the given one.</summary>
    private static List<PointD> Follow(Mask mask, int startX, int startY, Mask visited)
    {
        List<PointD> points = [];
        (int x, int y) = (startX, startY);
        (int dx, int dy) = (0, 1);
        do
        {
            points.Add(new(x, y));
            if (dy == 1)
                visited.Set(new(y, x, x + 1));
            x += dx;
            y += dy;
            if (!mask[x + (dx + dy - 1) / 2, y + (dy - dx - 1) / 2])
                (dx, dy) = (dy, -dx);
            else if (mask[x + (dx - dy - 1) / 2, y + (dy + dx - 1) / 2])
                (dx, dy) = (-dy, dx);
        } while (x != startX || y != startY || dy != 1);
        return points;
    }

    private static PathD Simplified(List<PointD> ring)
    {
        // The point that is farthest from any other is a corner, so no side is cut in two by starting there.
        PointD any = ring[0];
        int first = Enumerable.Range(0, ring.Count).MaxBy(i => Distance(ring[i], any));
        PointD[] points = [.. ring[first..], .. ring[..(first + 1)]];
        List<int> corners = Corners(points);
        List<Side> sides = [.. corners.Zip(corners.Skip(1), (from, to) => Fit(points.AsSpan(from..(to + 1))))];
        for (int i = sides.Count - 1; i >= 0 && sides.Count > 4; i--)
        {
            if (sides[i].Length < ChamferPixels && Meeting(Before(i), sides[(i + 1) % sides.Count]) is not null)
                sides.RemoveAt(i);
        }
        PathD polygon = [];
        for (int i = 0; i < sides.Count; i++)
            polygon.AddRange(Meeting(Before(i), sides[i]) is { } corner ? [corner] : [Before(i).To, sides[i].From]);
        return Clipper.SimplifyPath(polygon, TolerancePixels / 2);

        Side Before(int i) => sides[(i + sides.Count - 1) % sides.Count];
    }

    /// <summary>Douglas and Peucker (1973), keeping the indices so that each side can be fitted to its points.</summary>
    private static List<int> Corners(PointD[] points)
    {
        List<int> corners = [0];
        Stack<int> pending = new([points.Length - 1]);
        while (pending.TryPeek(out int to))
        {
            PointD a = points[corners[^1]];
            PointD b = points[to];
            double length = Distance(a, b);
            double worst = TolerancePixels;
            int split = to;
            for (int i = corners[^1] + 1; i < to; i++)
            {
                PointD p = points[i];
                double cross = (p.x - a.x) * (b.y - a.y) - (p.y - a.y) * (b.x - a.x);
                double away = length == 0 ? Distance(p, a) : Math.Abs(cross) / length;
                if (away > worst)
                {
                    worst = away;
                    split = i;
                }
            }
            if (split == to)
                corners.Add(pending.Pop());
            else
                pending.Push(split);
        }
        return corners;
    }

    /// <summary>The line of least squares, between the feet of the first and the last point.</summary>
    private static Side Fit(ReadOnlySpan<PointD> points)
    {
        // The ends belong to the corners.
        ReadOnlySpan<PointD> inner = points.Length > 6 ? points[2..^2] : points;
        PointD mean = new(0.0, 0.0);
        foreach (PointD point in inner)
            mean = new(mean.x + point.x / inner.Length, mean.y + point.y / inner.Length);
        double cosines = 0;
        double sines = 0;
        foreach (PointD point in inner)
        {
            cosines += Math.Pow(point.x - mean.x, 2) - Math.Pow(point.y - mean.y, 2);
            sines += 2 * (point.x - mean.x) * (point.y - mean.y);
        }
        (double dy, double dx) = Math.SinCos(Math.Atan2(sines, cosines) / 2);
        return new(Foot(points[0]), Foot(points[^1]));

        PointD Foot(PointD point)
        {
            double along = (point.x - mean.x) * dx + (point.y - mean.y) * dy;
            return new(mean.x + along * dx, mean.y + along * dy);
        }
    }

    /// <summary>Where two sides cross, if that is near the end of the first and the start of the second.</summary>
    private static PointD? Meeting(Side a, Side b)
    {
        PointD u = new(a.To.x - a.From.x, a.To.y - a.From.y);
        PointD v = new(b.To.x - b.From.x, b.To.y - b.From.y);
        double along = ((b.From.x - a.To.x) * v.y - (b.From.y - a.To.y) * v.x) / (u.x * v.y - u.y * v.x);
        PointD point = new(a.To.x + along * u.x, a.To.y + along * u.y);
        return Distance(point, a.To) < ChamferPixels && Distance(point, b.From) < ChamferPixels ? point : null;
    }

    private static double Distance(PointD a, PointD b) => Math.Sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

internal readonly record struct Side(PointD From, PointD To)
{
    public double Length => double.Hypot(To.x - From.x, To.y - From.y);

    public double AngleDeg => double.RadiansToDegrees(Math.Atan2(To.y - From.y, To.x - From.x));
}
