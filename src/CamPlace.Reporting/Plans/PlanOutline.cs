using System.Drawing;
using System.Numerics;
using CamPlace.Reporting.Drawings;

namespace CamPlace.Reporting.Plans;

/// <summary>The boundary of a room or a zone on the canvas, as edges in any order. It may have holes and several parts.</summary>
internal sealed class PlanOutline(IReadOnlyList<(Vector2 From, Vector2 To)> edges)
{
    /// <summary>Odd, so that the middle is among the points.</summary>
    private const int PointsAcross = 11;

    public IReadOnlyList<(Vector2 From, Vector2 To)> Edges => edges;

    public RectangleF Bounds { get; } = BoundsOf([.. edges.SelectMany(edge => new[] { edge.From, edge.To })]);

    public static PlanOutline Through(Vector2[] corners) => new([.. corners.Zip([.. corners.Skip(1), corners[0]])]);

    /// <summary>The part of an edge within an area, after Liang and Barsky (1984); null if there is none.</summary>
    public static (Vector2 From, Vector2 To)? Clip((Vector2 From, Vector2 To) edge, RectangleF area)
    {
        Vector2[] corners = Polygons.Of(area);
        Vector2 along = edge.To - edge.From;
        float enter = 0;
        float leave = 1;
        for (int axis = 0; axis < 2; axis++)
        {
            float low = corners[0][axis] - edge.From[axis];
            float high = corners[2][axis] - edge.From[axis];
            if (along[axis] != 0)
            {
                enter = Math.Max(enter, Math.Min(low / along[axis], high / along[axis]));
                leave = Math.Min(leave, Math.Max(low / along[axis], high / along[axis]));
            }
            else if (low > 0 || high < 0)
                return null;
        }
        return enter <= leave ? (edge.From + enter * along, edge.From + leave * along) : null;
    }

    public bool Crosses(RectangleF area) => edges.Any(edge => Clip(edge, area) is not null);

    /// <summary>Evenly spread points that are inside it and within an area, from the middle outward.</summary>
    public Vector2[] InnerPoints(RectangleF area)
    {
        RectangleF box = RectangleF.Intersect(Bounds, area);
        var corner = (Vector2)box.Location;
        var size = (Vector2)box.Size;
        return
        [
            .. from i in Enumerable.Range(0, box.IsEmpty ? 0 : PointsAcross * PointsAcross)
            let point = corner + size * new Vector2(i % PointsAcross + 0.5f, i / PointsAcross + 0.5f) / PointsAcross
            where Crossings(point, Vector2.UnitX).Count(distance => distance > 0) % 2 == 1
            orderby Vector2.Distance(point, corner + size / 2)
            select point,
        ];
    }

    /// <summary>Diagonal lines over its inside, so many pixels apart. They cover an area, and may run on beyond it.</summary>
    public IEnumerable<(Vector2 From, Vector2 To)> Hatching(RectangleF area, float pitch)
    {
        var direction = new Vector2(-1, 1);
        for (float x = area.Left; x < area.Right + area.Height; x += pitch)
        {
            var start = new Vector2(x, area.Top);
            foreach (float[] pair in Crossings(start, direction).Order().Chunk(2).Where(pair => pair.Length == 2))
                yield return (start + pair[0] * direction, start + pair[1] * direction);
        }
    }

    private static RectangleF BoundsOf(Vector2[] points)
    {
        if (points.Length == 0)
            return RectangleF.Empty;
        Vector2 min = points.Aggregate(Vector2.Min);
        return new((PointF)min, (SizeF)(points.Aggregate(Vector2.Max) - min));
    }

    /// <summary>Where a line meets the edges, in multiples of its direction from its start.</summary>
    private IEnumerable<float> Crossings(Vector2 start, Vector2 direction)
    {
        foreach ((Vector2 from, Vector2 to) in edges)
        {
            float sideOfFrom = Vector2.Cross(direction, from - start);
            float sideOfTo = Vector2.Cross(direction, to - start);
            if (sideOfFrom > 0 == sideOfTo > 0)
                continue;
            Vector2 crossing = Vector2.Lerp(from, to, sideOfFrom / (sideOfFrom - sideOfTo));
            yield return Vector2.Dot(crossing - start, direction) / direction.LengthSquared();
        }
    }
}
